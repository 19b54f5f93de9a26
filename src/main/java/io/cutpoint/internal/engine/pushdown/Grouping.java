package io.cutpoint.internal.engine.pushdown;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One GROUP BY over the relation. Each row gives some values, those give keys, and the rows are
 * grouped by the keys and their outcome. The builder's methods change it, and return it.
 */
final class Grouping {
  /** What keys and conditions call the width; see {@link #spanning}. */
  static final String WIDTH = "cp_width";

  /** An expression, and whether it is exact text rather than a number. */
  record Term(String sql, boolean isText) {
    static Term number(String sql) {
      return new Term(sql, false);
    }
  }

  final OutcomeSql outcomes;
  final List<SqlColumn> columns = new ArrayList<>();
  final List<Term> values = new ArrayList<>();
  final List<Term> keys = new ArrayList<>();
  @Nullable String width;
  @Nullable String condition;
  boolean isDistinct;

  /** How many of the relation's rows it reads; 0 for all. */
  int head;

  /** About how many groups there will be; 0 to fetch all, however many they are. */
  long expected;

  /** How many groups to fetch at least before giving up. */
  long most;

  Grouping(OutcomeSql outcomes, List<SqlColumn> columns) {
    this.outcomes = outcomes;
    this.columns.addAll(columns);
  }

  /** Counts the rows without their outcomes. Its value is the column's, where a row has weight. */
  static Grouping ofWeighed(SqlColumn column, OutcomeSql outcomes) {
    Grouping grouping = new Grouping(OutcomeSql.none(outcomes.sql()), List.of(column));
    outcomes.columns().forEach(grouping.columns::add);
    grouping.values.add(new Term(outcomes.ifWeighed(column.value()), column.isText()));
    return grouping;
  }

  static String valueName(int position) {
    return "cp_v" + position;
  }

  /** Adds a value that is a number, and returns what keys call it. */
  String value(String number) {
    values.add(Term.number(number));
    return valueName(values.size() - 1);
  }

  Grouping by(String number) {
    keys.add(Term.number(number));
    return this;
  }

  Grouping byValueOf(SqlColumn column) {
    keys.add(new Term(valueName(values.size()), column.isText()));
    values.add(new Term(column.key(), column.isText()));
    return this;
  }

  /**
   * Also asks for the least and the greatest of the first value, and for the weighted sums of its
   * distance from the first key and of the square of that. They follow the keys in the answer.
   *
   * @param cellWidth an expression for the keys to use, which is computed once
   */
  Grouping spanning(String cellWidth) {
    width = cellWidth;
    return this;
  }

  Grouping where(@Nullable String holds) {
    condition = holds;
    return this;
  }

  /** Rows with equal values count once. */
  Grouping distinct() {
    isDistinct = true;
    return this;
  }

  Grouping ofFirst(int rows) {
    head = rows;
    return this;
  }

  Grouping expecting(long groups, long atMost) {
    expected = groups;
    most = atMost;
    return this;
  }

  boolean countsEveryRow() {
    return head == 0 && condition == null && !isDistinct;
  }

  /** Groupings of one shape can share a statement. */
  List<Object> shape() {
    return List.of(
        outcomes.shape(),
        values.stream().map(Term::isText).toList(),
        keys.stream().map(Term::isText).toList(),
        List.of(width == null, condition == null, isDistinct, expected == 0),
        head);
  }
}
