package io.cutpoint.internal.dialect;

import io.cutpoint.internal.util.Errors;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Every dialect. */
public final class Dialects {
  public static final Dialect POSTGRES = new PostgresDialect();
  public static final Dialect H2 = new H2Dialect();
  public static final Dialect SPARK = new SparkDialect();

  private static final List<Dialect> ALL =
      List.of(
          POSTGRES,
          H2,
          SPARK,
          new DuckDbDialect(),
          new SqliteDialect(),
          new MySqlDialect(),
          new ClickHouseDialect(),
          new SqlServerDialect(),
          new OracleDialect(),
          new SnowflakeDialect(),
          new BigQueryDialect(),
          new TrinoDialect());

  private Dialects() {}

  public static List<String> labels() {
    return ALL.stream().map(Dialect::label).toList();
  }

  /** Takes a label, or another usual name of the product, in any case. */
  public static Optional<Dialect> find(String name) {
    String wanted = name.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
    return ALL.stream().filter(dialect -> dialect.isCalled(wanted)).findFirst();
  }

  public static Dialect named(String name) {
    return find(name)
        .orElseThrow(
            () ->
                Errors.invalid(
                    "unknown dialect %s; use one of %s"
                        .formatted(Errors.quote(name), String.join(", ", labels()))));
  }
}
