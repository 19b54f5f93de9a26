package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.additive.Derivatives;
import io.cutpoint.internal.additive.Elimination;
import io.cutpoint.internal.binning.Judgement;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.LeftOut;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides which variables a regression drops, and says why. */
final class Pruning {
  /** The deviance that a variable must add, for each figure that it fits: Akaike's price. */
  private static final double PRICE = 2;

  /** In a large table anything is significant, so it must also add this share of the whole. */
  private static final double LEAST_SHARE = 0.0002;

  /** A variable is said to overlap with another from this correlation on. */
  private static final double OVERLAP = 0.4;

  private final Options options;
  private final Set<String> kept;
  private final List<String> names;
  private final double[][] correlations;
  private final List<LeftOut> dropped = new ArrayList<>();

  /**
   * Learns how the variables correlate.
   *
   * @param even of one term for each variable, from a pass that weighed all rows alike
   */
  Pruning(Options options, Set<String> kept, List<Variable> variables, Derivatives even) {
    this.options = options;
    this.kept = kept;
    names = variables.stream().map(Variable::name).toList();
    correlations = new double[names.size()][names.size()];
    for (int i = 0; i < names.size(); i++) {
      for (int j = 0; j < names.size(); j++) {
        correlations[i][j] = Math.abs(even.correlation(i + 1, j + 1));
      }
    }
  }

  List<LeftOut> dropped() {
    return dropped;
  }

  /** From the strongest down, each variable stays unless it is too like one that has stayed. */
  List<Variable> uncorrelated(List<Variable> variables) {
    List<Variable> staying = new ArrayList<>();
    for (Variable variable : Selection.ranked(variables, kept)) {
      Variable nearest = nearest(variable, staying);
      if (nearest != null
          && options.has(Option.MAX_CORRELATION)
          && !kept.contains(variable.name())
          && correlation(variable, nearest) > options.number(Option.MAX_CORRELATION) + 1e-12) {
        dropped.add(
            new LeftOut(
                variable,
                "redundant: its WoE has a correlation of %s with that of %s, above max_correlation"
                    .formatted(
                        Decimals.rounded(correlation(variable, nearest)),
                        Errors.quote(nearest.name()))));
      } else {
        staying.add(variable);
      }
    }
    return staying;
  }

  /**
   * Takes out the variable that adds least, again and again, for as long as the options ask.
   *
   * @param unit the deviance that chance gives to one figure; 1 for independent rows
   * @param explained the deviance of all the variables together
   */
  List<Variable> useful(
      List<Variable> variables, Elimination losses, boolean signs, double unit, double explained) {
    List<Variable> staying = new ArrayList<>(variables);
    boolean stepwise = options.is(Option.SELECTION_METHOD, "stepwise");
    double[] prices =
        variables.stream()
            .mapToDouble(
                variable ->
                    stepwise ? Math.max(unit * price(variable, unit), LEAST_SHARE * explained) : 0)
            .toArray();
    Map<Variable, Boolean> gone = new LinkedHashMap<>();
    while (true) {
      int weakest =
          IntStream.range(0, variables.size())
              .filter(
                  i ->
                      staying.contains(variables.get(i)) && !kept.contains(variables.get(i).name()))
              .boxed()
              .min(Comparator.comparingDouble(i -> losses.loss(i) - prices[i]))
              .orElse(-1);
      boolean isIdle =
          weakest >= 0 && (signs || stepwise) && losses.loss(weakest) <= prices[weakest];
      if (!isIdle
          && !(weakest >= 0
              && options.has(Option.MAX_VARIABLES)
              && staying.size() > options.whole(Option.MAX_VARIABLES))) {
        break;
      }
      losses.remove(weakest);
      staying.remove(variables.get(weakest));
      gone.put(variables.get(weakest), isIdle);
    }
    gone.forEach(
        (variable, isIdle) ->
            dropped.add(
                new LeftOut(
                    variable,
                    variable.fit().warnings().stream()
                        .filter(warning -> warning.code() == FindingCode.ONE_BIN)
                        .findFirst()
                        .orElse(
                            FindingCode.LEFT_OUT.warning(
                                isIdle
                                    ? whyIdle(variable, staying, stepwise)
                                    : "it adds less than those that max_variables has room for")))));
    return staying;
  }

  /** In a robust regression the penalty has already charged for what the bins fitted of noise. */
  private double price(Variable variable, double unit) {
    if (options.flag(Option.ROBUST)) {
      return 0;
    }
    double information = Tally.sum(variable.counts().unweighted()).information() / unit;
    return PRICE
        * Math.max(1, Judgement.optimism(variable) * Selection.ivOf(variable) * information);
  }

  private String whyIdle(Variable variable, List<Variable> staying, boolean stepwise) {
    if (TermWarnings.isConstant(variable)) {
      return "its bins tell no rows apart";
    } else if (staying.isEmpty()) {
      return "it tells too little of the target";
    }
    Variable nearest = nearest(variable, staying);
    String overlap =
        nearest == null || correlation(variable, nearest) < OVERLAP
            ? ""
            : "; it overlaps most with %s (correlation %s)"
                .formatted(
                    Errors.quote(nearest.name()), Decimals.rounded(correlation(variable, nearest)));
    return (overlap.isEmpty() ? "" : "redundant: ")
        + (stepwise
            ? "it adds too little beside the other variables"
            : "beside the other variables it would add nothing, or get the wrong sign")
        + overlap;
  }

  private @Nullable Variable nearest(Variable variable, List<Variable> others) {
    return others.stream()
        .max(Comparator.comparingDouble(other -> correlation(variable, other)))
        .orElse(null);
  }

  private double correlation(Variable first, Variable second) {
    return correlations[names.indexOf(first.name())][names.indexOf(second.name())];
  }
}
