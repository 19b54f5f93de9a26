package io.cutpoint.internal.additive;

import io.cutpoint.internal.util.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method on a penalized likelihood, with a pass over the rows for each step. The caller
 * sums each pass at the blocks' coefficients, and decides when to stop.
 */
public final class Newton<B extends Block> {
  /** Under separation the steps stay this long, while they gain next to nothing. */
  public static final double RUNAWAY_STEP = 0.1;

  private static final double NO_GAIN = 1e-8;

  /**
   * A step that moves no linear predictor by this much ends the fit; the next would be its square.
   */
  private static final double TOLERANCE = 1e-7;

  /** No block moves a linear predictor by more, so that a step from a poor start stays in range. */
  private static final double LONGEST_STEP = 5;

  /** A fall of the objective by less than this share is rounding. */
  private static final double ROUNDING = 1e-10;

  /**
   * A whole step. In its arrays the intercept comes first.
   *
   * @param from the coefficients of the pass
   * @param quadratic the objective near those
   * @param to the maximum of that
   * @param movements the most that each block's part of it changes a linear predictor
   * @param runsAway whether the objective has no maximum in its direction
   */
  @SuppressWarnings("ArrayRecordComponent") // Steps are passed on, never compared.
  public record Step(
      double[] from,
      double logLikelihood,
      Quadratic quadratic,
      Quadratic.Maximum to,
      double[] movements,
      boolean runsAway) {
    public double length() {
      return Arrays.stream(movements).max().orElseThrow();
    }

    public boolean hasConverged() {
      return length() < TOLERANCE;
    }
  }

  private List<B> blocks;
  private double intercept;
  private int passes;

  /** Null until a pass of the present blocks has been accepted. */
  private @Nullable Step last;

  public Newton(double intercept, List<B> blocks) {
    this.intercept = intercept;
    this.blocks = blocks;
  }

  public List<B> blocks() {
    return blocks;
  }

  public double intercept() {
    return intercept;
  }

  public int passes() {
    return passes;
  }

  public @Nullable Step last() {
    return last;
  }

  /** Goes on with other blocks, each from the coefficients that it has. */
  public void replace(List<B> others) {
    blocks = others;
    last = null;
  }

  /** The intercept, and then those of each block. */
  public double[] coefficients() {
    return DoubleStream.concat(
            DoubleStream.of(intercept),
            blocks.stream().flatMapToDouble(block -> Arrays.stream(block.coefficients)))
        .toArray();
  }

  /**
   * Counts a pass. If the last step made the objective worse, it is halved and the pass refused.
   */
  public boolean accepts(Derivatives pass) {
    passes++;
    double[] present = coefficients();
    if (last == null
        || !(pass.logLikelihood - penalty(present)
            < last.logLikelihood - penalty(last.from) - ROUNDING * Math.abs(pass.logLikelihood))) {
      return true;
    }
    move(last.from, present, 0.5);
    return false;
  }

  /**
   * Steps from an accepted pass.
   *
   * @param likelihood that pass by the blocks' coefficients; the penalties are taken off it
   * @param signs whether to keep every coefficient but the intercept at or below 0
   * @param scale the size of a gain that matters, such as the rows of the rarer class
   */
  public Step step(Derivatives likelihood, boolean signs, double scale) {
    int[] starts = starts();
    IntStream.range(0, blocks.size())
        .forEach(i -> blocks.get(i).takePenaltyOff(likelihood, starts[i]));
    Quadratic quadratic = new Quadratic(likelihood, starts);
    double[] from = coefficients();
    Quadratic.Maximum to = quadratic.maximum(from, signs);
    double[] change = to.coefficients().clone();
    Vectors.addMultiple(change, -1, from);
    double[] movements = new double[blocks.size() + 1];
    movements[0] = Math.abs(change[0]);
    for (int i = 0; i < blocks.size(); i++) {
      double[] effects =
          blocks.get(i).effects(Arrays.copyOfRange(change, starts[i], starts[i + 1]));
      movements[i + 1] = Arrays.stream(effects).map(Math::abs).max().orElseThrow();
    }
    double length = Arrays.stream(movements).max().orElseThrow();
    boolean runsAway =
        length > RUNAWAY_STEP && Vectors.dot(likelihood.gradient, change) < NO_GAIN * scale;
    move(from, to.coefficients(), runsAway ? 0 : Math.min(1, LONGEST_STEP / length));
    last = new Step(from, likelihood.logLikelihood, quadratic, to, movements, runsAway);
    return last;
  }

  /** Sets the intercept, and then the coefficients of each block. */
  public void moveTo(double[] coefficients) {
    move(coefficients, coefficients, 1);
  }

  private void move(double[] from, double[] to, double share) {
    IntToDoubleFunction reached = i -> share == 1 ? to[i] : from[i] + share * (to[i] - from[i]);
    int[] starts = starts();
    intercept = reached.applyAsDouble(0);
    for (int i = 0; i < blocks.size(); i++) {
      int first = starts[i];
      Arrays.setAll(blocks.get(i).coefficients, own -> reached.applyAsDouble(first + own));
    }
  }

  private double penalty(double[] at) {
    int[] starts = starts();
    return IntStream.range(0, blocks.size())
        .mapToDouble(i -> blocks.get(i).penalty(Arrays.copyOfRange(at, starts[i], starts[i + 1])))
        .sum();
  }

  /** Where each block's coefficients start, and where the last one's end. */
  private int[] starts() {
    int[] starts =
        IntStream.concat(
                IntStream.of(1), blocks.stream().mapToInt(block -> block.coefficients.length))
            .toArray();
    IntStream.range(1, starts.length).forEach(i -> starts[i] += starts[i - 1]);
    return starts;
  }
}
