package io.cutpoint.internal.engine.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.suite.SqlFailure;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A GROUP BY that finishes its groups in batches, against one that finishes them one by one. */
class BatchTest extends InSessions {
  private static final String NODE = "Cutpoint Batches";
  private static final String MODELS = "SELECT k, bin_optimal(x, y) m FROM u GROUP BY k";
  private static final String HASHED = "SET enable_sort = off; SET work_mem = '1MB'";

  @Override
  String tables() {
    return Session.syntheticRows("t", 30_000)
        + """
        CREATE TABLE u AS SELECT id / 100 AS k, * FROM t WHERE id < 30000;
        CREATE INDEX ON u (k);
        CREATE TABLE parts (LIKE u) PARTITION BY HASH (k);
        CREATE TABLE part0 PARTITION OF parts FOR VALUES WITH (MODULUS 2, REMAINDER 0);
        CREATE TABLE part1 PARTITION OF parts FOR VALUES WITH (MODULUS 2, REMAINDER 1);
        INSERT INTO parts SELECT * FROM u WHERE k < 40;
        CREATE TABLE fitted AS SELECT bin_optimal(x, y) AS model FROM t;
        ANALYZE""";
  }

  private void assertSameInBatches(String query) throws SQLException {
    assertThat(session.rows("EXPLAIN VERBOSE " + query).toString()).contains(NODE);
    List<String> batched = session.rows(query);
    session.run("SET cutpoint.enable_batches = off");
    assertThat(session.rows("EXPLAIN " + query).toString()).doesNotContain(NODE);
    assertThat(batched).isNotEmpty().isEqualTo(session.rows(query));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        MODELS + " ORDER BY k DESC",
        """
        SELECT c, bin_quantile(x, 3), avg(w), md5(bin_sketch(x, y)), string_agg(c, ''),
               bin_bucket(x, 2), bin_winsor(x, 2, 0.1) FILTER (WHERE c = 'c1'), bin_bucket(x, 2), NULL
        FROM u WHERE k < 20 GROUP BY c ORDER BY c""",
        """
        SELECT k % 9, (k % 9)::text || bin_iv(bin_optimal(c, y, w)), grouping(k % 9) FROM u
        GROUP BY k % 9 ORDER BY 2""",
        """
        SELECT k FROM u WHERE k < 60 GROUP BY k
        HAVING bin_iv(bin_optimal(x, y)) > 0.6 AND sum(y::int) > 12 ORDER BY k""",
        "SELECT k, bin_iv(m) FROM (" + MODELS + ") fits WHERE k < 50 AND bin_iv(m) < 1 ORDER BY 2",
        """
        SELECT g, rank() OVER (ORDER BY bin_iv(bin_optimal(x, y))),
               jsonb_object_keys(bin_quantile(x, 2)), (SELECT bin_bucket(x, 2) ->> 'format')
        FROM u WHERE k < 9 GROUP BY g ORDER BY 1, 3""",
        """
        SELECT k, bin_bucket(x, 2) FILTER (WHERE k % 3 = 0), bin_bucket(DISTINCT w, 2),
               bin_count(CASE WHEN k % 2 = 0 THEN model END, x, y)
        FROM u, fitted WHERE k < 20 GROUP BY k ORDER BY k""",
        "SELECT k, bin_bucket(x, 2) FILTER (WHERE k = 9) FROM u WHERE k < 40 GROUP BY k ORDER BY k",
        """
        SELECT k / 10, bin_fit(bin_merge(s))
        FROM (SELECT k, bin_sketch(x, y) s FROM u WHERE k < 50 GROUP BY k) each
        GROUP BY 1 ORDER BY 1""",
        """
        SELECT i, k, m FROM generate_series(1, 6) i,
          LATERAL (SELECT k, bin_quantile(x + i, 2) m FROM u WHERE k >= i GROUP BY k
                   ORDER BY -k LIMIT i) fits""",
        "SELECT id > 100, bin_optimal(x, y) FROM u GROUP BY 1 ORDER BY 1"
      })
  void givesTheSameRowsUnderEveryPlan(String query) throws SQLException {
    for (String plan : List.of("SET enable_hashagg = off", HASHED)) {
      session.run("RESET ALL; SET jit = off; SET cutpoint.buffer_size = '200kB';" + plan);
      assertSameInBatches(query);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"u", "parts"})
  void givesTheSameBinsWithWorkers(String table) throws SQLException {
    session.useWorkers(2);
    session.run("SET enable_partitionwise_aggregate = on; SET enable_indexscan = off");
    String query =
        "SELECT k, bin_optimal(x, y) #> '{variables,0,bins}' FROM %s GROUP BY k ORDER BY k"
            .formatted(table);

    assertThat(session.plan(query)).containsPattern("Workers Launched: [12]");
    assertSameInBatches(query);
  }

  @Test
  void runsInsideAWorkerAndUnderJit() throws SQLException {
    String query = "SELECT k, bin_iv(bin_optimal(x, y)) FROM u WHERE k < 20 GROUP BY k ORDER BY k";
    session.run(
        """
        SET jit_above_cost = 0;
        SELECT set_config(name, 'on', false) FROM pg_settings
        WHERE name IN ('force_parallel_mode', 'debug_parallel_query')""");

    assertThat(session.plan(query)).containsSubsequence("Single Copy", NODE);
    assertSameInBatches(query);
  }

  @Test
  void servesTheFirstQueryOfASession() throws SQLException {
    useNewSession();
    assertThat(session.rows("EXPLAIN " + MODELS).toString()).contains(NODE);
  }

  @Test
  void leavesOtherQueriesAlone() throws SQLException {
    for (String query :
        List.of(
            "SELECT bin_optimal(x, y) FROM u",
            "SELECT k, jsonb_agg(w), string_agg(c::bytea, '') FROM u GROUP BY k",
            "SELECT random(), random(), bin_bucket(x, 2) FROM u GROUP BY k",
            "SELECT g, w, bin_bucket(x, 2) FROM u GROUP BY ROLLUP (g, w)")) {
      assertThat(session.plan(query)).doesNotContain(NODE);
    }
  }

  @Test
  void startsOverInTheMiddleOfABatch() throws SQLException {
    session.run(HASHED + "; SET work_mem = '1GB'");
    assertSameInBatches(
        """
        SELECT i, (SELECT m FROM (SELECT k + 0 k, bin_bucket(x, 2) m FROM u GROUP BY 1 OFFSET 0) fits
                   WHERE k = i LIMIT 1)
        FROM generate_series(1, 12) i""");
  }

  @Test
  void doesNotReadRowsThatALimitOrCursorLeaves() throws SQLException {
    String groups = "SELECT k, bin_bucket(x / (k - 3), 2) m FROM u GROUP BY k";
    session.run("SET enable_hashagg = off; SET enable_seqscan = off");

    assertThat(session.rows(groups + " ORDER BY k LIMIT 2")).hasSize(2);
    assertThat(session.rows("SELECT * FROM (" + groups + ") fits ORDER BY k LIMIT 2")).hasSize(2);
    assertThat(session.rows("WITH fits AS MATERIALIZED (" + groups + ") TABLE fits LIMIT 2"))
        .hasSize(2);
    session.run("BEGIN; DECLARE each CURSOR FOR " + groups);
    assertThat(session.rows("FETCH 2 each")).hasSize(2);
    session.run("COMMIT");
    assertThat(session.error(groups)).hasMessageContaining("division by zero");
  }

  @Test
  void fitsThatFillTheHeapTogetherTakeTurns() throws SQLException {
    useNewSession();
    session.run("SET cutpoint.jvm_options = '-Xmx40m'; SET max_parallel_workers_per_gather = 1");
    assertSameInBatches(
        """
        SELECT k % 2, bin_iv(bin_optimal(x, y, '{"max_n_prebins": 1000, "min_prebin_size": 0.0005, "min_bin_size": 0.001, "max_pvalue": 0.9}'))
        FROM u GROUP BY 1 ORDER BY 1""");
  }

  @Test
  void aGroupThatHavingRejectsCannotFail() throws SQLException {
    assertThat(
            session.rows(
                "SELECT bin_optimal(x, y AND k <> 9) FROM u WHERE k < 12 GROUP BY k HAVING max(k) <> 9"))
        .hasSize(11);
  }

  @Test
  void aGroupFailsOnlyWhenItIsAskedFor() throws Exception {
    String fits = "SELECT k, bin_optimal(x, y AND k <> 9) FROM u GROUP BY k ORDER BY k";

    assertThat(session.rows("EXPLAIN " + fits).toString()).contains(NODE).doesNotContain("Sort");
    session.run("DO $$ DECLARE first record; BEGIN %s OFFSET 8 INTO first; END $$".formatted(fits));
    SqlFailure batched = session.error(fits);
    session.awaitNoHelperThreads();
    session.run("SET cutpoint.enable_batches = off");
    assertThat(batched).hasMessageContaining("only one class");
    assertThat(batched.getMessage()).isEqualTo(session.error(fits).getMessage());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void openQueriesShareTheAllowedThreadsAndEndThem(int workers) throws Exception {
    List<String> expected = session.rows(MODELS + " ORDER BY k");
    session.run(
        "SET max_parallel_workers_per_gather = "
            + workers
            + "; SET cursor_tuple_fraction = 1; BEGIN");
    for (String cursor : List.of("a", "b")) {
      session.run("DECLARE " + cursor + " SCROLL CURSOR FOR " + MODELS + " ORDER BY k");
      assertThat(session.rows("FETCH 20 " + cursor)).isEqualTo(expected.subList(0, 20));
    }

    assertThat(session.helperThreads())
        .isEqualTo(Math.min(workers, Runtime.getRuntime().availableProcessors() - 1));
    assertThat(session.value("FETCH PRIOR a")).isEqualTo(expected.get(18));
    assertThat(session.rows("FETCH ALL b")).isEqualTo(expected.subList(20, expected.size()));
    session.error("ROLLBACK; SELECT k, bin_bucket(x / (k - 200), 2) FROM u GROUP BY k");
    session.awaitNoHelperThreads();
  }

  @Test
  void anUpdateThatRechecksARowGetsItsModel() throws Exception {
    session.run("CREATE TABLE kept AS SELECT 1 AS n, NULL::jsonb AS m");
    String model =
        "(SELECT bin_bucket(x, 2) FROM u WHERE k >= n GROUP BY k ORDER BY k + 0 LIMIT 1 OFFSET 3)";
    try (Session other = new Session(url)) {
      other.run("BEGIN; UPDATE kept SET n = 2");
      FutureTask<String> update =
          new FutureTask<>(() -> session.value("UPDATE kept SET m = " + model + " RETURNING m"));
      int waiter = session.pid();
      new Thread(update).start();
      while (!update.isDone() && other.value("SELECT pg_blocking_pids(?)", waiter).equals("{}")) {
        Thread.sleep(20);
      }
      other.run("COMMIT");

      assertThat(update.get()).isEqualTo(other.value("SELECT bin_bucket(x, 2) FROM u WHERE k = 5"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RESET ALL",
        "SET cutpoint.enable_batches = off",
        "SET enable_hashagg = off",
        HASHED
      })
  void aGroupThatHavingDropsIsNeverFitted(String setting) throws SQLException {
    session.run(setting);
    String fits =
        "SELECT bin_iv(bin_optimal(x, y AND k <> 1)) > 0 FROM u WHERE %s HAVING bool_or(y AND k <> 1) %s";

    assertThat(session.rows(fits.formatted("k < 5 GROUP BY k", "ORDER BY k"))).hasSize(4);
    assertThat(session.rows(fits.formatted("k < 5 GROUP BY k", "ORDER BY k LIMIT 3"))).hasSize(3);
    assertThat(session.rows(fits.formatted("k = 1", ""))).isEmpty();
  }
}
