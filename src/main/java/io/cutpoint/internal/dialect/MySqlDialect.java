package io.cutpoint.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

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
  String exactText(String expression) {
    return "CAST(CONVERT(" + expression + " USING utf8mb4) AS BINARY)";
  }

  @Override
  String numbers(int count) {
    return numbersByUnion(count);
  }
}
