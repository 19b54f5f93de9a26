package io.cutpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.CutpointException.Reason;
import io.cutpoint.suite.JdbcEngine;
import io.cutpoint.testing.Applicants;
import io.cutpoint.testing.H2Databases;
import io.cutpoint.testing.PostgresServer;
import io.cutpoint.testing.SameModels;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.postgresql.ds.PGSimpleDataSource;

class DatasetTest {
  private static final String POSTGRES_TABLE =
      """
      CREATE TYPE mood AS ENUM ('sad', 'fine');
      CREATE TABLE t AS SELECT
        (i % 97 / 7.0)::real AS r, (i % 89 / 7.0)::numeric AS n, (i % 31)::money AS m,
        CASE WHEN i % 50 = 0 THEN 'NaN' ELSE sqrt(i) END AS d, 9007199254740992 + i % 61 AS big,
        CASE WHEN i % 70 = 0 THEN 'infinity' ELSE DATE '2024-01-01' + i % 83 END AS day,
        TIMESTAMP '2024-03-31 01:00' + i % 79 * INTERVAL '100.001 s' AS local,
        TIMESTAMPTZ '2024-03-31 01:00Z' + i % 73 * INTERVAL '1 min' AS zoned,
        NULLIF(i % 3, 0) = 1 AS flag, (i % 4)::char(3) AS padded, md5((i % 5)::text)::uuid AS token,
        (enum_range(NULL::mood))[1 + i % 2] AS mood, B'101' AS bits, 1 + i % 3 AS w,
        i * i % 11 < i % 97 / 20 AS bad
      FROM generate_series(1, 9000) i""";

  @Test
  void h2GivesOneModelInTheDatabaseStreamedAndInSql() {
    try (JdbcEngine engine = H2Databases.empty()) {
      Applicants.generate(2000).into(engine, "t", Applicants.COLUMNS);
      DataSource source = H2Databases.dataSource(engine.url());
      Cutpoint database = Cutpoint.on(source);
      Model streamed = database.table("t").fit("bad");
      assertThat(database.isInstalled()).isFalse();

      assertThat(Cutpoint.install(source)).isPositive();

      assertThat(Cutpoint.install(source)).isZero();
      assertThat(database.isInstalled()).isTrue();
      assertThat(database.table("t").fit("bad"))
          .isEqualTo(streamed)
          .isEqualTo(database.query("SELECT * FROM t -- all rows").fit("bad"))
          .isEqualTo(Model.fromJson(engine.fit("bin_fit_table('t', 'bad')", "").json()));
      assertSameScorecards(database.table("t"), streamed);
    }
  }

  @Test
  void postgresGivesOneModelForEveryTypeWithAndWithoutTheExtension() {
    try (JdbcEngine engine = new JdbcEngine(PostgresServer.newDatabase(), "SET TIME ZONE 'CET'")) {
      engine.execute(POSTGRES_TABLE);
      Cutpoint database = Cutpoint.on(engine.connection());
      BinOptions options =
          BinOptions.NONE.with("weight", "w").with("monotonic_trend", "none").with("max_n_bins", 4);
      Model streamed = database.table("t").streamed().fit("bad", options);
      SameModels.assertSame(database.table("t").fit("bad", options), streamed);
      assertThat(database.isInstalled()).isFalse();
      PGSimpleDataSource source = new PGSimpleDataSource();
      source.setUrl(engine.url());

      Cutpoint.install(source);

      assertThat(database.isInstalled()).isTrue();
      assertThat(streamed.variables())
          .filteredOn(variable -> variable.status() == Binning.Status.FAILED)
          .extracting(Binning::name)
          .containsExactly("bits");
      assertThat(database.table("t").fit("bad", options))
          .isEqualTo(streamed)
          .isEqualTo(
              database
                  .query("SELECT * FROM t WHERE '{\"a\": 1}'::jsonb ? 'a';")
                  .fit("bad", options));
      assertSameScorecards(database.table("t"), streamed);
    }
  }

  @Test
  void streamingOnPostgresUsesACursorAndOneSnapshot() throws SQLException {
    try (JdbcEngine engine = new JdbcEngine(PostgresServer.newDatabase())) {
      engine.execute("CREATE TABLE t AS SELECT i AS x FROM generate_series(1, 20000) i");
      engine.execute(
          """
          CREATE VIEW observed AS SELECT x, current_setting('transaction_isolation') AS isolation,
            (SELECT count(*) FROM pg_cursors WHERE name <> '')::text AS cursors FROM t""");

      Model model = Cutpoint.on(engine.connection()).table("observed").streamed().fit(null);

      assertThat(categoriesOf(model, "isolation")).containsExactly("repeatable read");
      assertThat(categoriesOf(model, "cursors")).containsExactly("1");
      assertThat(engine.connection().getAutoCommit()).isTrue();
      assertThat(engine.connection().getTransactionIsolation())
          .isEqualTo(Connection.TRANSACTION_READ_COMMITTED);
    }
  }

  @Test
  void theCallersTransactionIsUsedAndLeftOpen() throws SQLException {
    try (JdbcEngine h2 = H2Databases.empty()) {
      assertJoinsTransaction(h2);
    }
    try (JdbcEngine postgres = new JdbcEngine(PostgresServer.newDatabase())) {
      assertJoinsTransaction(postgres);
    }
  }

  @Test
  void failuresHaveTheSameReasonWhereverTheScanRuns() {
    try (JdbcEngine engine = H2Databases.installed()) {
      Applicants.generate(500).into(engine, "t", Applicants.COLUMNS);
      Cutpoint database = Cutpoint.on(engine.connection());
      Dataset varying = database.query("SELECT income + RAND() AS income, bad FROM t");
      Model bins =
          database.table("t").fit("bad", BinOptions.NONE.with("columns", List.of("income")));

      assertFails(Reason.INVALID_INPUT, "\"event\"", () -> database.table("t").fit("age"));
      assertFails(
          Reason.INVALID_INPUT, "\"event\"", () -> database.table("t").streamed().fit("age"));
      assertFails(Reason.DATA_CHANGED, "changed", () -> varying.scorecard(bins, "bad"));
      assertFails(
          Reason.INVALID_INPUT, "cannot read", () -> database.table("t; DROP TABLE t").fit("bad"));
      assertFails(
          Reason.ENVIRONMENT, "NOPE", () -> database.query("SELECT nope FROM t").fit("bad"));
    }
  }

  @Test
  void oneModelScoresOnManyThreads() {
    try (JdbcEngine engine = H2Databases.empty()) {
      Applicants.generate(500).into(engine, "t", Applicants.COLUMNS);
      Dataset rows = Cutpoint.on(engine.connection()).table("t");
      Model card =
          rows.scorecard(rows.fit("bad", BinOptions.fromJson(Applicants.FIXED_BINS)), "bad");
      IntFunction<Double> score =
          i -> card.score(Map.of("income", i % 90, "Age", i % 70, "HOUSING", "own")).points();

      assertThat(IntStream.range(0, 5000).parallel().mapToObj(score).toList())
          .isEqualTo(IntStream.range(0, 5000).mapToObj(score).toList());
      assertFails(
          Reason.INVALID_INPUT, "no value for \"AGE\"", () -> card.score(Map.of("income", 1)));
    }
  }

  private static void assertJoinsTransaction(JdbcEngine engine) throws SQLException {
    engine.execute("CREATE TABLE t (x INT)");
    engine.connection().setAutoCommit(false);
    engine.execute("INSERT INTO t VALUES (1), (2), (3)");

    Model model = Cutpoint.on(engine.connection()).table("t").fit(null);

    assertThat(model.variable().bins()).hasSize(3);
    assertThat(engine.query("SELECT * FROM t")).hasSize(3);
    engine.connection().rollback();
    assertThat(engine.query("SELECT * FROM t")).isEmpty();
  }

  private static void assertSameScorecards(Dataset rows, Model bins) {
    List<Term> inDatabase = rows.scorecard(bins, "bad").terms();
    List<Term> streamed = rows.streamed().scorecard(bins, "bad").terms();
    assertThat(streamed.stream().mapToDouble(Term::coefficient).toArray())
        .hasSizeGreaterThan(3)
        .containsExactly(
            inDatabase.stream().mapToDouble(Term::coefficient).toArray(), within(1e-8));
  }

  private static List<String> categoriesOf(Model model, String name) {
    return model.variable(name).bins().stream().flatMap(bin -> bin.categories().stream()).toList();
  }

  private static void assertFails(Reason reason, String words, Runnable call) {
    assertThatThrownBy(call::run)
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            CutpointException.class, failure -> assertThat(failure.reason()).isEqualTo(reason));
  }
}
