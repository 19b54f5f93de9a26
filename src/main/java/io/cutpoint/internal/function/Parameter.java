package io.cutpoint.internal.function;

/**
 * A parameter of a function, or a column of its result.
 *
 * @param optional whether it may be left out, with all after it
 * @param nullable whether a NULL there means "none"; any other NULL makes the result NULL
 */
public record Parameter(String name, SqlType type, boolean optional, boolean nullable) {
  static final Parameter MODEL = of("model", SqlType.MODEL);
  static final Parameter SKETCH = of("sketch", SqlType.SKETCH);
  static final Parameter RELATION = of("relation", SqlType.RELATION);
  static final Parameter X = of("x", SqlType.VALUE).orNull();
  static final Parameter OPTIONS = of("options", SqlType.OPTIONS).orAbsent();

  static Parameter of(String name, SqlType type) {
    return new Parameter(name, type, false, false);
  }

  static Parameter text(String name) {
    return of(name, SqlType.TEXT);
  }

  static Parameter number(String name) {
    return of(name, SqlType.NUMBER);
  }

  Parameter named(String other) {
    return new Parameter(other, type, optional, nullable);
  }

  Parameter orNull() {
    return new Parameter(name, type, optional, true);
  }

  Parameter orAbsent() {
    return new Parameter(name, type, true, true);
  }
}
