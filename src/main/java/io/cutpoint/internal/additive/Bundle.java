package io.cutpoint.internal.additive;

import io.cutpoint.internal.util.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Some variables of a block of rows, with one code for each row's bins in all of them. One table of
 * two bundles then does the work of a table for each pair of their variables.
 */
final class Bundle {
  /** A table of two bundles should stay in the processor's cache. */
  private static final int MOST_CODES = 256;

  /** A table should also have far fewer cells than there are rows. */
  private static final int ROWS_FOR_A_CELL = 4;

  /**
   * A variable as one digit of the codes.
   *
   * @param addends what each slot adds to a code; negative if it has no digit
   * @param columns of the design, by digit
   * @param values in those columns, by digit
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Member(int variable, int stride, int[] addends, int[] columns, double[] values) {
    int digitOf(int code) {
      return code / stride % columns.length;
    }

    /** Sums amounts by code into amounts by digit. */
    double[] byDigit(double[] byCode) {
      double[] sums = new double[columns.length];
      for (int code = 0, digit = 0, left = stride; code < byCode.length; code++) {
        sums[digit] += byCode[code];
        if (--left == 0) {
          left = stride;
          digit = digit + 1 == sums.length ? 0 : digit + 1;
        }
      }
      return sums;
    }
  }

  final List<Member> members = new ArrayList<>();
  private final Map<Integer, double[]> valuesByCode = new HashMap<>();
  private final char[] codes;
  private int count = 1;

  private Bundle(int rows) {
    codes = new char[rows];
  }

  /**
   * Packs the variables into few bundles, the largest first.
   *
   * @param used by variable, the slots that get a digit; at least one
   * @param forTables whether each two bundles will be tabulated
   */
  static List<Bundle> all(List<Coding> variables, List<BitSet> used, int rows, boolean forTables) {
    double cells = (double) rows / ROWS_FOR_A_CELL;
    double most = Math.min(MOST_CODES, forTables ? Math.sqrt(cells) : cells);
    List<Bundle> bundles = new ArrayList<>();
    for (int variable :
        IntStream.range(0, used.size())
            .boxed()
            .sorted(Comparator.comparingInt(each -> -used.get(each).cardinality()))
            .toList()) {
      int[] slots = used.get(variable).stream().toArray();
      Bundle home =
          bundles.stream()
              .filter(each -> each.count * slots.length <= most)
              .findFirst()
              .orElse(null);
      if (home == null) {
        home = new Bundle(rows);
        bundles.add(home);
      }
      home.take(variable, slots, variables.get(variable));
    }
    return bundles;
  }

  private void take(int variable, int[] slots, Coding coding) {
    int[] addends = new int[coding.columns().length];
    Arrays.fill(addends, -1);
    for (int digit = 0; digit < slots.length; digit++) {
      addends[slots[digit]] = digit * count;
    }
    members.add(
        new Member(
            variable,
            count,
            addends,
            Arrays.stream(slots).map(slot -> coding.columns()[slot]).toArray(),
            Vectors.select(coding.values(), slots)));
    count *= slots.length;
  }

  /** Of the codes. */
  int count() {
    return count;
  }

  /**
   * Codes a batch, and keeps a copy from a row of the block on.
   *
   * @return false if a slot has no digit
   */
  boolean encode(char[][] slots, char[] batch, int first) {
    Arrays.fill(batch, (char) 0);
    for (Member member : members) {
      if (!addDigits(member.addends, slots[member.variable], batch)) {
        return false;
      }
    }
    System.arraycopy(batch, 0, codes, first, batch.length);
    return true;
  }

  private static boolean addDigits(int[] addends, char[] slots, char[] batch) {
    int signs = 0;
    for (int row = 0; row < batch.length; row++) {
      int addend = addends[slots[row]];
      signs |= addend;
      batch[row] = (char) (batch[row] + addend);
    }
    return signs >= 0;
  }

  /** What each code adds to the linear predictor. */
  double[] effects(double[] coefficients) {
    double[] sums = new double[count];
    for (Member member : members) {
      for (int code = 0; code < count; code++) {
        int digit = member.digitOf(code);
        sums[code] += coefficients[member.columns[digit]] * member.values[digit];
      }
    }
    return sums;
  }

  /** Writes the values of some rows of the block into a design with one column for each member. */
  void fill(double[][] design, int from, int to) {
    for (Member member : members) {
      double[] byCode =
          valuesByCode.computeIfAbsent(
              member.variable,
              first ->
                  IntStream.range(0, count)
                      .mapToDouble(code -> member.values[member.digitOf(code)])
                      .toArray());
      int column = member.columns[0];
      for (int row = from; row < to; row++) {
        design[row - from][column] = byCode[codes[row]];
      }
    }
  }

  /** Adds the gradient by its members' columns, and if asked the information among those. */
  void addOwnSums(
      double[] residuals,
      double[] variances,
      int rows,
      boolean withIntercept,
      boolean informs,
      Derivatives sums) {
    double[] byCode = sumsOf(residuals, variances, rows);
    for (int code = 0; code < count; code++) {
      double residual = byCode[2 * code];
      double variance = informs ? byCode[2 * code + 1] : 0;
      if (withIntercept) {
        sums.gradient[0] += residual;
        sums.inform(0, 0, variance);
      }
      for (int i = 0; i < members.size(); i++) {
        Member member = members.get(i);
        int column = member.columns[member.digitOf(code)];
        double value = member.values[member.digitOf(code)];
        sums.gradient[column] += residual * value;
        sums.inform(column, 0, variance * value);
        for (int j = 0; j <= i; j++) {
          Member other = members.get(j);
          int digit = other.digitOf(code);
          sums.inform(column, other.columns[digit], variance * value * other.values[digit]);
        }
      }
    }
  }

  /** Two sums for each code. */
  private double[] sumsOf(double[] firsts, double[] seconds, int rows) {
    double[] sums = new double[2 * count];
    for (int row = 0; row < rows; row++) {
      sums[2 * codes[row]] += firsts[row];
      sums[2 * codes[row] + 1] += seconds[row];
    }
    return sums;
  }

  /**
   * Adds the amounts to a table with a row for each of its codes and a column for each of the
   * other's.
   *
   * @param cells room for a number for each row
   */
  void tabulate(Bundle other, double[] amounts, int rows, char[] cells, double[] table) {
    if (count * other.count <= 1 << Character.SIZE) {
      findCells(codes, other.count, other.codes, rows, cells);
      addByCell(amounts, cells, rows, table);
    } else {
      for (int row = 0; row < rows; row++) {
        table[codes[row] * other.count + other.codes[row]] += amounts[row];
      }
    }
  }

  /** For each member and digit, the sum of the table's lines that have it. Empties the table. */
  double[][][] linesByDigit(double[] table, int width) {
    double[][][] sums =
        members.stream()
            .map(each -> new double[each.columns.length][width])
            .toArray(double[][][]::new);
    double[] line = new double[width];
    for (int code = 0; code < count; code++) {
      System.arraycopy(table, code * width, line, 0, width);
      Arrays.fill(table, code * width, (code + 1) * width, 0);
      for (int member = 0; member < sums.length; member++) {
        Vectors.addMultiple(sums[member][members.get(member).digitOf(code)], 1, line);
      }
    }
    return sums;
  }

  /** Apart, this loop takes vector instructions, and the next is left with half the work. */
  private static void findCells(char[] lines, int width, char[] columns, int rows, char[] cells) {
    for (int row = 0; row < rows; row++) {
      cells[row] = (char) (lines[row] * width + columns[row]);
    }
  }

  private static void addByCell(double[] amounts, char[] cells, int rows, double[] table) {
    for (int row = 0; row < rows; row++) {
      table[cells[row]] += amounts[row];
    }
  }
}
