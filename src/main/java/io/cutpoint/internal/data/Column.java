package io.cutpoint.internal.data;

import io.cutpoint.internal.util.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One column of a batch. It wraps the caller's array, which may be longer than the batch.
 *
 * @param slots null unless the values are already binned
 */
@SuppressWarnings("ArrayRecordComponent") // Batches are passed on, never compared.
public record Column(
    ValueType type, double[] numbers, @Nullable String[] texts, char @Nullable [] slots) {
  /** Values of any type but text, with NaN for NULL. */
  public static Column ofNumbers(ValueType type, double[] values) {
    if (type == ValueType.TEXT) {
      throw new IllegalArgumentException("text does not travel as numbers");
    }
    return new Column(type, values, new String[0], null);
  }

  public static Column ofTexts(@Nullable String[] values) {
    return new Column(ValueType.TEXT, new double[0], values, null);
  }

  /**
   * Values that are already binned. Only the scorer of the variable that binned them can read it.
   */
  public static Column ofSlots(char[] slots) {
    return new Column(ValueType.NUMBER, new double[0], new String[0], slots);
  }

  /** Whether any of the first {@code size} values is not missing. */
  public boolean hasValue(int size) {
    for (int row = 0; row < size; row++) {
      if (!isMissing(row)) {
        return true;
      }
    }
    return false;
  }

  /** A new column of these rows. */
  public Column select(int[] rows) {
    if (slots != null) {
      return ofSlots(Vectors.select(slots, rows));
    }
    return type == ValueType.TEXT
        ? ofTexts(
            Arrays.stream(rows)
                .<@Nullable String>mapToObj(row -> texts[row])
                .toArray(String[]::new))
        : ofNumbers(type, Vectors.select(numbers, rows));
  }

  public boolean isMissing(int row) {
    return type == ValueType.TEXT ? texts[row] == null : Double.isNaN(numbers[row]);
  }

  /** The first {@code size} values as numbers; text is parsed. */
  public double[] asNumbers(int size) {
    if (type != ValueType.TEXT) {
      return numbers;
    }
    double[] parsed = new double[size];
    for (int row = 0; row < size; row++) {
      String text = texts[row];
      parsed[row] = text == null ? Double.NaN : Values.parse(type, text);
    }
    return parsed;
  }

  /** One value as a category's name, or null if it is missing. */
  public @Nullable String asCategory(int row) {
    if (type == ValueType.TEXT) {
      return texts[row];
    }
    return Double.isNaN(numbers[row]) ? null : Values.text(type, numbers[row]);
  }
}
