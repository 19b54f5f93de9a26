package io.cutpoint.internal.engine.pushdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cutpoint.BinOptions;
import io.cutpoint.Cutpoint;
import io.cutpoint.Dataset;
import io.cutpoint.Model;
import io.cutpoint.ScanMode;
import io.cutpoint.internal.binning.table.TableJob;
import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.engine.jdbc.Relation;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.suite.JdbcEngine;
import io.cutpoint.testing.PostgresServer;
import io.cutpoint.testing.SameModels;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a database without the extension, and its administrator, can expect of a fit. */
class PostgresScanTest {
  private static final BinOptions COARSE = BinOptions.NONE.with("cells", 64);

  private static String url;

  @BeforeAll
  static void createTable() {
    url = PostgresServer.newDatabase();
    PostgresServer.execute(
        url,
        """
        CREATE TABLE t AS SELECT sqrt(i) AS x, (1 + i / 1e7)::real AS r, (i % 50)::oid AS o, (i % 40)::money AS m,
          ((i * i) % 1009 < i / 4)::int AS bad FROM generate_series(1, 3000) i""");
  }

  @Test
  void aRoleWithOnlySelectOnAReadOnlyConnectionGetsTheExtensionsModel() throws SQLException {
    String role = "reader_" + PostgresServer.nameOf(url);
    String installed = PostgresServer.newDatabaseWith("TEMPLATE " + PostgresServer.nameOf(url));
    PostgresServer.execute(installed, "CREATE EXTENSION cutpoint");
    PostgresServer.execute(
        url,
        "CREATE ROLE %1$s LOGIN PASSWORD 'reader'; GRANT SELECT ON t TO %1$s; REVOKE TEMP ON DATABASE %2$s FROM PUBLIC; ALTER ROLE %1$s SET default_transaction_read_only = on"
            .formatted(role, PostgresServer.nameOf(url)));
    List<String> sent = new ArrayList<>();

    try (Connection reader =
            DriverManager.getConnection(
                url.replaceFirst("\\?.*", "?readOnly=true"), role, "reader");
        Connection owner = DriverManager.getConnection(installed)) {
      Dataset rows = Cutpoint.on(reader).table("t").explain(sent::add);
      Dataset inDatabase = Cutpoint.on(owner).table("t").scan(ScanMode.EXTENSION);

      SameModels.assertSame(rows.fit("bad", COARSE), inDatabase.fit("bad", COARSE));
      SameModels.assertSame(rows.build("bad", COARSE), inDatabase.build("bad", COARSE));
      assertThatThrownBy(() -> rows.scan(ScanMode.EXTENSION).fit("bad"))
          .hasMessageContaining("not installed");
    }
    assertThat(sent)
        .anyMatch(sql -> sql.contains("GROUP BY"))
        .allMatch(
            sql -> sql.matches("(?s)(SELECT|SET LOCAL|SET TRANSACTION|DECLARE|FETCH|CLOSE) .*"));
  }

  @ParameterizedTest
  @EnumSource(names = {"SQL", "STREAM"})
  void settingsEndWithTheTransactionAndChangeNoBin(ScanMode mode) throws SQLException {
    try (JdbcEngine usual = new JdbcEngine(url);
        JdbcEngine odd =
            new JdbcEngine(url + "&preferQueryMode=simple", "SET extra_float_digits = 0")) {
      String settings =
          "SELECT string_agg(name || setting, ',' ORDER BY name) AS settings FROM pg_settings";
      String before = odd.query(settings).get(0).text("settings");
      Model model =
          Cutpoint.on(odd.connection())
              .query(
                  "SELECT *, current_setting('transaction_isolation') || ', ' || current_setting('default_transaction_isolation') AS isolation FROM t")
              .scan(mode)
              .fit("bad");

      assertThat(model.variable("isolation").bins().get(0).categories())
          .containsExactly("repeatable read, read committed");
      assertThat(model.variable("r").bins())
          .isEqualTo(
              Cutpoint.on(usual.connection())
                  .table("t")
                  .scan(mode)
                  .fit("bad")
                  .variable("r")
                  .bins());
      assertThat(odd.query(settings).get(0).text("settings")).isEqualTo(before);

      odd.connection().setAutoCommit(false);
      odd.execute("SELECT 1");
      Cutpoint.on(odd.connection()).table("t").scan(mode).fit("bad");

      assertThat(odd.query(settings).get(0).text("settings")).isEqualTo(before);
    }
  }

  @Test
  void numbersBeyondADoubleAreStreamed() throws SQLException {
    try (JdbcEngine engine = new JdbcEngine(url)) {
      engine.connection().setAutoCommit(false);
      engine.execute("CREATE TEMP TABLE earlier (id int)");
      Dataset rows =
          Cutpoint.on(engine.connection())
              .query(
                  "SELECT bad, CASE x WHEN 2 THEN 1e400 WHEN 3 THEN 1e-400 ELSE x::numeric END AS x FROM t");

      SameModels.assertSame(rows.fit("bad"), rows.streamed().fit("bad"));
      assertThatThrownBy(() -> rows.scan(ScanMode.SQL).fit("bad"))
          .hasMessageContaining("scan with stream");
      assertThat(engine.query("TABLE earlier")).isEmpty();
    }
  }

  @Test
  void theServerMayGroupInParallel() {
    try (JdbcEngine engine =
        new JdbcEngine(
            url,
            "SET parallel_setup_cost = 0; SET parallel_tuple_cost = 0; SET min_parallel_table_scan_size = 0")) {
      List<String> sent = new ArrayList<>();
      Cutpoint.on(engine.connection()).table("t").explain(sent::add).fit("bad", COARSE);

      assertThat(sent)
          .filteredOn(sql -> sql.contains("GROUP BY") && !sql.contains(") h"))
          .isNotEmpty()
          .allSatisfy(
              sql ->
                  assertThat(engine.query("EXPLAIN " + sql))
                      .anyMatch(row -> row.text("query plan").contains("Parallel Seq Scan")));
    }
  }

  @Test
  void theSimpleProtocolStillFetchesInBatches() {
    try (JdbcEngine engine = new JdbcEngine(url + "&preferQueryMode=simple")) {
      List<String> sent = new ArrayList<>();

      Cutpoint.on(engine.connection())
          .query("SELECT i % 9 AS x FROM generate_series(1, 20000) i")
          .streamed()
          .explain(sent::add)
          .fit(null);

      assertThat(sent).filteredOn(sql -> sql.startsWith("FETCH")).hasSize(3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"md5(i::text)", "(i / 30)::text"})
  void tooManyCategoriesAreCountedAndNotFetched(String code) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url)) {
      Relation relation =
          Relation.ofQuery(
              connection, "SELECT " + code + " AS code FROM generate_series(1, 400000, 2) i");
      AtomicInteger fetched = new AtomicInteger();
      SqlScanner.Runner counting =
          (sql, isLong, columns, each) -> {
            try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
              for (; result.next(); fetched.incrementAndGet()) {
                each.read(result);
              }
            }
          };

      BinModel model =
          JobRunner.run(
              new TableJob(
                  relation.columns(),
                  null,
                  Options.parse("{\"max_categories\": 12000}", Stage.ofTableFit())),
              new SqlScanner(
                  new SqlRelation(Dialects.POSTGRES, relation.sql(), relation.columns()),
                  counting,
                  null));

      assertThat(model.variables().get(0).fit().message()).contains("too many categories");
      assertThat(fetched.get()).isLessThan(code.startsWith("md5") ? 10 : 10_000);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT x + random() AS x, bad FROM t",
        "SELECT x, (random() < 0.3)::int AS bad FROM t",
        "SELECT x, bad FROM t UNION ALL SELECT 1e6, 0 FROM generate_series(1, (SELECT nextval('scans')))"
      })
  void rowsThatChangeBetweenPassesAreNoticed(String query) {
    try (JdbcEngine engine = new JdbcEngine(url, "CREATE SEQUENCE IF NOT EXISTS scans")) {
      Dataset varying = Cutpoint.on(engine.connection()).query(query);
      Model bins =
          Cutpoint.on(engine.connection())
              .table("t")
              .fit("bad", BinOptions.NONE.with("columns", List.of("x")));

      assertThatThrownBy(() -> varying.fit("bad", COARSE)).hasMessageContaining("changed between");
      assertThatThrownBy(() -> varying.scorecard(bins, "bad"))
          .hasMessageContaining("changed between");
    }
  }

  @Test
  void anInterruptCancelsTheStatementOnTheServer() throws Exception {
    String sleepers =
        "SELECT 1 FROM pg_stat_activity WHERE wait_event = 'PgSleep' AND datname = current_database()";
    try (JdbcEngine fitting = new JdbcEngine(url);
        JdbcEngine watching = new JdbcEngine(url)) {
      FutureTask<Model> fit =
          new FutureTask<>(
              () ->
                  Cutpoint.on(fitting.connection())
                      .query("SELECT x FROM t, pg_sleep(600)")
                      .fit(null));
      Thread thread = new Thread(fit);
      thread.start();
      while (watching.query(sleepers).isEmpty() && thread.isAlive()) {
        Thread.sleep(10);
      }

      thread.interrupt();

      assertThatThrownBy(() -> fit.get(1, TimeUnit.MINUTES)).hasMessageContaining("was cancelled");
      assertThat(watching.query(sleepers)).isEmpty();
      assertThat(fitting.query("SELECT 1")).hasSize(1);
    }
  }
}
