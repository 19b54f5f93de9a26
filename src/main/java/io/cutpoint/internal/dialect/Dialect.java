package io.cutpoint.internal.dialect;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.data.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How one database spells SQL. A database's class declares its {@link Trait}s, spells each {@link
 * Phrase} in which it differs, and overrides a method only where a template cannot do.
 */
public abstract class Dialect extends Lexicon {
  /** Stands for the name of a type that is unknown, and may be any that holds numbers. */
  public static final String ANY_NUMBER = "any number";

  Dialect(String doubleType, int nameBytes, String... names) {
    super(doubleType, nameBytes, names);
  }

  // Conditions.

  /**
   * The conditions on a number or time.
   *
   * @param typeName the database's name for the expression's type; empty if unknown
   * @param unit the type whose days or seconds the constants count
   */
  public final Operand operand(String expression, ValueType type, String typeName, ValueType unit) {
    return type.isTemporal()
        ? new TimeOperand(this, expression, type, unit)
        : numberOperand(expression, type, typeName);
  }

  Operand numberOperand(String expression, ValueType type, String typeName) {
    return new DoubleOperand(this, asDouble(expression, type, typeName));
  }

  /** Compares character by character, whatever the column's type, collation and padding rule. */
  public List<String> isAmongTexts(String expression, List<String> texts) {
    return plusList(
        List.of(), exactText(expression), texts.stream().map(this::exactLiteral).toList());
  }

  /** Adds tests against a list of literals, unless it is empty. */
  final List<String> plusList(List<String> alternatives, String subject, List<String> literals) {
    List<String> all = new ArrayList<>(alternatives);
    for (int from = 0; from < literals.size(); from += longestList()) {
      List<String> some = literals.subList(from, Math.min(from + longestList(), literals.size()));
      all.add(subject + " IN (" + String.join(", ", some) + ")");
    }
    return all;
  }

  int longestList() {
    return 1 << 30;
  }

  public final String exactText(String expression) {
    return say(Phrase.EXACT_TEXT, expression);
  }

  String exactLiteral(String text) {
    return say(Phrase.EXACT_LITERAL, text(text));
  }

  // Expressions and statements.

  /** The expression, held within {@code -limit} and {@code limit}. */
  public String clamp(String expression, double limit) {
    return say(Phrase.CLAMP, expression, number(-limit), number(limit));
  }

  /**
   * The n-th greatest of some whole numbers, counted from 1. Only the subquery's select list refers
   * to the outer row, since H2 and MariaDB have no lateral tables.
   */
  public String nthGreatest(List<String> keys, int rank) {
    if (spells(Phrase.NTH_GREATEST)) {
      return say(Phrase.NTH_GREATEST, String.join(", ", keys), rank, rank - 1);
    }
    StringBuilder pick = new StringBuilder("CASE r.n");
    for (int n = 1; n <= keys.size(); n++) {
      pick.append(" WHEN ").append(n).append(" THEN ").append(keys.get(n - 1));
    }
    return "(SELECT %s END\nFROM %s ORDER BY 1 DESC %s)"
        .formatted(pick, numbers(keys.size()), say(Phrase.ONE_ROW_AFTER, rank - 1));
  }

  public String remainder(String dividend, long divisor) {
    return say(Phrase.REMAINDER, dividend, divisor);
  }

  public String aliased(String table, String alias) {
    return say(Phrase.ALIASED, table, alias);
  }

  /** A table {@code r} whose column {@code n} counts from 1. */
  public String numbers(int count) {
    IntStream all = IntStream.rangeClosed(1, count);
    return has(Trait.UNNAMED_VALUES)
        ? all.mapToObj(n -> "SELECT " + n + " AS n").collect(joining(" UNION ALL ", "(", ") AS r"))
        : all.mapToObj(n -> "(" + n + ")").collect(joining(", ", "(VALUES ", ") AS r (n)"));
  }

  public boolean needsAliases() {
    return has(Trait.NEEDS_ALIASES);
  }

  /** The words before VIEW that let it replace another. */
  public String createOrReplace() {
    return say(Phrase.CREATE_OR_REPLACE);
  }

  // Scans.

  /** A column of any type but text as the double that {@link ValueType} describes. */
  public String asDouble(String column, ValueType type, String typeName) {
    return switch (type) {
      case DATE -> toDouble(say(Phrase.DAYS, column));
      case TIMESTAMP -> seconds(column, typeName);
      case BOOLEAN ->
          toDouble(
              "CASE WHEN %1$s = %2$s THEN 0 WHEN %1$s IS NOT NULL THEN 1 END"
                  .formatted(column, truth(false)));
      default -> toDouble(column);
    };
  }

  String seconds(String time, String typeName) {
    return toSeconds(say(Phrase.MICROSECONDS, time));
  }

  final String toSeconds(String microseconds) {
    return toDouble(microseconds) + " / " + number(1e6);
  }

  /**
   * Holds for a value that {@link #asDouble} would misread; null where columns keep to their types.
   */
  public @Nullable String isMistyped(String column, ValueType type) {
    return null;
  }

  public String readableText(String exact) {
    return say(Phrase.READABLE_TEXT, exact);
  }

  public String countOfRows() {
    return say(Phrase.COUNT_OF_ROWS);
  }

  public String anyRows(long count) {
    return say(Phrase.ANY_ROWS, count);
  }

  public String fence() {
    return say(Phrase.FENCE);
  }

  public boolean isColumnar() {
    return has(Trait.COLUMNAR);
  }

  public boolean prefersArithmetic() {
    return has(Trait.CHEAP_ARITHMETIC);
  }

  /** A hash of 28 bits; null if the database has none. */
  public @Nullable String hashOf(String text) {
    return spells(Phrase.HASH) ? say(Phrase.HASH, text) : null;
  }

  /** The values of a row, as one text. */
  public String textOfRow(List<String> columns) {
    return spells(Phrase.TEXT_OF_ROW)
        ? say(Phrase.TEXT_OF_ROW, String.join(", ", columns))
        : columns.stream()
            .map(column -> "COALESCE(CAST(" + column + " AS VARCHAR), '')")
            .collect(joining(" || ',' || "));
  }
}
