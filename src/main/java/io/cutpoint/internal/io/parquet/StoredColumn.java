package io.cutpoint.internal.io.parquet;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.util.Errors;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column as the files declare it.
 *
 * @param typeName DuckDB's
 * @param isPartition whether its values come from the names of folders, and so have no type
 */
record StoredColumn(String name, String typeName, boolean isPartition) {
  static final String WIDE_DECIMAL = "DECIMAL of more than 38 digits";

  private static final Pattern WHOLE =
      Pattern.compile("U?(TINYINT|SMALLINT|INTEGER|BIGINT|HUGEINT)|DECIMAL\\(\\d+,0\\)");
  private static final Pattern NARROW = Pattern.compile("U?(TINYINT|SMALLINT|INTEGER)");
  private static final Pattern NUMBER =
      Pattern.compile("DOUBLE|FLOAT|DECIMAL\\(\\d+,\\d+\\)|\"NULL\"");
  private static final Pattern TIMESTAMP = Pattern.compile("TIMESTAMP[A-Z_ ]*");
  private static final Pattern TEXT = Pattern.compile("VARCHAR|UUID|TIME[A-Z_ ]*|ENUM\\(.*\\)");

  /** Null for what cannot be binned: lists, structures, bytes and the like. */
  @Nullable FieldType type() {
    if (WHOLE.matcher(typeName).matches()) {
      return FieldType.INTEGER;
    } else if (NUMBER.matcher(typeName).matches()) {
      return FieldType.NUMBER;
    } else if (TIMESTAMP.matcher(typeName).matches()) {
      return FieldType.TIMESTAMP;
    } else if (typeName.equals("DATE") || typeName.equals("BOOLEAN")) {
      return FieldType.valueOf(typeName);
    }
    return TEXT.matcher(typeName).matches() ? FieldType.TEXT : null;
  }

  /** Whether its text may spell anything, as a cell of CSV may. */
  boolean isFreeText() {
    return typeName.equals("VARCHAR");
  }

  boolean isFloat() {
    return typeName.equals("FLOAT");
  }

  boolean mayBeWide() {
    return type() == FieldType.INTEGER && !NARROW.matcher(typeName).matches();
  }

  String quoted() {
    requireReadable();
    return DuckDb.name(name);
  }

  void requireReadable() {
    if (typeName.equals(WIDE_DECIMAL)) {
      throw Errors.invalid(
          "column %s is a %s, which cannot be read rightly; save it with at most 38, or as a double"
              .formatted(Errors.quote(name), WIDE_DECIMAL));
    }
  }

  /** The double that stands for a value. */
  String number() {
    ValueType type = Objects.requireNonNull(type()).valueType();
    return type == ValueType.BOOLEAN
        ? quoted() + "::DOUBLE"
        : DuckDb.DIALECT.asDouble(quoted(), type, typeName);
  }

  /** A value as CSV would spell it. */
  String text() {
    String template;
    if (isFloat() || typeName.equals("DOUBLE")) {
      template =
          "IF(ABS(@) < 1E15 AND @ = TRUNC(@), @::BIGINT::VARCHAR, NULLIF(@, 'nan')::VARCHAR)";
    } else if (typeName.equals("BLOB")) {
      template = "COALESCE(TRY(decode(@)), '\\x' || lower(hex(@)))";
    } else {
      template = typeName.matches("(?s)(STRUCT|MAP).*|.*]") ? "to_json(@)::VARCHAR" : "@::VARCHAR";
    }
    return template.replace("@", quoted());
  }
}
