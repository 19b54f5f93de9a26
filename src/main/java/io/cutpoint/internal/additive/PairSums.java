package io.cutpoint.internal.additive;

import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Vectors;
import java.util.Arrays;
import java.util.List;

/** The two ways in which the {@link RowKernel} sums the information between variables. */
final class PairSums {
  /** The most that the compiler still turns into vector instructions. */
  private static final int ROWS_AT_ONCE = 4;

  private PairSums() {}

  /**
   * Adds the entries between bundles. Each is the sum of the variances of the rows in two slots.
   */
  static void byTables(List<Bundle> bundles, double[] variances, int rows, Derivatives sums) {
    double[] table = {};
    char[] cellsOfRows = new char[rows];
    for (int i = 0; i < bundles.size(); i++) {
      Cancellation.check();
      Bundle later = bundles.get(i);
      for (Bundle earlier : bundles.subList(0, i)) {
        int cells = later.count() * earlier.count();
        table = table.length < cells ? new double[cells] : table;
        later.tabulate(earlier, variances, rows, cellsOfRows, table);
        addTable(later, earlier, table, sums);
      }
    }
  }

  private static void addTable(Bundle later, Bundle earlier, double[] table, Derivatives sums) {
    double[][][] lines = later.linesByDigit(table, earlier.count());
    for (int member = 0; member < lines.length; member++) {
      Bundle.Member ours = later.members.get(member);
      for (int digit = 0; digit < lines[member].length; digit++) {
        for (Bundle.Member theirs : earlier.members) {
          double[] amounts = theirs.byDigit(lines[member][digit]);
          for (int other = 0; other < amounts.length; other++) {
            sums.inform(
                ours.columns()[digit],
                theirs.columns()[other],
                amounts[other] * ours.values()[digit] * theirs.values()[other]);
          }
        }
      }
    }
  }

  /** Adds every entry, for variables of one column each. */
  static void byProducts(List<Bundle> bundles, double[] variances, int rows, Derivatives sums) {
    double[][] design = new double[RowKernel.ROWS_SUMMED_APART][sums.gradient.length];
    Arrays.stream(design).forEach(row -> row[0] = 1);
    double[][] ofBlock = new Derivatives(sums.gradient.length).information;
    // Rows past the end have no variance, and so add nothing.
    double[] padded = new double[rows + ROWS_AT_ONCE];
    System.arraycopy(variances, 0, padded, 0, rows);
    for (int from = 0; from < rows; from += design.length) {
      Cancellation.check();
      int to = Math.min(from + design.length, rows);
      for (Bundle bundle : bundles) {
        bundle.fill(design, from, to);
      }
      for (int row = from; row < to; row += ROWS_AT_ONCE) {
        addProducts(ofBlock, design, row - from, padded, row);
      }
    }
    for (int column = 0; column < ofBlock.length; column++) {
      Vectors.addMultiple(sums.information[column], 1, ofBlock[column]);
    }
  }

  /** The entries of a line do not wait for each other, as the terms of a dot product would. */
  private static void addProducts(
      double[][] information, double[][] design, int inDesign, double[] variances, int first) {
    double[] p = design[inDesign];
    double[] q = design[inDesign + 1];
    double[] r = design[inDesign + 2];
    double[] s = design[inDesign + 3];
    for (int column = 0; column < information.length; column++) {
      double a = variances[first] * p[column];
      double b = variances[first + 1] * q[column];
      double c = variances[first + 2] * r[column];
      double d = variances[first + 3] * s[column];
      double[] line = information[column];
      for (int other = 0; other < line.length; other++) {
        line[other] += a * p[other] + b * q[other] + c * r[other] + d * s[other];
      }
    }
  }
}
