package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.solver.Trend;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The steps between a variable's bins, as terms of a regression. A term is the change in WoE across
 * its step, so all of them together make up the WoE, and a negative coefficient follows the trend.
 */
final class Steps {
  /** Across the step the WoE changes by {@code rise}, and so for all the bins beyond it. */
  record Step(double rise, List<ModelBin> beyond) {}

  private Steps() {}

  /**
   * The steps lead through all bins in the order of their WoE. Over intervals with a turn they
   * follow the intervals instead, and lead to each other bin from the interval most like it.
   *
   * @param mayTurn whether they may do the latter, which keeps the order of neighbours alone
   */
  static List<Step> of(Variable variable, boolean mayTurn) {
    List<ModelBin> occupied = free(variable);
    List<ModelBin> intervals =
        occupied.stream().filter(bin -> bin.kind() == BinKind.INTERVAL).toList();
    double[] woes = intervals.stream().mapToDouble(Scorecard::woeOf).toArray();
    boolean turns = mayTurn && !Trend.ASCENDING.holds(woes) && !Trend.DESCENDING.holds(woes);
    List<ModelBin> path =
        turns
            ? intervals
            : occupied.stream().sorted(Comparator.comparingDouble(Scorecard::woeOf)).toList();

    List<Step> steps = new ArrayList<>();
    int[] places = new int[occupied.size()];
    for (int i = 0; i < places.length; i++) {
      ModelBin bin = occupied.get(i);
      ModelBin from =
          path.contains(bin)
              ? bin
              : Collections.min(
                  path, Comparator.comparingDouble(other -> Math.abs(rise(other, bin))));
      places[i] = path.indexOf(from);
      steps.add(new Step(rise(from, bin), List.of(bin)));
    }
    for (int place = 1; place < path.size(); place++) {
      int first = place;
      List<ModelBin> beyond =
          IntStream.range(0, places.length)
              .filter(i -> places[i] >= first)
              .mapToObj(occupied::get)
              .toList();
      steps.add(new Step(rise(path.get(place - 1), path.get(place)), beyond));
    }
    return steps.stream().filter(step -> step.rise != 0).toList();
  }

  /** The bins whose points the steps set. */
  private static List<ModelBin> free(Variable variable) {
    return variable.bins().stream()
        .filter(bin -> bin.count() > 0 && !bin.part().neutral())
        .toList();
  }

  /**
   * A step's term in each outcome. One that is not free scores in proportion to its WoE, and unseen
   * categories as the bin whose WoE they have.
   */
  static double[] values(Step step, Variable variable) {
    double[] indicator = new double[variable.outcomes().size()];
    step.beyond.forEach(bin -> indicator[bin.position()] = step.rise);
    Line line = Line.through(variable, indicator);
    double[] values =
        variable.outcomes().stream()
            .mapToDouble(bin -> line.slope * Scorecard.woeOf(bin))
            .toArray();
    free(variable).forEach(bin -> values[bin.position()] = indicator[bin.position()] - line.atZero);
    ModelBin unseen = variable.unseen();
    if (unseen != null
        && Objects.equals(unseen.woe(), variable.bins().get(unseen.position()).woe())) {
      values[values.length - 1] = values[unseen.position()];
    }
    return values;
  }

  /** The straight function of the WoE that is nearest, over the rows, to a value for each bin. */
  record Line(double atZero, double slope) {
    static Line through(Variable variable, double[] values) {
      List<ModelBin> bins = free(variable);
      Tally total = Tally.sum(bins.stream().map(ModelBin::tally).toList());
      double meanWoe =
          bins.stream().mapToDouble(bin -> bin.share(total) * Scorecard.woeOf(bin)).sum();
      double mean = 0;
      double together = 0;
      double alone = 0;
      for (ModelBin bin : bins) {
        double deviation = Scorecard.woeOf(bin) - meanWoe;
        mean += bin.share(total) * values[bin.position()];
        together += bin.share(total) * deviation * values[bin.position()];
        alone += bin.share(total) * deviation * deviation;
      }
      return new Line(mean - together / alone * meanWoe, together / alone);
    }
  }

  private static double rise(ModelBin from, ModelBin to) {
    return Scorecard.woeOf(to) - Scorecard.woeOf(from);
  }
}
