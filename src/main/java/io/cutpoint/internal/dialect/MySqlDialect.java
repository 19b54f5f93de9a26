package io.cutpoint.internal.dialect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.HexFormat;
import java.util.List;

/** MySQL and MariaDB. */
final class MySqlDialect extends Dialect {
  MySqlDialect() {
    super("DOUBLE", 64, "mysql", "mariadb");
    declare(Trait.NO_NAN, Trait.NO_INFINITY, Trait.UNNAMED_VALUES);
    spell(Phrase.TIMESTAMP, "TIMESTAMP '{0}'");
    spell(Phrase.DAYS, "DATEDIFF({0}, '1970-01-01')");
    spell(Phrase.MICROSECONDS, "TIMESTAMPDIFF(MICROSECOND, '1970-01-01', {0})");
    spell(Phrase.EXACT_TEXT, "CAST(CONVERT({0} USING utf8mb4) AS BINARY)");
    spell(Phrase.READABLE_TEXT, "CONVERT({0} USING utf8mb4)");
    spell(Phrase.HASH, "CAST(CONV(LEFT(MD5({0}), 7), 16, 10) AS UNSIGNED)");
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
  public String textOfRow(List<String> columns) {
    return columns.stream()
        .map(column -> "COALESCE(" + exactText(column) + ", '')")
        .collect(joining(", ", "CONCAT_WS(',', ", ")"));
  }
}
