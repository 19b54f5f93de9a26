package io.cutpoint.internal.function;

/** What an argument, a result or a table's column holds. Each engine has its own type for it. */
public enum SqlType {
  /** A value to bin, a target or a weight. */
  VALUE,
  SKETCH,
  MODEL,
  OPTIONS,
  /** Any other JSON. */
  JSON,
  /** The name of a table or view, which the engine turns into a {@code Source}. */
  RELATION,
  TEXT,
  NUMBER,
  INTEGER,
  BOOLEAN
}
