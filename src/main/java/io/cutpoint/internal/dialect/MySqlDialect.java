package io.cutpoint.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.HexFormat;
import java.util.List;

/** MySQL and MariaDB. */
final class MySqlDialect extends Dialect {
  MySqlDialect() {
    super("DOUBLE", 64, "mysql", "mariadb");
  }

  @Override
  String quote(String name) {
    return Quoting.between("`", name, "`");
  }

  @Override
  String plainText(String text) {
    return "_utf8mb4" + super.plainText(text);
  }

  @Override
  String fragileText(String text) {
    return "_utf8mb4 X'" + HexFormat.of().formatHex(text.getBytes(UTF_8)) + "'";
  }

  @Override
  boolean hasNaN() {
    return false;
  }

  @Override
  String timestamp(String text) {
    return "TIMESTAMP '" + text + "'";
  }

  @Override
  public String exactText(String expression) {
    return "CAST(CONVERT(" + expression + " USING utf8mb4) AS BINARY)";
  }

  @Override
  public String numbers(int count) {
    return numbersByUnion(count);
  }

  @Override
  String days(String date) {
    return "DATEDIFF(" + date + ", '1970-01-01')";
  }

  @Override
  String seconds(String time, String typeName) {
    return toSeconds("TIMESTAMPDIFF(MICROSECOND, '1970-01-01', " + time + ")");
  }

  @Override
  public String readableText(String exact) {
    return "CONVERT(" + exact + " USING utf8mb4)";
  }

  @Override
  public String hashOf(String text) {
    return "CAST(CONV(LEFT(MD5(" + text + "), 7), 16, 10) AS UNSIGNED)";
  }

  @Override
  public String textOfRow(List<String> columns) {
    return columns.stream()
        .map(column -> "COALESCE(" + exactText(column) + ", '')")
        .collect(joining(", ", "CONCAT_WS(',', ", ")"));
  }
}
