package io.cutpoint.internal.io;

import io.cutpoint.internal.data.ValueType;

/** The types that a file's column can have. */
public enum FieldType {
  /** Whole numbers that a double holds exactly. */
  INTEGER(ValueType.NUMBER),
  /** Whole numbers beyond 2^53. They are codes, and as doubles some would merge. */
  WIDE_INTEGER(ValueType.TEXT),
  /** Whole numbers of more than 18 digits, likewise. */
  LONG_INTEGER(ValueType.TEXT),
  NUMBER(ValueType.NUMBER),
  DATE(ValueType.DATE),
  TIMESTAMP(ValueType.TIMESTAMP),
  BOOLEAN(ValueType.BOOLEAN),
  TEXT(ValueType.TEXT);

  private final ValueType valueType;

  FieldType(ValueType valueType) {
    this.valueType = valueType;
  }

  public ValueType valueType() {
    return valueType;
  }
}
