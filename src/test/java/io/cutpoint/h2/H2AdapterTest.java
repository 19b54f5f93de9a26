package io.cutpoint.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cutpoint.internal.engine.jdbc.Installer;
import io.cutpoint.suite.Data;
import io.cutpoint.suite.JdbcEngine;
import io.cutpoint.suite.Row;
import io.cutpoint.suite.SqlFailure;
import io.cutpoint.suite.StoredModel;
import io.cutpoint.testing.H2Databases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is particular to H2. */
class H2AdapterTest {
  @AutoClose private final JdbcEngine db = H2Databases.installed();

  @Test
  void theMigrationsSitBesideAnApplicationsOwn(@TempDir Path folder) throws IOException {
    String url = "jdbc:h2:" + folder.resolve("app");
    Flyway application =
        Flyway.configure().dataSource(url, "", "").locations("filesystem:" + folder).load();
    Files.writeString(
        folder.resolve("V1__table.sql"), "CREATE TABLE t AS SELECT x FROM SYSTEM_RANGE(1, 9)");
    application.migrate();

    assertThat(Installer.install(H2Databases.dataSource(url))).isPositive();
    assertThat(Installer.install(H2Databases.dataSource(url))).isZero();
    Files.writeString(
        folder.resolve("V2__model.sql"),
        "CREATE TABLE m AS SELECT bin_bucket(x, 2) AS model FROM t");
    assertThat(
            Flyway.configure()
                .configuration(application.getConfiguration())
                .load()
                .migrate()
                .migrationsExecuted)
        .isOne();
    try (JdbcEngine reopened = new JdbcEngine(url)) {
      assertThat(reopened.row("SELECT bin_index(model, 5) AS bin FROM m").integer("bin"))
          .isEqualTo(2);
    }
  }

  @Test
  void aWorkingSchemaAndLowerCaseNamesWork() {
    String url =
        "jdbc:h2:mem:lower;MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;INIT=CREATE SCHEMA IF NOT EXISTS risk\\;SET SCHEMA risk";
    try (JdbcEngine lower = new JdbcEngine(url)) {
      Installer.install(H2Databases.dataSource(url));
      Data.column(1, 2, 3, 4).into(lower, "t", "x INT");
      lower.execute(
          "CREATE VIEW v AS WITH m AS (SELECT bin_quantile(x, 2) AS model FROM t) SELECT * FROM m");

      assertThat(lower.query("SELECT n FROM bin_table((SELECT model FROM v))"))
          .extracting(row -> row.number("n"))
          .containsExactly(2.0, 2.0);
      assertThat(lower.fit("bin_fit_table('risk.t', NULL)", "").summary().text("variable"))
          .isEqualTo("x");
    }
  }

  @Test
  void h2sOwnTypesNeedNoCasts() {
    db.execute(
        """
        CREATE TABLE t AS SELECT CAST(x AS TINYINT) AS tiny, CAST(x AS DECFLOAT) AS decimal_float,
          CAST(CASE WHEN x < 3 THEN 'low' ELSE 'high' END AS ENUM('low', 'high')) AS level,
          CAST(CASE WHEN x < 3 THEN 'a' ELSE 'b' END AS CLOB) AS long_text,
          DATEADD(DAY, x, TIMESTAMP WITH TIME ZONE '2024-01-01 00:00:00+02') AS moment
        FROM SYSTEM_RANGE(1, 4)
        """);
    StoredModel all = db.fit("bin_fit_table('t', NULL, JSON '{\"bins\": 2}')", "");

    for (String column : List.of("tiny", "decimal_float", "level", "long_text", "moment")) {
      db.store(
          "kept",
          "SELECT CAST(model AS CLOB) AS as_clob, model FORMAT JSON AS as_json FROM "
              + all.variable(column).name());
      List<Row> counts =
          db.query(
              "SELECT count(*) AS n FROM (SELECT bin_index(as_clob, %1$s) AS a, bin_index(as_json, %1$s) AS b FROM t, kept) WHERE a = b GROUP BY a"
                  .formatted(column));
      assertThat(counts).as(column).extracting(row -> row.integer("n")).containsExactly(2, 2);
    }
    assertThat(
            db.row(
                    "SELECT bin_describe(bin_sketch(tiny, JSON '{\"special_codes\": [1]}')) AS d FROM t")
                .text("d"))
        .contains("\"special\":1");
  }

  @Test
  void oddNamesAreQuoted() {
    db.execute(
        "CREATE TABLE \"my \"\"t\"\"; x\" AS SELECT x AS \"a\"\"; DROP\", x > 5 AS \"Select\" FROM SYSTEM_RANGE(1, 9)");

    for (String relation : List.of("my \"t\"; x", "public.\"my \"\"t\"\"; x\"")) {
      assertThat(
              db.fit("bin_fit_table(" + db.literal(relation) + ", 'select')", "")
                  .summary()
                  .text("variable"))
          .isEqualTo("a\"; DROP");
    }
  }

  @Test
  void aFitRunsWithTheCallersRights() {
    Data.column(1, 2).into(db, "secret", "x INT");
    Data.column(1, 2).into(db, "granted", "x INT");
    db.execute("CREATE USER analyst PASSWORD ''");
    db.execute("GRANT SELECT ON granted TO analyst");

    try (JdbcEngine analyst = new JdbcEngine(db.url() + ";USER=analyst")) {
      assertThat(analyst.row("SELECT bin_fit_table('granted', NULL) AS m").text("m"))
          .contains("cutpoint-model");
      assertThatThrownBy(() -> analyst.query("SELECT bin_fit_table('secret', NULL)"))
          .hasMessageContaining("Not enough rights");
    }
  }

  @Test
  void aViewThatVariesBetweenScansIsCaught() {
    db.execute("CREATE VIEW noise AS SELECT RAND() AS x FROM SYSTEM_RANGE(1, 500)");

    assertThatThrownBy(() -> db.query("SELECT bin_fit_table('noise', NULL, '{\"cells\": 16}')"))
        .isInstanceOfSatisfying(SqlFailure.class, e -> assertThat(e.sqlState()).isEqualTo("40001"))
        .hasMessageContaining("changed between two scans");
  }

  @Test
  void aSecondFitSeesNewRows() {
    Data.column(1, 2).into(db, "t", "x INT");
    String count = "SELECT amount FROM bin_stats(bin_fit_table('t', NULL)) WHERE statistic = 'n'";

    assertThat(db.row(count).integer("amount")).isEqualTo(2);
    db.execute("INSERT INTO t VALUES (3)");
    assertThat(db.row(count).integer("amount")).isEqualTo(3);
  }

  @Test
  void aFitRunsOnceInEachStatement() {
    db.execute(
        """
      CREATE TABLE t AS SELECT x, MOD(x, 3) = 0 OR x > 80 AS y FROM SYSTEM_RANGE(1, 100);
      SET @rows = 0;
      CREATE VIEW counted AS SELECT * FROM t WHERE SET(@rows, @rows + 1) > 0""");
    String fit = "SELECT bin_scorecard(bin_fit_table('counted', 'y'), 'counted', 'y') AS model";
    db.query(fit);
    int once = db.row("SELECT @rows AS n").integer("n");

    String scores =
        "WITH m AS (" + fit + ") SELECT bin_points(model, x) AS points FROM t LEFT JOIN m ON TRUE";
    db.query(scores);
    db.execute("CREATE TABLE scored AS " + scores);

    assertThat(once).isPositive();
    assertThat(db.row("SELECT @rows AS n").integer("n")).isEqualTo(3 * once);
  }

  @Test
  void installRestoresWhatWasDropped() {
    DataSource source = H2Databases.dataSource(db.url());
    db.execute("DROP ALIAS bin_iv; DROP AGGREGATE bin_bucket");
    assertThat(Installer.install(source)).isPositive();
    db.execute("DROP TABLE \"cutpoint_schema_history\"");
    assertThat(Installer.install(source)).isZero();
    db.execute("DROP ALIAS bin_index");
    assertThat(Installer.install(source)).isPositive();

    assertThat(
            db.row("SELECT bin_index(bin_bucket(x, 2), 9) AS bin FROM SYSTEM_RANGE(1, 9)")
                .integer("bin"))
        .isEqualTo(2);
  }

  @Test
  void installAsksNothingOfAnOrdinaryUserIfAllIsThere() {
    db.execute("CREATE USER application PASSWORD ''");
    JdbcDataSource source = new JdbcDataSource();
    source.setURL(db.url());
    source.setUser("application");

    assertThat(Installer.install(source)).isZero();
  }

  @Test
  void theQueryTimeoutEndsALongSolve() {
    Data.generate(
            20_000, 1, (i, random) -> Data.cells(i, Data.outcome(Math.sin(i / 900.0), random)))
        .into(db, "t", "x INT, y INT");
    db.store("s", "SELECT bin_sketch(x, y) AS sketch FROM t");
    String hard =
        """
        {"monotonic_trend": "none", "min_bin_size": 0, "max_pvalue": 0.2, "max_pvalue_policy": "all",
         "gamma": 0.3, "prebinning_method": "quantile", "max_n_prebins": 300}
        """;
    db.execute("SET QUERY_TIMEOUT 300");

    assertThatThrownBy(() -> db.query("SELECT bin_fit(sketch, '" + hard + "') FROM s"))
        .isInstanceOfSatisfying(SqlFailure.class, e -> assertThat(e.sqlState()).isEqualTo("57014"))
        .hasMessageContaining("the statement was cancelled");
    db.execute("SET QUERY_TIMEOUT 0");
    assertThat(db.fit("bin_fit(sketch)", "FROM s").splits()).isNotEmpty();
  }

  @Test
  void aWrongCallIsOneShortMessage() {
    assertThatThrownBy(() -> db.query("SELECT bin_optimal(1)"))
        .hasMessageContaining("call bin_optimal(x, y [, w] [, options])");
    assertThatThrownBy(() -> db.query("SELECT bin_sketch(TIME '12:00:00')"))
        .hasMessageStartingWith("cannot bin a value of type");
    assertThatThrownBy(() -> db.query("SELECT bin_merge(1)"))
        .hasMessageStartingWith("the argument is not a sketch");
  }
}
