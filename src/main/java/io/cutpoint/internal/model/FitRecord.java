package io.cutpoint.internal.model;

import com.google.gson.JsonObject;
import io.cutpoint.internal.options.Method;
import io.cutpoint.internal.targets.Shrinkage;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a variable's bins came about.
 *
 * @param options as the user gave them; never changed
 * @param warnings for a failed fit, its cause
 * @param weight the column that weighed the rows of a table's fit
 * @param shrinkage null unless the fit was robust
 * @param cvIv the information value under cross-validation; null unless these rows were fitted
 *     robustly
 * @param trendToKeep what edited bins are held against; null unless they were edited
 * @param ignored the target's values whose rows were left out
 */
public record FitRecord(
    Method method,
    Status status,
    @Nullable String trend,
    JsonObject options,
    List<Warning> warnings,
    @Nullable String weight,
    @Nullable Shrinkage shrinkage,
    @Nullable Double cvIv,
    @Nullable String trendToKeep,
    List<String> ignored) {

  public FitRecord {
    warnings = List.copyOf(warnings);
  }

  /** As yet without a trend, shrinkage or warnings. */
  public static FitRecord of(
      Method method, Status status, JsonObject options, @Nullable String weight) {
    return new FitRecord(
        method, status, null, options, List.of(), weight, null, null, null, List.of());
  }

  public boolean isEdited() {
    return trendToKeep != null;
  }

  public @Nullable String message() {
    return Warning.joined(warnings);
  }

  public FitRecord withTrend(@Nullable String newTrend, @Nullable Double newCvIv) {
    return new FitRecord(
        method,
        status,
        newTrend,
        options,
        warnings,
        weight,
        shrinkage,
        newCvIv,
        trendToKeep,
        ignored);
  }

  public FitRecord withShrinkage(@Nullable Shrinkage other) {
    return new FitRecord(
        method, status, trend, options, warnings, weight, other, cvIv, trendToKeep, ignored);
  }

  /** Bins were proved best, and cross-validated, for the rows of their fit alone. */
  public FitRecord forOtherRows() {
    return new FitRecord(
        method, Status.OK, trend, options, warnings, null, shrinkage, null, trendToKeep, ignored);
  }

  /** Edited bins are no longer proved best, and are held against these options and this trend. */
  public FitRecord edited(JsonObject constraints, String toKeep) {
    return new FitRecord(
        method, Status.OK, null, constraints, warnings, weight, shrinkage, null, toKeep, ignored);
  }

  public FitRecord ignoring(List<String> targets) {
    return new FitRecord(
        method, status, trend, options, warnings, weight, shrinkage, cvIv, trendToKeep, targets);
  }

  public boolean has(FindingCode code) {
    return warnings.stream().anyMatch(warning -> warning.code() == code);
  }

  public FitRecord without(FindingCode code) {
    return without(warning -> warning.code() == code);
  }

  public FitRecord without(Predicate<Warning> unwanted) {
    return withWarnings(warnings.stream().filter(unwanted.negate()).toList());
  }

  public FitRecord plus(List<Warning> moreWarnings) {
    return withWarnings(Stream.concat(warnings.stream(), moreWarnings.stream()).toList());
  }

  public FitRecord withWarnings(List<Warning> replacement) {
    return new FitRecord(
        method, status, trend, options, replacement, weight, shrinkage, cvIv, trendToKeep, ignored);
  }
}
