package io.cutpoint.internal.dialect;

/** A way in which a database departs from the usual. */
enum Trait {
  /** It stores unquoted names in upper case, as the standard says. */
  UPPER_CASE,
  /** Names that differ only in case are different columns. */
  CASE_SENSITIVE,
  /** Even plain text is written with escapes, as a quote cannot be doubled. */
  ALWAYS_ESCAPES,
  NO_NAN,
  NO_INFINITY,
  /** True and false are 1 and 0. */
  NO_BOOLEANS,
  /** The columns of VALUES cannot be named. */
  UNNAMED_VALUES,
  /** A selected column has a sure name only where there is an AS. */
  NEEDS_ALIASES,
  /** A scan reads only the columns that it needs, so that sharing one saves nothing. */
  COLUMNAR,
  /** Arithmetic never fails, and is cheaper than a few comparisons. */
  CHEAP_ARITHMETIC
}
