package io.cutpoint;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The API gives an empty optional where SQL gives NULL. */
final class Optionals {
  private Optionals() {}

  static OptionalDouble of(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
