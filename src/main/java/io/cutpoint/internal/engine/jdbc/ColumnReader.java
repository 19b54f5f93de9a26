package io.cutpoint.internal.engine.jdbc;

import io.cutpoint.internal.data.ColumnBuffer;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.util.Errors;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads one column of a result into the values that the SQL functions would see in it. */
final class ColumnReader {
  private final Product product;
  private final RelationColumn column;
  private final ValueType type;
  private final int position;
  private final boolean hasZone;
  private final boolean isPadded;
  private final ColumnBuffer buffer = new ColumnBuffer();

  /**
   * @param position in the result, from 1
   */
  ColumnReader(Product product, RelationColumn column, int position) {
    this.product = product;
    this.column = column;
    this.type = Objects.requireNonNull(column.type());
    this.position = position;
    String typeName = column.typeName().toLowerCase(Locale.ROOT);
    this.hasZone = typeName.equals("timestamptz") || typeName.contains("with time zone");
    this.isPadded = product == Product.POSTGRES && typeName.equals("bpchar");
  }

  /** What to select. */
  String sql(Relation relation, @Nullable Dialect dialect) {
    String name = relation.quote(column.name());
    // A float's text may have too few digits, and money's has a currency.
    if (dialect != null
        && (type == ValueType.REAL
            || (product == Product.POSTGRES && column.typeName().equals("money")))) {
      return dialect.asDouble(name, type, column.typeName());
    }
    return isPadded ? "CAST(" + name + " AS text)" : name;
  }

  void read(ResultSet result) throws SQLException {
    Object value = valueOf(result);
    int infinity = type.isTemporal() && value != null ? infinityOf(value) : 0;
    if (type == ValueType.REAL && value instanceof Number number) {
      buffer.addNumber(type, number.doubleValue());
    } else if (infinity == 0) {
      buffer.add(value);
    } else {
      buffer.addNumber(type, infinity * Double.POSITIVE_INFINITY);
    }
  }

  /** The values read since it was last cleared. */
  ColumnBuffer buffer() {
    return buffer;
  }

  private @Nullable Object valueOf(ResultSet result) throws SQLException {
    return switch (type) {
      case TEXT -> result.getString(position);
      // The object tells a number from the text that SQLite may keep in its place.
      case NUMBER, REAL -> result.getObject(position);
      case BOOLEAN -> {
        boolean truth = result.getBoolean(position);
        yield result.wasNull() ? null : (Boolean) truth;
      }
      case DATE, TIMESTAMP -> product == Product.SQLITE ? isoTime(result) : time(result);
    };
  }

  private @Nullable Object time(ResultSet result) throws SQLException {
    Class<?> wanted =
        type == ValueType.DATE
            ? LocalDate.class
            : hasZone ? OffsetDateTime.class : LocalDateTime.class;
    return result.getObject(position, wanted);
  }

  /** SQLite has no types for times, whatever the table declares. */
  private @Nullable Object isoTime(ResultSet result) throws SQLException {
    String text = result.getString(position);
    if (text == null) {
      return null;
    }
    try {
      String iso = text.replace(' ', 'T');
      LocalDateTime time =
          iso.contains("T") ? LocalDateTime.parse(iso) : LocalDate.parse(iso).atStartOfDay();
      return type == ValueType.DATE ? time.toLocalDate() : time;
    } catch (DateTimeException e) {
      throw Errors.invalid(
          "column %s holds %s, which is no ISO 8601 time without a zone; convert it in a query"
              .formatted(Errors.quote(column.name()), Errors.quote(text)));
    }
  }

  /** PostgreSQL's driver gives the ends of Java's ranges for infinite times. */
  private int infinityOf(Object time) {
    if (product != Product.POSTGRES) {
      return 0;
    }
    int year = ((TemporalAccessor) time).get(ChronoField.YEAR);
    return year == Year.MAX_VALUE ? 1 : year == Year.MIN_VALUE ? -1 : 0;
  }
}
