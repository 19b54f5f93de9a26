package io.cutpoint.internal.io;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.ValueType;
import java.util.Set;

/** How the columns of a {@link RowSource} are read. */
public interface Schema {
  long rows();

  /** The type that most of a column's cells have, or that the user gave it. */
  FieldType type(int column);

  /** A column as a job sees it. */
  default RelationColumn described(int column, String name) {
    ValueType type = type(column).valueType();
    return new RelationColumn(name, type, type.label());
  }

  /** How to read a column, or an error that says what is unclear about it. */
  Field field(int column);

  /**
   * How to read a column as the type that a model needs, or an error if some cell is not one.
   *
   * @param categories the model's, which stay values however they are spelled
   */
  Field checkedField(int column, FieldType needed, Set<String> categories);
}
