package io.cutpoint.internal.dialect;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.data.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How one database spells SQL. The methods here give the commonest spelling, and a database's class
 * overrides those where it differs.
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

  /** A date column in the form that compares with {@link #date}. */
  String comparableDate(String expression) {
    return expression;
  }

  /** A timestamp column in the form that compares with {@link #timestamp}. */
  String comparableTime(String expression) {
    return expression;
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

  /** Any text in a form that compares and groups character by character. */
  public abstract String exactText(String expression);

  String exactLiteral(String text) {
    return text(text);
  }

  // Expressions and statements.

  /** The expression, held within {@code -limit} and {@code limit}. */
  public String clamp(String expression, double limit) {
    return "LEAST(" + number(limit) + ", GREATEST(" + number(-limit) + ", " + expression + "))";
  }

  /**
   * The n-th greatest of some whole numbers, counted from 1. Only the subquery's select list refers
   * to the outer row, since H2 and MariaDB have no lateral tables.
   */
  public String nthGreatest(List<String> keys, int rank) {
    StringBuilder pick = new StringBuilder("CASE r.n");
    for (int n = 1; n <= keys.size(); n++) {
      pick.append(" WHEN ").append(n).append(" THEN ").append(keys.get(n - 1));
    }
    return "(SELECT "
        + pick
        + " END\nFROM "
        + numbers(keys.size())
        + " ORDER BY 1 DESC "
        + oneRowAfter(rank - 1)
        + ")";
  }

  public String remainder(String dividend, long divisor) {
    return dividend + " % " + divisor;
  }

  public String aliased(String table, String alias) {
    return table + " AS " + alias;
  }

  /** A table {@code r} whose column {@code n} counts from 1. */
  public String numbers(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(n -> "(" + n + ")")
        .collect(joining(", ", "(VALUES ", ") AS r (n)"));
  }

  /** Likewise, where the columns of VALUES cannot be named. */
  static String numbersByUnion(int count) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(n -> "SELECT " + n + " AS n")
        .collect(joining(" UNION ALL ", "(", ") AS r"));
  }

  String oneRowAfter(int skipped) {
    return "LIMIT 1 OFFSET " + skipped;
  }

  static String standardRowAfter(int skipped) {
    return "OFFSET " + skipped + " ROWS FETCH NEXT 1 ROWS ONLY";
  }

  /** Whether a selected column has a sure name only where there is an AS. */
  public boolean needsAliases() {
    return false;
  }

  /** The words before VIEW that let it replace another. */
  public String createOrReplace() {
    return "CREATE OR REPLACE";
  }

  // Scans.

  /** A column of any type but text as the double that {@link ValueType} describes. */
  public String asDouble(String column, ValueType type, String typeName) {
    return switch (type) {
      case DATE -> toDouble(days(column));
      case TIMESTAMP -> seconds(column, typeName);
      case BOOLEAN ->
          toDouble(
              "CASE WHEN "
                  + column
                  + " = "
                  + truth(false)
                  + " THEN 0 WHEN "
                  + column
                  + " IS NOT NULL THEN 1 END");
      default -> toDouble(column);
    };
  }

  /** Since 1970-01-01. */
  abstract String days(String date);

  /** Since 1970-01-01 00:00, in UTC if the time has a zone and otherwise as it reads. */
  abstract String seconds(String time, String typeName);

  final String toSeconds(String microseconds) {
    return toDouble(microseconds) + " / " + number(1e6);
  }

  /**
   * Holds for a value that {@link #asDouble} would misread; null where columns keep to their types.
   */
  public @Nullable String isMistyped(String column, ValueType type) {
    return null;
  }

  /** Turns {@link #exactText} back into text. */
  public String readableText(String exact) {
    return exact;
  }

  public String countOfRows() {
    return "COUNT(*)";
  }

  /** What follows a query to keep only some of its rows. */
  public String anyRows(long count) {
    return "LIMIT " + count;
  }

  static String standardRows(long count) {
    return "FETCH FIRST " + count + " ROWS ONLY";
  }

  /** What follows a subquery so that its columns are computed once, however often they are used. */
  public String fence() {
    return "";
  }

  /** Whether a scan reads only the columns that it needs, so that sharing one saves nothing. */
  public boolean isColumnar() {
    return false;
  }

  /** Whether arithmetic never fails, and is cheaper than a few comparisons. */
  public boolean prefersArithmetic() {
    return false;
  }

  /** A hash of 28 bits; null if the database has none. */
  public @Nullable String hashOf(String text) {
    return null;
  }

  /** The values of a row, as one text. */
  public String textOfRow(List<String> columns) {
    return columns.stream()
        .map(column -> "COALESCE(CAST(" + column + " AS VARCHAR), '')")
        .collect(joining(" || ',' || "));
  }
}
