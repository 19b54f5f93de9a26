package io.cutpoint.internal.engine.postgres;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.Model;
import io.cutpoint.testing.SameModels;
import java.sql.SQLException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scans that the leader makes alone, with threads, against those of parallel workers. */
class StreamTest extends InSessions {
  private static final String EXPLAIN_SCANS =
      """
      LOAD 'auto_explain'; SET auto_explain.log_min_duration = 0;
      SET auto_explain.log_nested_statements = on; SET auto_explain.log_level = notice""";

  @Override
  String tables() {
    return Session.syntheticRows("t", 80_000)
        + """
            CREATE VIEW kinds AS
            SELECT y, x, c, w, x::real AS r, round(x::numeric, 2) AS n, date '2020-01-01' + g AS d,
                   CASE WHEN id % 7 > 0 THEN g > 4 END AS b, id % 977 * 3000000000 AS big
            FROM t""";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bin_fit_table('kinds', 'y')",
        "bin_fit_table('kinds', NULL, '{\"weight\": \"w\"}')",
        "bin_fit_table('kinds', 'c', '{\"target_type\": \"multiclass\", \"columns\": [\"n\", \"b\"]}')",
        "bin_build('kinds', 'y', '{\"weight\": \"w\"}')",
        "bin_recount(bin_fit_table('kinds', 'y'), 'kinds', 'y')"
      })
  void threadsGiveTheModelOfWorkers(String call) throws SQLException {
    session.run(EXPLAIN_SCANS + "; SET cutpoint.buffer_size = '300kB'");
    assertThat(session.run("CREATE TEMP TABLE streamed AS SELECT " + call))
        .doesNotContain("bin_pass");
    session.useWorkers(2);
    assertThat(session.run("CREATE TEMP TABLE parallel AS SELECT " + call))
        .contains("bin_pass", "Gather");

    SameModels.assertSame(
        Model.fromJson(session.value("TABLE streamed")),
        Model.fromJson(session.value("TABLE parallel")));
  }

  @Test
  void aCostlyScanGoesToWorkers() throws SQLException {
    session.run(
        """
        CREATE FUNCTION slow(x float8) RETURNS float8 LANGUAGE plpgsql PARALLEL SAFE COST 10000
          AS 'BEGIN RETURN x; END';
        CREATE VIEW costly AS SELECT slow(x) AS x, y FROM t;
        SET min_parallel_table_scan_size = 0;"""
            + EXPLAIN_SCANS);

    assertThat(session.run("SELECT bin_fit_table('costly', 'y')")).contains("bin_pass", "Gather");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aggregatesTakeOverIfTheSketchesCrowdTheHeap(int workers) throws SQLException {
    // Each column is exact, and so takes about 2 MB.
    String columns =
        IntStream.range(0, 64)
            .mapToObj(i -> "(id + " + i + ") % 30000 AS x" + i)
            .collect(joining(", "));
    String fit = "SELECT bin_fit_table('crowd', 'y', '{\"method\": \"quantile\", \"bins\": 2}')";
    session.run("CREATE OR REPLACE VIEW crowd AS SELECT y, " + columns + " FROM t");
    try (Session small = new Session(url)) {
      small.run("SET cutpoint.jvm_options = '-Xmx120m'; SET cutpoint.buffer_size = '2MB'");
      small.run(EXPLAIN_SCANS + "; SET max_parallel_workers_per_gather = " + workers);

      assertThat(small.run("CREATE TEMP TABLE m AS " + fit))
          .contains("SELECT r.y, r.x0", "bin_pass");
      assertThat(small.value("TABLE m")).isEqualTo(session.value(fit));
    }
  }

  @Test
  void aFailedScanLeavesNoThreadsAndTheNextIsRight() throws Exception {
    String fit = "SELECT bin_fit_table('kinds', 'y')";
    String before = session.value(fit);
    session.run(
        """
        SET cutpoint.buffer_size = '64kB';
        CREATE TEMP VIEW bad_row AS SELECT y, c, x / (id - 70001) AS x FROM t;
        CREATE TEMP VIEW bad_target AS SELECT y::int + id / 70000 AS y, c, x FROM t;
        CREATE TEMP VIEW endless AS SELECT y, c, x FROM t, generate_series(id, id + 100000)""");

    assertThat(session.error("SELECT bin_fit_table('bad_row', 'y')"))
        .hasMessageContaining("by zero");
    assertThat(session.error("SELECT bin_fit_table('bad_target', 'y')"))
        .hasMessageContaining("holds 2");
    session.run("SET statement_timeout = 500; SET parallel_setup_cost = 1e9");
    assertThat(session.error("SELECT bin_fit_table('endless', 'y')"))
        .hasMessageContaining("timeout");
    session.run("RESET statement_timeout");

    session.awaitNoHelperThreads();
    assertThat(session.value(fit)).isEqualTo(before);
  }

  @Test
  void aViewMayFitWhileItIsStreamed() throws SQLException {
    session.run(
        """
        SET cutpoint.buffer_size = '64kB';
        CREATE TEMP VIEW nested AS
        SELECT y, c, CASE WHEN id < 70000 THEN x ELSE x + 0 * bin_iv(bin_fit_table(
                       't', 'y', '{"columns": ["g"]}')) END AS x FROM t""");

    assertThat(session.rows(Session.binsOf("SELECT bin_fit_table('nested', 'y')")))
        .isEqualTo(
            session.rows(
                Session.binsOf("SELECT bin_fit_table('t', 'y', '{\"columns\": [\"c\", \"x\"]}')")));
  }
}
