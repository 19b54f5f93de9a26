package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Scorer;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Errors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One pass of the regression: the log-likelihood and its first two derivatives at fixed
 * coefficients. All are sums over rows, so partial states merge by addition. Term 0 is the
 * intercept.
 */
public final class Likelihood implements Scan {
  private static final String STATE = "CPLS";

  /** Rows are taken in blocks that stay in the processor's cache. */
  private static final int BLOCK = 256;

  private static final int LOG_LIKELIHOOD = 0;
  private static final int NON_EVENTS = 1;
  private static final int EVENTS = 2;
  private static final int GRADIENT = 3;

  private final @Nullable String event;
  private final List<Scorer> scorers;
  private final double[] coefficients;

  /** The three totals, the gradient, then the lower triangle of the information matrix by rows. */
  private final double[] sums;

  Likelihood(LikelihoodRequest request) {
    this.event = request.event();
    this.scorers = request.variables().stream().map(Scorer::new).toList();
    this.coefficients = request.coefficients();
    this.sums = new double[GRADIENT + terms() + terms() * (terms() + 1) / 2];
  }

  public int terms() {
    return coefficients.length;
  }

  public double[] coefficients() {
    return coefficients.clone();
  }

  public double logLikelihood() {
    return sums[LOG_LIKELIHOOD];
  }

  public Tally total() {
    return new Tally(sums[NON_EVENTS], sums[EVENTS], 0);
  }

  public double[] gradient() {
    return Arrays.copyOfRange(sums, GRADIENT, GRADIENT + terms());
  }

  /** The lower triangle of the negated Hessian. */
  public double[][] information() {
    double[][] rows = new double[terms()][];
    int next = GRADIENT + terms();
    for (int i = 0; i < terms(); i++) {
      rows[i] = Arrays.copyOfRange(sums, next, next + i + 1);
      next += i + 1;
    }
    return rows;
  }

  @Override
  public void add(Rows rows) {
    if (rows.xs().size() != scorers.size()) {
      throw Errors.invalid("bin_pass is internal; call bin_scorecard instead");
    }
    Outcomes outcomes = new Outcomes(rows, event);
    int[] labelled =
        IntStream.range(0, rows.size())
            .filter(row -> outcomes.codes()[row] <= Outcomes.EVENT)
            .toArray();
    double[][] design = new double[terms()][Math.min(BLOCK, labelled.length)];
    Arrays.fill(design[0], 1);
    for (int from = 0; from < labelled.length; from += BLOCK) {
      int[] block = Arrays.copyOfRange(labelled, from, Math.min(from + BLOCK, labelled.length));
      for (int term = 1; term < terms(); term++) {
        Scorer scorer = scorers.get(term - 1);
        Column column = rows.xs().get(term - 1);
        for (int i = 0; i < block.length; i++) {
          design[term][i] = Scorecard.woeOf(scorer.binOf(column, block[i]));
        }
      }
      addBlock(design, block, outcomes);
    }
  }

  private void addBlock(double[][] design, int[] block, Outcomes outcomes) {
    double[] residuals = new double[block.length];
    double[] variances = new double[block.length];
    double logLikelihood = 0;
    for (int i = 0; i < block.length; i++) {
      double logOdds = 0;
      for (int term = 0; term < terms(); term++) {
        logOdds += coefficients[term] * design[term][i];
      }
      boolean isEvent = outcomes.codes()[block[i]] == Outcomes.EVENT;
      double weight = outcomes.weight(block[i]);
      // Working from the odds of the less likely outcome avoids overflow and cancellation.
      double odds = Math.exp(-Math.abs(logOdds));
      double likelier = 1 / (1 + odds);
      boolean expected = isEvent == (logOdds > 0);
      logLikelihood -= weight * (Math.log1p(odds) + (expected ? 0 : Math.abs(logOdds)));
      residuals[i] = (isEvent ? weight : -weight) * (expected ? odds * likelier : likelier);
      variances[i] = weight * odds * likelier * likelier;
      sums[isEvent ? EVENTS : NON_EVENTS] += weight;
    }
    sums[LOG_LIKELIHOOD] += logLikelihood;
    addDerivatives(design, residuals, variances);
  }

  private void addDerivatives(double[][] design, double[] residuals, double[] variances) {
    double[] weighted = new double[variances.length];
    int next = GRADIENT + terms();
    for (int term = 0; term < terms(); term++) {
      sums[GRADIENT + term] += dot(residuals, design[term]);
      for (int i = 0; i < weighted.length; i++) {
        weighted[i] = variances[i] * design[term][i];
      }
      for (int other = 0; other <= term; other++) {
        sums[next++] += dot(weighted, design[other]);
      }
    }
  }

  /** Over the length of the first. */
  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  @Override
  public void merge(byte[] state) {
    ByteReader in = new ByteReader(state, STATE, 1, "pass state");
    double[] other = in.readDoubles();
    in.check(other.length == sums.length, "it belongs to another regression");
    for (int i = 0; i < sums.length; i++) {
      sums[i] += other[i];
    }
  }

  @Override
  public byte[] state() {
    ByteWriter out = new ByteWriter(STATE, 1);
    out.writeDoubles(sums);
    return out.finish();
  }
}
