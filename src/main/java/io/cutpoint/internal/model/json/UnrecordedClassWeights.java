package io.cutpoint.internal.model.json;

import com.google.gson.JsonElement;
import io.cutpoint.internal.model.Domain;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.options.Method;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Tally;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Release 0.1.0 stored counts under {@code class_weight} without the factors. This finds them. */
final class UnrecordedClassWeights {
  private static final double MOST_ROWS_TRIED = 1e8;

  private UnrecordedClassWeights() {}

  /** None also for a recount, which keeps the option but counts the rows as they are. */
  static ClassWeights of(
      FitRecord fit, Domain domain, List<Tally> tallies, Map<Statistic, Double> statistics) {
    JsonElement option = fit.options().get(Option.CLASS_WEIGHT.key());
    Tally total = Tally.sum(tallies);
    if (option == null || fit.method() != Method.OPTIMAL || !total.hasBothClasses()) {
      return ClassWeights.NONE;
    } else if (!option.isJsonObject()) {
      return balancing(tallies, total);
    }
    ClassWeights given =
        ClassWeights.of(
            Options.NONE.with(Option.CLASS_WEIGHT, option), total, domain.target().event());
    double rows =
        Stream.of(Statistic.N, Statistic.MISSING, Statistic.SPECIAL)
            .mapToDouble(part -> statistics.getOrDefault(part, 0.0))
            .sum();
    return Math.abs(given.unweigh(total).total() - rows) < Math.abs(total.total() - rows)
        ? given
        : ClassWeights.NONE;
  }

  /** Balancing keeps the total, and only the true number of events makes every count whole. */
  private static ClassWeights balancing(List<Tally> tallies, Tally total) {
    double rows = Math.rint(total.labelled());
    boolean isBalanced =
        Math.abs(total.events() - total.nonEvents()) < 1e-9 * rows
            && !areWhole(tallies, ClassWeights.NONE);
    for (double events = 1; isBalanced && events < Math.min(rows, MOST_ROWS_TRIED); events++) {
      ClassWeights factors = new ClassWeights(rows / 2 / (rows - events), rows / 2 / events);
      if (areWhole(tallies, factors)) {
        return factors;
      }
    }
    return ClassWeights.NONE;
  }

  private static boolean areWhole(List<Tally> tallies, ClassWeights factors) {
    for (Tally tally : tallies) {
      Tally rows = factors.unweigh(tally);
      if (rows.minus(rows.map(Math::rint)).map(Math::abs).total() > 1e-6) {
        return false;
      }
    }
    return true;
  }
}
