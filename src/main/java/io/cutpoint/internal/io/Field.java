package io.cutpoint.internal.io;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.model.Notation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns one column's cells into values. Not for several threads at once. */
public interface Field {
  String name();

  FieldType type();

  /** That of the columns that it reads. */
  default ValueType valueType() {
    return type().valueType();
  }

  /** Whether both are known to turn the same cells into the same {@link Column}. */
  default boolean readsLike(Field other) {
    return false;
  }

  /** How its cells are written, for a model to keep. */
  Notation notation();

  /** The values that are read as missing, such as -999; none if the column is text. */
  List<Double> missingNumbers();

  /** The start of a message about this column's cell in a row. */
  String where(Batch batch, int row);

  /** The batch's values as the core takes them. */
  Column read(Batch batch);

  /** One value as JDBC takes it. */
  @Nullable Object value(Batch batch, int row);

  /** Likewise, but one of the {@link #missingNumbers} stays what it is. */
  default @Nullable Object valueWithCodes(Batch batch, int row) {
    return value(batch, row);
  }
}
