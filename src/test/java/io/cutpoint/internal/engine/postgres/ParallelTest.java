package io.cutpoint.internal.engine.postgres;

import static io.cutpoint.internal.engine.postgres.Session.binsOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.testing.PostgresServer;
import io.cutpoint.testing.PostgresServer.Host;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever plan PostgreSQL picks, the bins and counts are the same. */
class ParallelTest extends InSessions {
  private static final String FIT = "SELECT bin_optimal(x, y) FROM t";
  private static final String SMALL_BUFFERS = "SET cutpoint.buffer_size = '16kB'";

  @Override
  String tables() {
    return Session.syntheticRows("t", 100_000);
  }

  @BeforeEach
  void useNoWorkers() throws SQLException {
    session.useWorkers(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void workersAggregatePartsAndGiveTheSerialModel(int workers) throws SQLException {
    String serial = session.value(FIT);
    session.useWorkers(workers);

    assertThat(session.plan(FIT))
        .containsSubsequence(
            "Finalize Aggregate", "Gather", "Workers Launched: " + workers, "Partial Aggregate");
    assertThat(session.value(FIT)).isEqualTo(serial);
    session.run(SMALL_BUFFERS + "; SET cutpoint.enable_relay = off");
    assertThat(session.value(FIT)).as("folded by the workers' own JVMs").isEqualTo(serial);
  }

  @ParameterizedTest
  @EnumSource
  void everyAggregateRunsInWorkersUnderEachHost(Host host) throws SQLException {
    try (Session hosted = new Session(PostgresServer.newDatabaseWithExtension(host))) {
      hosted.run(Session.syntheticRows("t", 60_000));
      hosted.run("CREATE TABLE m AS SELECT bin_optimal(x, y) AS model FROM t");
      String all =
          """
          SELECT bin_optimal(c, y, w), bin_bucket(x, 5), bin_quantile(x, 5), bin_winsor(x, 5, 0.1),
                 bin_count((SELECT model FROM m), x, y), bin_fit(bin_sketch(x, y, '{}'))
          FROM t""";
      hosted.useWorkers(0);
      String serial = hosted.value(all);
      hosted.useWorkers(2);
      hosted.run(SMALL_BUFFERS + "; SET parallel_leader_participation = off");
      hosted.run("SET cutpoint.jvm_host = " + host.label());

      assertThat(String.join("\n", hosted.rows("EXPLAIN " + all))).contains("Partial Aggregate");
      assertThat(hosted.value(all)).isEqualTo(serial);
    }
  }

  @Test
  void workersWithNoRowsChangeNothing() throws SQLException {
    String onePage = FIT + " WHERE id <= 40";
    String serial = session.value(onePage);
    session.useWorkers(4);

    assertThat(session.plan(onePage)).contains("Workers Launched: 4");
    assertThat(session.value(onePage)).isEqualTo(serial);
    assertThat(session.value(FIT + " WHERE id < 0")).isEqualTo("null");
  }

  @Test
  void aWorkerWithFewRowsNeedsNoJvm() throws SQLException {
    String serial = session.value(FIT);
    session.useWorkers(2);
    session.run("SET cutpoint.libjvm = '/nonexistent'; SET parallel_leader_participation = off");

    assertThat(session.value(FIT)).isEqualTo(serial);
    session.run(SMALL_BUFFERS);
    assertThat(session.error(FIT)).hasMessageContaining("could not load the JVM");
  }

  @Test
  void partitionsAggregateApart() throws SQLException {
    session.run(
        """
        CREATE TABLE parts (LIKE t) PARTITION BY RANGE (id);
        CREATE TABLE low PARTITION OF parts FOR VALUES FROM (0) TO (30000);
        CREATE TABLE high PARTITION OF parts FOR VALUES FROM (30000) TO (200000);
        CREATE TABLE empty PARTITION OF parts DEFAULT;
        INSERT INTO parts TABLE t;
        ANALYZE parts;
        SET enable_partitionwise_aggregate = on""");
    String byGroup = "SELECT g, bin_optimal(x, y) FROM %s GROUP BY g ORDER BY g";
    List<String> expected = session.rows(byGroup.formatted("t"));

    for (int workers : new int[] {0, 2}) {
      session.useWorkers(workers);
      assertThat(session.plan(byGroup.formatted("parts")))
          .containsSubsequence("Finalize", "Append", "Partial", "Partial");
      assertThat(session.rows(byGroup.formatted("parts"))).isEqualTo(expected);
    }
  }

  @Test
  void hashAggregationSpillsAndGivesTheSortedResult() throws SQLException {
    String byGroup = "SELECT id % 500, md5(bin_sketch(x, y)) FROM t GROUP BY 1";
    session.run("SET enable_hashagg = off");
    List<String> sorted = session.rows(byGroup);
    session.run("SET enable_hashagg = on; SET enable_sort = off; SET work_mem = '256kB'");

    assertThat(session.plan(byGroup)).containsPattern("HashAggregate(?s).*Disk Usage: [1-9]");
    assertThat(session.rows(byGroup)).containsExactlyInAnyOrderElementsOf(sorted).hasSize(500);
  }

  /**
   * Every group appears before any has grown, and PostgreSQL weighs memory only for a new group.
   */
  @Test
  void hashAggregationSpillsGroupsThatGrowTogether() throws SQLException {
    session.run("SET enable_sort = off; SET work_mem = '4MB'");

    assertThat(session.plan("SELECT id % 100, bin_sketch(x, y) FROM t GROUP BY 1"))
        .containsPattern("HashAggregate(?s).*Disk Usage: [1-9]");
    assertThat(
            session.value(
                "SELECT min(aggtransspace) FROM pg_aggregate WHERE aggfnoid::text LIKE '%bin\\_%'"))
        .isNotIn("0", "null");
  }

  @Test
  void moreHashedGroupsThanJavaKeepsGiveTheSameModels() throws SQLException {
    String byGroup = "SELECT id % 40, bin_quantile(x, 4) FROM t GROUP BY ROLLUP (1)";
    List<String> unfolded = session.rows(byGroup);
    session.run("SET enable_sort = off; SET cutpoint.buffer_size = '2kB'");

    assertThat(session.rows(byGroup)).containsExactlyInAnyOrderElementsOf(unfolded).hasSize(41);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UNBOUNDED", "2"})
  void windowsEqualAggregatesOverTheirFrames(String preceding) throws SQLException {
    session.run("CREATE TEMP TABLE days AS SELECT g, bin_sketch(x, y) AS s FROM t GROUP BY g");
    String first = preceding.equals("2") ? "days.g - 2" : "0";
    List<String> expected =
        session.rows(
            "SELECT (SELECT bin_fit(bin_sketch(x, y)) FROM t WHERE t.g BETWEEN %s AND days.g)"
                    .formatted(first)
                + " FROM days ORDER BY g");
    String frame = " OVER (ORDER BY g RANGE " + preceding + " PRECEDING)";

    assertThat(session.rows("SELECT bin_fit(bin_merge(s)" + frame + ") FROM days ORDER BY g"))
        .isEqualTo(expected);
  }

  @Test
  void rowAggregatesWorkAsWindows() throws SQLException {
    String running =
        """
        SELECT bin_percentile(bin_sketch(id, '{}') OVER (ORDER BY id), 1)
        FROM t WHERE id <= 3 ORDER BY id""";
    assertThat(session.rows(running)).containsExactly("1.0", "2.0", "3.0");
  }

  @Test
  void constantsThatDifferBetweenPartsAreRefused() throws SQLException {
    session.useWorkers(2);
    assertThat(session.error("SELECT bin_bucket(x, 2 + id / 50000) FROM t"))
        .hasMessageContaining("differ between rows");
  }

  @Test
  void eachPassOfAWholeTableIsOneParallelScan() throws SQLException {
    String fit = binsOf("SELECT bin_fit_table('t', 'y', '{\"method\": \"quantile\"}')");
    List<String> serial = session.rows(fit);
    session.useWorkers(2);
    session.run(SMALL_BUFFERS);
    assertThat(session.rows(fit)).isEqualTo(serial);

    session.run(
        """
        LOAD 'auto_explain';
        SET auto_explain.log_min_duration = 0;
        SET auto_explain.log_nested_statements = on;
        SET auto_explain.log_analyze = on;
        SET auto_explain.log_level = notice""");
    List<String> passes =
        List.of(session.run(fit).split("duration:", -1)).stream()
            .filter(plan -> plan.contains("Finalize Aggregate") || !plan.contains("Partial"))
            .filter(plan -> plan.contains("bin_pass"))
            .toList();
    assertThat(passes).hasSizeBetween(1, 4).allMatch(plan -> plan.contains("Workers Launched: 2"));
  }
}
