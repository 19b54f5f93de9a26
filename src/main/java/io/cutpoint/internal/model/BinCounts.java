package io.cutpoint.internal.model;

import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.Target;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The rows in each part of a {@link Partition}.
 *
 * @param error a bound on the error of any count; 0 if they are true counts, and infinite if an
 *     edit has left them unknown
 * @param classWeights what {@code class_weight} has multiplied the tallies by
 * @param periods the tallies in each period of {@code stable_by}, in order; none without that
 * @param unlabelled the weight in each part of a recount's rows whose target is not known, which
 *     only drift takes in; none without such rows
 */
public record BinCounts(
    List<Tally> tallies,
    double error,
    ClassWeights classWeights,
    Map<String, List<Tally>> periods,
    List<Double> unlabelled) {
  public BinCounts {
    tallies = List.copyOf(tallies);
    unlabelled =
        unlabelled.stream().allMatch(weight -> weight == 0) ? List.of() : List.copyOf(unlabelled);
    periods =
        periods.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(periods));
  }

  public BinCounts(List<Tally> tallies, double error, ClassWeights classWeights) {
    this(tallies, error, classWeights, Map.of(), List.of());
  }

  /** The part of these tallies that bins count under a target, with class weights applied. */
  public static BinCounts of(
      List<Tally> tallies, Target target, double error, ClassWeights classWeights) {
    return new BinCounts(
        tallies.stream().map(classWeights::weigh).map(target::counted).toList(),
        error,
        classWeights);
  }

  public static BinCounts unknown(int parts) {
    return new BinCounts(
        Collections.nCopies(parts, Tally.ZERO), Double.POSITIVE_INFINITY, ClassWeights.NONE);
  }

  public BinCounts withUnlabelled(List<Double> weights) {
    return new BinCounts(tallies, error, classWeights, periods, weights);
  }

  public double unlabelled(int position) {
    return unlabelled.isEmpty() ? 0 : unlabelled.get(position);
  }

  public Tally total() {
    return Tally.sum(tallies);
  }

  /** The tallies as the rows themselves weigh. */
  public List<Tally> unweighted() {
    return tallies.stream().map(classWeights::unweigh).toList();
  }

  /** Whether both could have been counted from the same rows. */
  public boolean sameRowsAs(BinCounts other) {
    List<Tally> ours = unweighted();
    List<Tally> theirs = other.unweighted();
    return IntStream.range(0, ours.size()).allMatch(i -> ours.get(i).isCloseTo(theirs.get(i)));
  }
}
