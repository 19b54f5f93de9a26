package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.model.Scorer;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Errors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a logistic regression: the log-likelihood and its first two derivatives at fixed
 * coefficients. All are sums over rows, so partial states merge by addition. A subclass says what
 * the terms are.
 */
public abstract class LogisticScan implements Scan {
  private static final String STATE = "CPLS";

  /** Rows are taken in blocks that stay in the processor's cache. */
  private static final int BLOCK = 256;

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

  /** Bins a block of rows, and returns their log-odds. */
  abstract double[] logOdds(Rows rows, int[] block);

  /** Adds the derivatives of the block that {@link #logOdds} was last given. */
  abstract void addDerivatives(double[] residuals, double[] variances);

  /** Where a term's row of the information matrix starts among the sums. */
  final int rowStart(int term) {
    return GRADIENT + terms + term * (term + 1) / 2;
  }

  public final double logLikelihood() {
    return sums[LOG_LIKELIHOOD];
  }

  public final Tally total() {
    return new Tally(sums[NON_EVENTS], sums[EVENTS], 0);
  }

  public final double[] gradient() {
    return Arrays.copyOfRange(sums, GRADIENT, GRADIENT + terms);
  }

  /** The lower triangle of the negated Hessian. */
  public final double[][] information() {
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
    int[] labelled =
        IntStream.range(0, rows.size())
            .filter(row -> outcomes.codes()[row] <= Outcomes.EVENT)
            .toArray();
    for (int from = 0; from < labelled.length; from += BLOCK) {
      int[] block = Arrays.copyOfRange(labelled, from, Math.min(from + BLOCK, labelled.length));
      addBlock(logOdds(rows, block), block, outcomes);
    }
    addFurtherSums(outcomes);
  }

  void addFurtherSums(Outcomes outcomes) {}

  private void addBlock(double[] logOdds, int[] block, Outcomes outcomes) {
    double[] residuals = new double[block.length];
    double[] variances = new double[block.length];
    double logLikelihood = 0;
    for (int i = 0; i < block.length; i++) {
      boolean isEvent = outcomes.codes()[block[i]] == Outcomes.EVENT;
      double weight = outcomes.weight(block[i]);
      // Working from the odds of the less likely outcome avoids overflow and cancellation.
      double odds = Math.exp(-Math.abs(logOdds[i]));
      double likelier = 1 / (1 + odds);
      boolean expected = isEvent == (logOdds[i] > 0);
      logLikelihood -= weight * (Math.log1p(odds) + (expected ? 0 : Math.abs(logOdds[i])));
      residuals[i] = (isEvent ? weight : -weight) * (expected ? odds * likelier : likelier);
      variances[i] = weight * odds * likelier * likelier;
      sums[isEvent ? EVENTS : NON_EVENTS] += weight;
    }
    sums[LOG_LIKELIHOOD] += logLikelihood;
    addDerivatives(residuals, variances);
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
    ByteWriter out = new ByteWriter(STATE, 1);
    out.writeDoubles(sums);
    return out.finish();
  }
}
