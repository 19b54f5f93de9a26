package io.cutpoint.internal.io;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import org.jspecify.annotations.Nullable;

/** Turns one column's cells into values. Not for several threads at once. */
public interface Field {
  String name();

  FieldType type();

  /** That of the columns that it reads. */
  default ValueType valueType() {
    return type().valueType();
  }

  /** Whether both turn the same cells into the same {@link Column}. */
  boolean readsLike(Field other);

  /** The start of a message about this column's cell in a row. */
  String where(Batch batch, int row);

  /** The batch's values as the core takes them. */
  Column read(Batch batch);

  /** One value as JDBC takes it. */
  @Nullable Object value(Batch batch, int row);
}
