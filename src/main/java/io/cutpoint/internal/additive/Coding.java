package io.cutpoint.internal.additive;

import java.util.Arrays;
import java.util.BitSet;

/**
 * How a variable enters the design matrix, whose column 0 is the intercept. A row is in one of the
 * variable's slots, which puts one value into one column.
 *
 * @param columns by slot
 * @param values by slot
 * @param expected the slots that are likely to have rows; at least one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Coding(int[] columns, double[] values, BitSet expected) {
  boolean hasOneColumn() {
    return Arrays.stream(columns).allMatch(column -> column == columns[0]);
  }
}
