package io.cutpoint.internal.io.parquet;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.ForwardingField;
import io.cutpoint.internal.util.Errors;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column that is read as the type that it is stored in, or as plain text. */
final class StoredField extends ForwardingField {
  private final ParquetTable table;
  private final StoredColumn stored;
  private final int column;
  private final List<String> missingTexts;
  private final double[] codes;

  /**
   * @param blank a field of this column without any cells, which knows its type and its missing
   *     spellings
   */
  StoredField(ParquetTable table, int column, Field blank) {
    super(blank);
    this.table = table;
    this.column = column;
    stored = table.stored(column);
    missingTexts = blank.notation().missing();
    codes =
        blank.missingNumbers().stream()
            .mapToDouble(code -> stored.isFloat() ? code.floatValue() : code)
            .toArray();
  }

  @Override
  public ValueType valueType() {
    return stored.isFloat() && type() == FieldType.NUMBER ? ValueType.REAL : type().valueType();
  }

  @Override
  public String where(Batch batch, int row) {
    return table.where(((ParquetBatch) batch).line(row), column);
  }

  @Override
  public Column read(Batch batch) {
    if (valueType() == ValueType.TEXT) {
      @Nullable String[] texts = new String[batch.rows()];
      for (int row = 0; row < texts.length; row++) {
        texts[row] = text(batch, row);
      }
      return Column.ofTexts(texts);
    }
    double[] numbers = ((ParquetBatch) batch).numbers(column);
    if (codes.length > 0) {
      numbers = Arrays.stream(numbers, 0, batch.rows()).map(this::unlessCode).toArray();
    }
    return Column.ofNumbers(valueType(), numbers);
  }

  @Override
  public @Nullable Object value(Batch batch, int row) {
    if (valueType() == ValueType.TEXT) {
      String text = text(batch, row);
      if (text == null || type() == FieldType.TEXT) {
        return text;
      }
      return type() == FieldType.WIDE_INTEGER ? Long.valueOf(text) : new BigDecimal(text);
    }
    double value = unlessCode(((ParquetBatch) batch).numbers(column)[row]);
    if (Double.isNaN(value)) {
      return null;
    } else if (Double.isInfinite(value) && valueType().isTemporal()) {
      throw Errors.invalid(where(batch, row) + "an infinite time cannot be loaded; replace it");
    }
    return switch (type()) {
      case BOOLEAN -> value == 1;
      case INTEGER -> (long) value;
      case DATE -> Values.firstDateFrom(value);
      case TIMESTAMP -> Values.firstTimeFrom(value);
      default -> valueType().written(value);
    };
  }

  private @Nullable String text(Batch batch, int row) {
    String text = batch.text(row, column);
    return text.isEmpty() || missingTexts.contains(text) ? null : text;
  }

  private double unlessCode(double value) {
    for (double code : codes) {
      if (value == code) {
        return Double.NaN;
      }
    }
    return value;
  }

  /** The values that {@link #read} gives. */
  String sql() {
    if (valueType() == ValueType.TEXT) {
      return unlessAmong(
          stored.text(),
          Stream.concat(Stream.of(""), missingTexts.stream()).map(DuckDb::text).toList(),
          stored.text());
    }
    boolean isFlag = stored.type() == FieldType.BOOLEAN && type() != FieldType.BOOLEAN;
    String value = isFlag ? stored.number() : stored.quoted();
    List<String> missing = Arrays.stream(codes).mapToObj(code -> "'" + code + "'::DOUBLE").toList();
    return missing.isEmpty() ? value : unlessAmong(stored.number(), missing, value);
  }

  private static String unlessAmong(String tested, List<String> missing, String value) {
    return "IF(" + tested + " IN (" + String.join(", ", missing) + "), NULL, " + value + ")";
  }
}
