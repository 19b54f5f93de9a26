package io.cutpoint.internal.dialect;

/** SQL Server. */
final class SqlServerDialect extends Dialect {
  SqlServerDialect() {
    super("FLOAT", 128, "sqlserver", "mssql", "microsoftsqlserver");
    declare(Trait.NO_NAN, Trait.NO_INFINITY, Trait.NO_BOOLEANS);
    spell(Phrase.DATE, "CAST('{0}' AS DATE)");
    spell(Phrase.DAYS, "DATEDIFF(DAY, CAST('1970-01-01' AS DATE), {0})");
    spell(
        Phrase.MICROSECONDS,
        "DATEDIFF_BIG(MICROSECOND, CAST('1970-01-01T00:00:00' AS DATETIME2), {0})");
    spell(Phrase.EXACT_TEXT, "CAST(CAST({0} AS NVARCHAR(MAX)) AS VARBINARY(MAX))");
    spell(Phrase.EXACT_LITERAL, "CAST({0} AS VARBINARY(MAX))");
    spell(Phrase.READABLE_TEXT, "CAST({0} AS NVARCHAR(MAX))");
    spell(Phrase.ONE_ROW_AFTER, Phrase.STANDARD_ROW_AFTER);
    spell(Phrase.ANY_ROWS, "ORDER BY (SELECT NULL) OFFSET 0 ROWS FETCH NEXT {0} ROWS ONLY");
    spell(Phrase.CREATE_OR_REPLACE, "CREATE OR ALTER");
    spell(Phrase.COUNT_OF_ROWS, "COUNT_BIG(*)");
  }

  @Override
  String quote(String name) {
    return Quoting.between("[", name, "]");
  }

  @Override
  String plainText(String text) {
    return "N" + super.plainText(text);
  }

  @Override
  String fragileText(String text) {
    return Quoting.splice("CAST(N'' AS NVARCHAR(MAX)) + N'", text, "' + NCHAR(%d) + N'");
  }

  @Override
  String timestamp(String text) {
    return "CAST('" + text.replace(' ', 'T') + "' AS DATETIME2)";
  }
}
