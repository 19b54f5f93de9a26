package io.cutpoint.internal.model;

import com.google.gson.JsonObject;
import io.cutpoint.internal.options.Method;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How a variable's bins came about.
 *
 * @param options as the user gave them; never changed
 * @param warnings for a failed fit, its cause
 */
public record FitRecord(
    Method method,
    Status status,
    @Nullable String trend,
    JsonObject options,
    List<String> warnings) {

  public FitRecord {
    warnings = List.copyOf(warnings);
  }

  public @Nullable String message() {
    return warnings.isEmpty() ? null : String.join(". ", warnings);
  }

  public FitRecord without(Predicate<String> warning) {
    return withWarnings(warnings.stream().filter(warning.negate()).toList());
  }

  public FitRecord withWarnings(List<String> replacement) {
    return new FitRecord(method, status, trend, options, replacement);
  }
}
