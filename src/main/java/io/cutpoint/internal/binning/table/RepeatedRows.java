package io.cutpoint.internal.binning.table;

import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Tally;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Recognises rows that are not independent, such as the monthly rows of one customer. A column's
 * many small levels then differ from their neighbours far more than chance lets them.
 */
final class RepeatedRows {
  private static final int LEAST_LEVELS = 30;
  private static final double LEAST_OF_A_CLASS = 30;

  /** The correlation between the outcomes of two rows with one value. */
  private static final double LEAST_AGREEMENT = 0.3;

  /** Neighbours must differ by this many times what chance gives. */
  private static final double LEAST_DISPERSION = 1.5;

  /** A value with more of the rows is no one's own. */
  private static final double LARGEST_LEVEL = 0.05;

  private static final Warning FINDING =
      FindingCode.REPEATED_ROWS.warning(
          "rows with the same value mostly share their outcome, as the rows of one customer do; so noise can pass for a signal, and a test flatters the model unless it holds out whole customers, as --holdout-key does");

  private RepeatedRows() {}

  static boolean show(String name, ColumnSketch sketch) {
    if (sketch.hasTooManyCategories() || !sketch.total().hasBothClasses()) {
      return false;
    }
    ClassWeights toRows = ClassWeights.toRows(sketch.total(), sketch.squaredWeights());
    List<Tally> levels =
        (sketch.isCategorical()
                ? sketch.categories().values().stream()
                : sketch.histogram().cells().stream().map(Cell::tally))
            .filter(level -> level.labelled() > 0)
            .toList();
    Tally all = Tally.sum(levels);
    Tally rows = toRows.weigh(all);
    if (levels.size() < LEAST_LEVELS
        || Math.min(rows.events(), rows.nonEvents()) < LEAST_OF_A_CLASS
        || levels.stream().anyMatch(level -> level.labelled() > LARGEST_LEVEL * all.labelled())) {
      return false;
    }
    double dispersion = 0;
    for (int i = 1; i < levels.size(); i++) {
      Tally one = toRows.weigh(levels.get(i - 1));
      Tally other = toRows.weigh(levels.get(i));
      dispersion +=
          Math.pow(one.eventRate() - other.eventRate(), 2)
              / (1 / one.labelled() + 1 / other.labelled());
    }
    dispersion /= (levels.size() - 1) * rows.eventRate() * (1 - rows.eventRate());
    // Where the sketch has pooled values, the rows of one are unknown, and only the name tells.
    return dispersion > Math.max(LEAST_DISPERSION, 1 + 8 / Math.sqrt(levels.size()))
        && (sketch.histogram().heaviestMixedCell() > 0
            ? Identifiers.isNamedLikeKey(name)
            : dispersion - 1 >= LEAST_AGREEMENT * (rows.labelled() / levels.size() - 1));
  }

  /** A key parts the classes as a leak does, but for another reason. */
  static Variable noted(Variable variable) {
    FitRecord fit = variable.fit();
    if (fit.has(FindingCode.LEAK) && isKey(variable)) {
      fit =
          fit.without(FindingCode.LEAK)
              .plus(
                  List.of(
                      FindingCode.IDENTIFIER.headed(
                          "it names groups of rows that share their outcome, which says nothing of other groups; exclude it")));
    }
    return variable.withFit(fit.plus(List.of(FINDING)));
  }

  private static boolean isKey(Variable variable) {
    return variable.domain().categorical() || Identifiers.isNamedLikeKey(variable.name());
  }

  /**
   * Every column that is constant for a customer shows it, and the likeliest key speaks for all.
   */
  static List<Variable> toldOnce(List<Variable> variables) {
    Optional<String> teller =
        variables.stream()
            .filter(variable -> variable.fit().has(FindingCode.REPEATED_ROWS))
            .max(
                Comparator.comparing(
                        (Variable variable) -> Identifiers.isNamedLikeKey(variable.name()))
                    .thenComparing(RepeatedRows::isKey))
            .map(Variable::name);
    return variables.stream()
        .map(
            each ->
                teller.equals(Optional.of(each.name()))
                    ? each
                    : each.withFit(each.fit().without(FindingCode.REPEATED_ROWS)))
        .toList();
  }
}
