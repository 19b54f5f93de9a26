package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Logarithms;
import io.cutpoint.internal.util.Vectors;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a logistic regression: the log-likelihood and its first two derivatives at fixed
 * coefficients. All are sums over rows, so partial states merge by addition. A subclass says what
 * the terms are.
 */
public abstract class LogisticScan implements Scan {
  private static final String STATE = "CPLS";

  /** Short sums lose fewer digits, and what they read stays in the processor's cache. */
  static final int ROWS_SUMMED_APART = 256;

  private static final int LOG_LIKELIHOOD = 0;
  private static final int NON_EVENTS = 1;
  private static final int EVENTS = 2;
  static final int GRADIENT = 3;

  final List<Scorer> scorers;
  final int terms;

  /** The totals, the gradient, the information's lower triangle by rows, and any further sums. */
  final double[] sums;

  private final @Nullable Event event;

  LogisticScan(List<Variable> variables, @Nullable Event event, int terms, int furtherSums) {
    this.scorers = variables.stream().map(Scorer::new).toList();
    this.event = event;
    this.terms = terms;

    this.sums = new double[rowStart(terms) + furtherSums];
  }

  /**
   * Adds rows that have a target.
   *
   * @param slots by variable and row
   * @param weights one for each row; negative for a non-event
   */
  abstract void add(char[][] slots, double[] weights);

  /** Brings the sums up to date, if rows have been put aside. */
  void settle() {}

  /** Where a term's row of the information matrix starts among the sums. */
  final int rowStart(int term) {
    return GRADIENT + terms + term * (term + 1) / 2;
  }

  public final double logLikelihood() {
    settle();
    return sums[LOG_LIKELIHOOD];
  }

  public final Tally total() {
    settle();
    return new Tally(sums[NON_EVENTS], sums[EVENTS], 0);
  }

  public final double[] gradient() {
    settle();
    return Arrays.copyOfRange(sums, GRADIENT, GRADIENT + terms);
  }

  /** The lower triangle of the negated Hessian. */
  public final double[][] information() {
    settle();
    double[][] rows = new double[terms][];
    Arrays.setAll(rows, term -> Arrays.copyOfRange(sums, rowStart(term), rowStart(term + 1)));
    return rows;
  }

  @Override
  public final void add(Rows given) {
    Rows rows = Scorer.oneColumnEach(scorers, given);
    if (rows.xs().size() != scorers.size()) {
      throw Errors.invalid("bin_pass is internal; call bin_scorecard instead");
    }
    Outcomes outcomes = new Outcomes(rows, event, TargetType.BINARY);
    int[] labelled = labelled(outcomes);
    char[][] slots = new char[scorers.size()][];
    for (int variable = 0; variable < slots.length; variable++) {
      char[] all = scorers.get(variable).slots().of(rows.xs().get(variable), outcomes);
      slots[variable] = labelled.length == rows.size() ? all : Vectors.select(all, labelled);
    }
    double[] weights = new double[labelled.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = outcomes.weight(labelled[i]) * (2 * outcomes.codes()[labelled[i]] - 1);
    }
    add(slots, weights);
    addFurtherSums(outcomes);
  }

  private static int[] labelled(Outcomes outcomes) {
    int[] rows = new int[outcomes.codes().length];
    int found = 0;
    for (int row = 0; row < rows.length; row++) {
      rows[found] = row;
      found += outcomes.codes()[row] <= Outcomes.EVENT ? 1 : 0;
    }
    return Arrays.copyOf(rows, found);
  }

  void addFurtherSums(Outcomes outcomes) {}

  /** Adds some rows to the totals, and writes each one's residual and variance. */
  final void addLikelihood(
      double[] logOdds,
      double[] weights,
      int from,
      int to,
      double[] residuals,
      double[] variances) {
    double logLikelihood = 0;
    for (int i = from; i < to; i++) {
      boolean isEvent = weights[i] > 0;
      double weight = Math.abs(weights[i]);
      // Working from the odds of the less likely outcome avoids overflow and cancellation.
      double odds = Math.exp(-Math.abs(logOdds[i]));
      double likelier = 1 / (1 + odds);
      boolean expected = isEvent == (logOdds[i] > 0);
      logLikelihood -=
          weight * (Logarithms.ofOnePlus(odds) + (expected ? 0 : Math.abs(logOdds[i])));
      residuals[i] = weights[i] * (expected ? odds * likelier : likelier);
      variances[i] = weight * odds * likelier * likelier;
      sums[isEvent ? EVENTS : NON_EVENTS] += weight;
    }
    sums[LOG_LIKELIHOOD] += logLikelihood;
  }

  @Override
  public final void merge(byte[] state) {
    ByteReader in = new ByteReader(state, STATE, 1, "pass state");
    double[] other = in.readDoubles();
    in.check(other.length == sums.length, "it belongs to another regression");
    for (int i = 0; i < sums.length; i++) {
      sums[i] += other[i];
    }
  }

  @Override
  public final byte[] state() {
    settle();
    ByteWriter out = new ByteWriter(STATE, 1);
    out.writeDoubles(sums);
    return out.finish();
  }
}
