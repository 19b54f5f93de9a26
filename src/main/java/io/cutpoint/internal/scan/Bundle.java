package io.cutpoint.internal.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Neighbouring variables of a block of rows, with one code for each row's bins in all of them. One
 * table of two bundles then does the work of a table for each pair of their variables.
 *
 * @param terms by variable, the term of each code
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Bundle(char[] codes, int[][] terms) {
  /** A table of two bundles should stay in the processor's cache. */
  private static final int MOST_CODES = 160;

  /** And it should have far fewer cells than there are rows. */
  private static final int ROWS_FOR_A_CELL = 6;

  /** The first bundle starts with the intercept, which is term 0 in every row. */
  static List<Bundle> all(char[][] slots, int[][] termsBySlot, int rows) {
    double most = Math.min(MOST_CODES, Math.sqrt((double) rows / ROWS_FOR_A_CELL));
    List<Bundle> bundles = new ArrayList<>();
    Bundle open = new Bundle(new char[rows], new int[][] {{0}});
    for (int variable = 0; variable < slots.length; variable++) {
      int[] used = usedSlots(slots[variable], termsBySlot[variable].length, rows);
      if (open.count() > 1 && open.count() * used.length > most) {
        bundles.add(open);
        open = new Bundle(new char[rows], new int[0][]);
      }
      open = open.with(slots[variable], used, termsBySlot[variable]);
    }
    bundles.add(open);
    return bundles;
  }

  private static int[] usedSlots(char[] slots, int count, int rows) {
    boolean[] isUsed = new boolean[count];
    for (int row = 0; row < rows; row++) {
      isUsed[slots[row]] = true;
    }
    return IntStream.range(0, count).filter(slot -> isUsed[slot]).toArray();
  }

  /** Makes a variable the codes' next digit. This bundle is not to be used afterwards. */
  private Bundle with(char[] slots, int[] used, int[] termsBySlot) {
    int before = count();
    int[] digits = new int[termsBySlot.length];
    for (int digit = 0; digit < used.length; digit++) {
      digits[used[digit]] = digit * before;
    }
    for (int row = 0; row < codes.length; row++) {
      codes[row] = (char) (codes[row] + digits[slots[row]]);
    }
    int[][] longer = new int[terms.length + 1][before * used.length];
    for (int code = 0; code < before * used.length; code++) {
      for (int member = 0; member < terms.length; member++) {
        longer[member][code] = terms[member][code % before];
      }
      longer[terms.length][code] = termsBySlot[used[code / before]];
    }
    return new Bundle(codes, longer);
  }

  int count() {
    return terms.length == 0 ? 1 : terms[0].length;
  }

  int firstTerm() {
    return Arrays.stream(terms[0]).min().orElseThrow();
  }

  int endTerm() {
    return Arrays.stream(terms[terms.length - 1]).max().orElseThrow() + 1;
  }

  /** By code. */
  double[] sumsOf(double[] amounts) {
    double[] sums = new double[count()];
    for (int row = 0; row < codes.length; row++) {
      sums[codes[row]] += amounts[row];
    }
    return sums;
  }

  /**
   * Adds the amounts to a table with a row for each of its codes and a column for each of the
   * other's.
   */
  void tabulate(Bundle other, double[] amounts, double[] table) {
    int width = other.count();
    char[] theirs = other.codes;
    for (int row = 0; row < codes.length; row++) {
      table[codes[row] * width + theirs[row]] += amounts[row];
    }
  }
}
