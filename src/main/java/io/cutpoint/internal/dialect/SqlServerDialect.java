package io.cutpoint.internal.dialect;

import java.time.LocalDate;

/** SQL Server. */
final class SqlServerDialect extends Dialect {
  SqlServerDialect() {
    super("FLOAT", 128, "sqlserver", "mssql", "microsoftsqlserver");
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
  boolean hasNaN() {
    return false;
  }

  @Override
  public String truth(boolean value) {
    return value ? "1" : "0";
  }

  @Override
  String date(LocalDate date) {
    return "CAST('" + date + "' AS DATE)";
  }

  @Override
  String timestamp(String text) {
    return "CAST('" + text.replace(' ', 'T') + "' AS DATETIME2)";
  }

  @Override
  public String exactText(String expression) {
    return "CAST(CAST(" + expression + " AS NVARCHAR(MAX)) AS VARBINARY(MAX))";
  }

  @Override
  String exactLiteral(String text) {
    return "CAST(" + text(text) + " AS VARBINARY(MAX))";
  }

  @Override
  String oneRowAfter(int skipped) {
    return standardRowAfter(skipped);
  }

  @Override
  public String createOrReplace() {
    return "CREATE OR ALTER";
  }

  @Override
  String days(String date) {
    return "DATEDIFF(DAY, " + date(LocalDate.EPOCH) + ", " + date + ")";
  }

  @Override
  String seconds(String time, String typeName) {
    return toSeconds(
        "DATEDIFF_BIG(MICROSECOND, " + timestamp("1970-01-01 00:00:00") + ", " + time + ")");
  }

  @Override
  public String readableText(String exact) {
    return "CAST(" + exact + " AS NVARCHAR(MAX))";
  }

  @Override
  public String countOfRows() {
    return "COUNT_BIG(*)";
  }

  @Override
  public String anyRows(long count) {
    return "ORDER BY (SELECT NULL) OFFSET 0 ROWS FETCH NEXT " + count + " ROWS ONLY";
  }
}
