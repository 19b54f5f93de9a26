package io.cutpoint.internal.dialect;

import org.jspecify.annotations.Nullable;

/**
 * A piece of SQL that databases spell differently, with its commonest spelling. {@code {0}} and
 * {@code {1}} stand for its parts. Null means that a dialect has it only if it spells it.
 */
enum Phrase {
  /** The literal of a double with these digits. */
  FINITE(null),
  /** The literal of a date, such as 2025-01-31. */
  DATE("DATE '{0}'"),
  /** A bare literal takes the column's type: UTC if that has a zone, else as it reads. */
  TIMESTAMP("'{0}+00:00'"),
  /** A date column in the form that compares with {@link #DATE}. */
  COMPARABLE_DATE("{0}"),
  COMPARABLE_TIME("{0}"),
  /** Of a date, since 1970-01-01. */
  DAYS("DATEDIFF(DAY, DATE '1970-01-01', {0})"),
  /** Of a time, since 1970-01-01 00:00: in UTC if it has a zone, and otherwise as it reads. */
  MICROSECONDS(null),
  /** Holds for a double that is neither NULL nor NaN. */
  IS_NUMBER(null),
  /** Any text, in a form that compares and groups character by character. */
  EXACT_TEXT("CAST({0} AS VARCHAR)"),
  /** A literal in that form. */
  EXACT_LITERAL("{0}"),
  /** That form as text again. */
  READABLE_TEXT("{0}"),
  /** The value {0}, held from {1} to {2}. */
  CLAMP("LEAST({2}, GREATEST({1}, {0}))"),
  /** Of the list {0}, the greatest at rank {1} from 1, which is {2} from 0. */
  NTH_GREATEST(null),
  REMAINDER("{0} % {1}"),
  ALIASED("{0} AS {1}"),
  /** Keeps one row of a query, after so many. */
  ONE_ROW_AFTER("LIMIT 1 OFFSET {0}"),
  /** Keeps any rows of a query, up to so many. */
  ANY_ROWS("LIMIT {0}"),
  CREATE_OR_REPLACE("CREATE OR REPLACE"),
  COUNT_OF_ROWS("COUNT(*)"),
  /** Follows a subquery so that its columns are computed once, however often they are used. */
  FENCE(""),
  /** Of a text, in 28 bits. */
  HASH(null),
  /** A list of columns as one text. */
  TEXT_OF_ROW(null);

  static final String STANDARD_ROW_AFTER = "OFFSET {0} ROWS FETCH NEXT 1 ROWS ONLY";
  static final String STANDARD_ROWS = "FETCH FIRST {0} ROWS ONLY";

  final @Nullable String usual;

  Phrase(@Nullable String usual) {
    this.usual = usual;
  }
}
