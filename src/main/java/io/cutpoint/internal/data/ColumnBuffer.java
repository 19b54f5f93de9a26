package io.cutpoint.internal.data;

import io.cutpoint.internal.util.Errors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Collects values one at a time into a {@link Column}. It starts small, since a query may have very
 * many groups, and takes its type from the first value that is not NULL.
 */
public final class ColumnBuffer {
  private @Nullable ValueType type;
  private double[] numbers = new double[4];
  private @Nullable String[] texts = new String[0];
  private int size;

  public void add(@Nullable Object value) {
    if (value == null) {
      addNull();
      return;
    }
    ValueType found = Values.typeOf(value);
    if (found == ValueType.TEXT) {
      addText(value.toString());
    } else {
      addNumber(found, Values.numberOf(value));
    }
  }

  public void addNull() {
    if (type == ValueType.TEXT) {
      appendText(null);
    } else {
      appendNumber(Double.NaN);
    }
  }

  public void addNumber(ValueType valueType, double value) {
    adopt(valueType);
    appendNumber(value);
  }

  public void addText(String value) {
    adopt(ValueType.TEXT);
    appendText(value);
  }

  public int size() {
    return size;
  }

  /** The values so far, valid until the next change. */
  public Column column() {
    return type == ValueType.TEXT
        ? Column.ofTexts(texts)
        : Column.ofNumbers(type == null ? ValueType.NUMBER : type, numbers);
  }

  public void clear() {
    size = 0;
  }

  private void adopt(ValueType valueType) {
    if (type != valueType) {
      type = type == null ? valueType : common(type, valueType);
    }
  }

  private static ValueType common(ValueType earlier, ValueType later) {
    ValueType common = earlier.commonWith(later);
    if (common == null) {
      throw Errors.invalid(
          "one column holds both %s and %s values; convert them to one type"
              .formatted(earlier.label(), later.label()));
    }
    return common;
  }

  private void appendNumber(double value) {
    if (size == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * size);
    }
    numbers[size++] = value;
  }

  private void appendText(@Nullable String value) {
    if (size >= texts.length) {
      texts = Arrays.copyOf(texts, Math.max(4, 2 * size));
    }
    texts[size++] = value;
  }
}
