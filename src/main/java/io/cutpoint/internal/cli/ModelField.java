package io.cutpoint.internal.cli;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.model.Domain;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A file's column, read as the type that a variable was fitted on. */
record ModelField(Field field, boolean isReal) implements Field {
  ModelField(Domain domain, Schema schema, int position) {
    this(
        schema.checkedField(position, typeOf(domain, schema.type(position))),
        domain.type() == ValueType.REAL);
  }

  private static FieldType typeOf(Domain domain, FieldType seen) {
    ValueType fitted = domain.type();
    if (fitted == null) {
      return FieldType.TEXT;
    }
    return switch (fitted) {
      case NUMBER, REAL -> FieldType.NUMBER;
      case DATE -> seen == FieldType.TIMESTAMP ? seen : FieldType.DATE;
      case TIMESTAMP -> FieldType.TIMESTAMP;
      case BOOLEAN -> FieldType.BOOLEAN;
      case TEXT -> domain.categorical() ? FieldType.TEXT : FieldType.NUMBER;
    };
  }

  @Override
  public String name() {
    return field.name();
  }

  @Override
  public FieldType type() {
    return field.type();
  }

  @Override
  public ValueType valueType() {
    return isReal ? ValueType.REAL : field.valueType();
  }

  @Override
  public boolean readsLike(Field other) {
    return other instanceof ModelField that && field.readsLike(that.field);
  }

  @Override
  public String where(Batch batch, int row) {
    return field.where(batch, row);
  }

  @Override
  public Column read(Batch batch) {
    Column column = field.read(batch);
    return isReal
        ? Column.ofNumbers(
            ValueType.REAL, Arrays.stream(column.numbers()).map(value -> (float) value).toArray())
        : column;
  }

  @Override
  public @Nullable Object value(Batch batch, int row) {
    return field.value(batch, row);
  }
}
