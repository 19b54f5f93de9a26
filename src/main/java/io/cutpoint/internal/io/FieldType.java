package io.cutpoint.internal.io;

import io.cutpoint.internal.data.ValueType;

/** The types that a file's column can have. */
public enum FieldType {
  /** Whole numbers of at most 18 digits. */
  INTEGER(ValueType.NUMBER),
  /** Whole numbers too long for 64 bits, which a double would round. */
  LONG_INTEGER(ValueType.NUMBER),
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
