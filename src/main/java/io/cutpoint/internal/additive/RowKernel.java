package io.cutpoint.internal.additive;

import io.cutpoint.internal.util.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sums rows into the {@link Derivatives} of a family's likelihood at fixed coefficients. Most of
 * the work is the information, which has a sum for each pair of variables. So rows wait in large
 * blocks, with their variables packed into {@link Bundle}s, and those sums may come from a sample.
 */
public final class RowKernel {
  /** Short sums lose fewer digits, and what they read stays in the processor's cache. */
  static final int ROWS_SUMMED_APART = 256;

  /**
   * A block grows with the rows seen, up to so many rows and cells. Only tables need large ones.
   */
  private static final int TABLE_ROWS = 1 << 18;

  private static final int OTHER_ROWS = 1 << 14;
  private static final long BLOCK_CELLS = Math.min(1 << 25, Runtime.getRuntime().maxMemory() / 24);
  private static final int GROWTH = 8;

  private final Family family;
  private final List<Coding> variables;
  private final double[] coefficients;
  private final Derivatives sums;

  /** With one column for each variable, products in vector instructions are faster than tables. */
  private final boolean isDense;

  /** By variable, the slots that were expected or have had rows. */
  private final List<BitSet> used;

  private List<Bundle> bundles = List.of();

  /** By bundle, what each of its codes adds to the linear predictor. */
  private List<double[]> effects = List.of();

  private double[] residuals = {};
  private double[] variances = {};
  private int size;
  private long seen;

  private final int oneIn;
  private final @Nullable RowKernel sample;

  /**
   * Starts with no rows.
   *
   * @param oneIn above 1, the information off its diagonal is estimated from one row in so many.
   *     The gradient stays exact, so Newton's steps end at the same maximum.
   */
  public RowKernel(Family family, List<Coding> variables, double[] coefficients, int oneIn) {
    this.family = family;
    this.variables = variables;
    this.coefficients = coefficients;
    this.oneIn = oneIn;
    sums = new Derivatives(coefficients.length);
    used = variables.stream().map(each -> (BitSet) each.expected().clone()).toList();
    sample = oneIn > 1 ? new RowKernel(family, variables, coefficients, 1) : null;
    isDense = sample == null && variables.stream().allMatch(Coding::hasOneColumn);
  }

  /**
   * Adds a batch.
   *
   * @param slots by variable and row
   */
  public void add(char[][] slots, Observations batch) {
    int rows = batch.weights().length;
    if (sample != null) {
      int[] chosen =
          IntStream.iterate(Math.floorMod(-seen, oneIn), row -> row < rows, row -> row + oneIn)
              .toArray();
      sample.add(
          Arrays.stream(slots).map(all -> Vectors.select(all, chosen)).toArray(char[][]::new),
          batch.select(chosen));
    }
    seen += rows;
    makeRoom(rows);
    double[] linear = new double[rows];
    while (!encode(slots, linear)) {
      sumBlock();
      for (int variable = 0; variable < slots.length; variable++) {
        for (int row = 0; row < rows; row++) {
          used.get(variable).set(slots[variable][row]);
        }
      }
      bundle();
    }
    if (batch.offsets() != null) {
      Vectors.addMultiple(linear, 1, batch.offsets());
    }
    double[] ownResiduals = new double[rows];
    double[] ownVariances = new double[rows];
    for (int from = 0; from < rows; from += ROWS_SUMMED_APART) {
      int to = Math.min(from + ROWS_SUMMED_APART, rows);
      sums.logLikelihood += family.derive(batch, linear, from, to, ownResiduals, ownVariances);
    }
    System.arraycopy(ownResiduals, 0, residuals, size, rows);
    System.arraycopy(ownVariances, 0, variances, size, rows);
    size += rows;
  }

  /** The sums of all rows. No more may be added. */
  public Derivatives finish() {
    sumBlock();
    if (sample != null) {
      // A sample may miss a rare bin, so it is scaled to the diagonal of all rows.
      double[][] sampled = sample.finish().information;
      double[] scales = new double[sampled.length];
      for (int i = 0; i < scales.length; i++) {
        scales[i] = sampled[i][i] > 0 ? Math.sqrt(sums.information[i][i] / sampled[i][i]) : 0;
        for (int j = 0; j < i; j++) {
          sums.information[i][j] = scales[i] * scales[j] * sampled[i][j];
        }
      }
    }
    return sums;
  }

  private boolean usesTables() {
    return sample == null && !isDense;
  }

  private void makeRoom(int rows) {
    if (size + rows > variances.length) {
      sumBlock();
      long most = Math.min(usesTables() ? TABLE_ROWS : OTHER_ROWS, BLOCK_CELLS / variables.size());
      int room = (int) Math.max(rows, Math.min(most, GROWTH * seen));
      if (room > variances.length) {
        residuals = new double[room];
        variances = new double[room];
        bundle();
      }
    }
  }

  private void bundle() {
    bundles = Bundle.all(variables, used, variances.length, usesTables());
    effects = bundles.stream().map(bundle -> bundle.effects(coefficients)).toList();
  }

  /** Puts rows into the bundles, and writes their linear predictors. False if a slot is new. */
  private boolean encode(char[][] slots, double[] linear) {
    char[] codes = new char[linear.length];
    Arrays.fill(linear, coefficients[0]);
    for (int i = 0; i < bundles.size(); i++) {
      if (!bundles.get(i).encode(slots, codes, size)) {
        return false;
      }
      Vectors.addLookedUp(linear, linear.length, effects.get(i), codes);
    }
    return true;
  }

  private void sumBlock() {
    if (size == 0) {
      return;
    }
    for (int i = 0; i < bundles.size(); i++) {
      bundles.get(i).addOwnSums(residuals, variances, size, i == 0, !isDense, sums);
    }
    if (isDense) {
      PairSums.byProducts(bundles, variances, size, sums);
    } else if (usesTables()) {
      PairSums.byTables(bundles, variances, size, sums);
    }
    size = 0;
  }
}
