package io.cutpoint.internal.engine.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workers that hand their rows to the leader, against a scan without workers. */
class RelayTest extends InSessions {
  private static final String NODE = "Cutpoint Relay";
  private static final String SKETCH = "SELECT md5(bin_sketch(x, y)) FROM slow";

  /** The pauses leave rows for the workers, however long they take to start. */
  @Override
  String tables() {
    return Session.syntheticRows("t", 120_000)
        + """
        CREATE VIEW slow AS SELECT * FROM t
          WHERE CASE WHEN id % 3000 = 0 THEN pg_sleep(0.01) IS NOT NULL ELSE true END;
        CREATE TABLE fitted AS SELECT bin_optimal(x, y) AS model FROM t;
        CREATE FUNCTION spread(most int) RETURNS float8 LANGUAGE sql PARALLEL SAFE STABLE
          AS 'SELECT bin_percentile(bin_sketch(least(id, most), y), 1) FROM t';
        ANALYZE""";
  }

  @BeforeEach
  void useNoWorkers() throws SQLException {
    session.useWorkers(0);
    session.run("SET jit = off");
  }

  private void assertSameWhenRelayed(String query) throws SQLException {
    List<String> serial = session.rows(query);
    session.useWorkers(2);
    assertThat(session.plan(query)).containsPattern(NODE + ".*\n *Relayed: [1-9]");
    assertThat(session.rows(query)).isEqualTo(serial);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        SELECT avg(w), md5(bin_sketch(x, y)), bin_optimal(c, y, w), bin_bucket(x, 3),
               bin_quantile(x, 3), bin_count((SELECT model FROM fitted), x, y), count(*),
               bin_bucket(x, 2) FILTER (WHERE id = 100001), bin_bucket(x, 2) FILTER (WHERE id < 0)
        FROM slow""",
        // Some rows are longer than a parcel may be.
        """
        SELECT md5(bin_sketch(CASE WHEN id % 9000 = 0 THEN repeat('long', 50000) ELSE c END, y))
        FROM slow""",
        // The same plan runs inside, in the leader and in the workers.
        """
        SELECT md5(bin_sketch(CASE WHEN id % 40000 = 0 THEN spread(id) ELSE x END, y)) FROM slow"""
      })
  void givesTheSerialResult(String query) throws SQLException {
    assertSameWhenRelayed(query);
  }

  @Test
  void workersKeepWhatTheLeaderHasNoTimeFor() throws SQLException {
    session.run("SET cutpoint.buffer_size = '16kB'");
    // The leader reads the first rows before any worker has started.
    String pause = "CASE WHEN id = 100 THEN pg_sleep(0.5) IS NULL ELSE y END";

    assertSameWhenRelayed("SELECT md5(bin_sketch(x, " + pause + ")) FROM slow");
  }

  @Test
  void aRescanStartsOver() throws SQLException {
    session.run("SET enable_material = off");
    String twice =
        "SELECT * FROM (" + SKETCH + ") sketched RIGHT JOIN (VALUES (1), (2)) v (i) ON true";

    assertSameWhenRelayed(twice);
    assertThat(session.plan(twice)).containsPattern("Gather .*loops=2");
  }

  @Test
  void anErrorInAnyProcessLeavesTheSessionWhole() throws SQLException {
    String serial = session.value(SKETCH);
    session.useWorkers(2);

    assertThat(session.error("SELECT bin_sketch(x, y, 1 / (id - 90000)) FROM slow"))
        .hasMessageContaining("division by zero");
    assertThat(session.error("SELECT bin_sketch(x, y, sign(abs(id - 90000) - 0.5)) FROM slow"))
        .hasMessageContaining("a weight is -1");
    assertThat(session.value(SKETCH)).isEqualTo(serial);
  }

  @Test
  void rowsUnderOtherOptionsAreNotRelayed() throws SQLException {
    session.useWorkers(1);
    session.run(
        """
        CREATE FUNCTION own_bins() RETURNS int LANGUAGE sql PARALLEL SAFE STABLE
          AS $$SELECT CASE WHEN pg_backend_pid() = %d THEN 2 ELSE 3 END$$"""
            .formatted(session.pid()));

    assertThat(session.error("SELECT bin_bucket(x, own_bins()) FROM slow"))
        .hasMessageContaining("differ between rows");
  }

  @Test
  void otherQueriesKeepTheirPlans() throws SQLException {
    session.useWorkers(2);

    assertThat(session.rows("EXPLAIN " + SKETCH).toString()).contains(NODE);
    assertThat(session.plan("SELECT avg(x) FROM t")).contains("Gather").doesNotContain(NODE);
    session.run("SET cutpoint.enable_relay = off");
    assertThat(session.rows("EXPLAIN " + SKETCH).toString())
        .contains("Gather")
        .doesNotContain(NODE);
  }
}
