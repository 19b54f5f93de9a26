package io.cutpoint.internal.engine.postgres;

import io.cutpoint.CutpointException;
import io.cutpoint.CutpointException.Reason;
import io.cutpoint.internal.data.ValueType;
import org.jspecify.annotations.Nullable;

/** The letters that {@code values.h} gives to value types. */
final class TypeLetters {
  private TypeLetters() {}

  /** Null for a column that is absent or cannot be binned. */
  static @Nullable ValueType of(char letter) {
    return switch (letter) {
      case 'n' -> ValueType.NUMBER;
      case 'r' -> ValueType.REAL;
      case 'd' -> ValueType.DATE;
      case 's' -> ValueType.TIMESTAMP;
      case 'b' -> ValueType.BOOLEAN;
      case 't' -> ValueType.TEXT;
      case '-' -> null;
      default -> throw damagedPartial();
    };
  }

  static CutpointException damagedPartial() {
    return new CutpointException(Reason.DAMAGED, "a partial aggregate state is damaged");
  }
}
