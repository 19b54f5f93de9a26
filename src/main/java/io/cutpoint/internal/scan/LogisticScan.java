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
import org.jspecify.annotations.Nullable;

/**
 * One pass of a logistic regression: the log-likelihood and its first two derivatives at fixed
 * coefficients. All are sums over rows, so partial states merge by addition. A subclass says what
 * the terms are.
 */
public abstract class LogisticScan implements Scan {
  private static final String STATE = "CPLS";

  /** Binned rows are gathered into blocks of at most so many rows, and so many cells. */
  private static final int BLOCK_ROWS = 1 << 17;

  private static final int BLOCK_CELLS =
      (int) Math.min(1 << 24, Runtime.getRuntime().maxMemory() / 48);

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

  /** By variable, the slots of the block's rows. */
  final char[][] block;

  private final @Nullable Event event;

  /** Of the block's rows; negative for a non-event. */
  private double[] weights = {};

  private int size;

  LogisticScan(List<Variable> variables, @Nullable Event event, int terms, int furtherSums) {
    this.scorers = variables.stream().map(Scorer::new).toList();
    this.event = event;
    this.terms = terms;
    this.block = new char[variables.size()][0];
    this.sums = new double[rowStart(terms) + furtherSums];
  }

  /** Of the block's rows. */
  abstract double[] logOdds(int rows);

  /** Adds the derivatives of the block. */
  abstract void addDerivatives(double[] residuals, double[] variances);

  /** Where a term's row of the information matrix starts among the sums. */
  final int rowStart(int term) {
    return GRADIENT + terms + term * (term + 1) / 2;
  }

  public final double logLikelihood() {
    addBlock();
    return sums[LOG_LIKELIHOOD];
  }

  public final Tally total() {
    addBlock();
    return new Tally(sums[NON_EVENTS], sums[EVENTS], 0);
  }

  public final double[] gradient() {
    addBlock();
    return Arrays.copyOfRange(sums, GRADIENT, GRADIENT + terms);
  }

  /** The lower triangle of the negated Hessian. */
  public final double[][] information() {
    addBlock();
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
    int mostRows = Math.min(BLOCK_ROWS, BLOCK_CELLS / block.length);
    if (size + labelled.length > mostRows) {
      addBlock();
    }
    if (size + labelled.length > weights.length) {
      weights =
          Arrays.copyOf(weights, Math.max(size + labelled.length, Math.min(mostRows, 4 * size)));
      Arrays.setAll(block, variable -> Arrays.copyOf(block[variable], weights.length));
    }
    for (int variable = 0; variable < block.length; variable++) {
      append(
          scorers.get(variable).slots().of(rows.xs().get(variable), outcomes),
          labelled,
          rows.size(),
          block[variable]);
    }
    for (int row : labelled) {
      weights[size++] = outcomes.weight(row) * (2 * outcomes.codes()[row] - 1);
    }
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

  private void append(char[] slots, int[] labelled, int rows, char[] to) {
    if (labelled.length == rows) {
      System.arraycopy(slots, 0, to, size, rows);
      return;
    }
    for (int i = 0; i < labelled.length; i++) {
      to[size + i] = slots[labelled[i]];
    }
  }

  void addFurtherSums(Outcomes outcomes) {}

  private void addBlock() {
    if (size == 0) {
      return;
    }
    double[] logOdds = logOdds(size);
    double[] residuals = new double[size];
    double[] variances = new double[size];
    size = 0;
    for (int from = 0; from < logOdds.length; from += ROWS_SUMMED_APART) {
      addLikelihood(
          logOdds, from, Math.min(from + ROWS_SUMMED_APART, logOdds.length), residuals, variances);
    }
    addDerivatives(residuals, variances);
  }

  private void addLikelihood(
      double[] logOdds, int from, int to, double[] residuals, double[] variances) {
    double logLikelihood = 0;
    for (int i = from; i < to; i++) {
      boolean isEvent = weights[i] > 0;
      double weight = Math.abs(weights[i]);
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
    addBlock();
    ByteWriter out = new ByteWriter(STATE, 1);
    out.writeDoubles(sums);
    return out.finish();
  }
}
