package io.cutpoint.internal.additive;

import io.cutpoint.internal.util.Vectors;
import java.util.stream.IntStream;

/** Coefficients that belong together, such as those of one variable, with their own penalty. */
public class Block {
  /** By coefficient, what a value of 1 adds to the linear predictor in each bin. */
  public final double[][] basis;

  /** Where the next pass is summed. {@link Newton} moves them. */
  public final double[] coefficients;

  /** The objective loses half of {@code b' ridge b}, and {@code tilt' b}. */
  private double[][] ridge;

  private double[] tilt;

  public Block(double[][] basis) {
    this.basis = basis;
    coefficients = new double[basis.length];
    ridge = new double[basis.length][basis.length];
    tilt = new double[basis.length];
  }

  public final void penalize(double[][] newRidge, double[] newTilt) {
    ridge = newRidge;
    tilt = newTilt;
  }

  /** What each bin adds to the linear predictor at these coefficients. */
  public final double[] effects(double[] at) {
    double[] effects = new double[basis[0].length];
    for (int i = 0; i < at.length; i++) {
      Vectors.addMultiple(effects, at[i], basis[i]);
    }
    return effects;
  }

  final double penalty(double[] at) {
    return IntStream.range(0, at.length)
        .mapToDouble(i -> at[i] * (Vectors.dot(ridge[i], at) / 2 + tilt[i]))
        .sum();
  }

  /** Takes the penalty off a quadratic, in which its coefficients start at this position. */
  final void takePenaltyOff(Derivatives objective, int first) {
    for (int i = 0; i < coefficients.length; i++) {
      objective.gradient[first + i] -= Vectors.dot(ridge[i], coefficients) + tilt[i];
      for (int j = 0; j <= i; j++) {
        objective.information[first + i][first + j] += ridge[i][j];
      }
    }
  }
}
