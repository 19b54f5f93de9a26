package io.cutpoint.internal.engine.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.testing.PostgresServer;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fit runs once however the planner spreads it over a query, and again for the next query. */
class OncePerQueryTest {
  private static final String FIT = "bin_fit_table('counted', 'y')";
  private static final String SCORES =
      "sum(bin_woe(bin_variable(model, 'x'), x) + bin_woe(bin_variable(model, 'c'), c))";

  private static Session session;

  @BeforeAll
  static void createRows() throws SQLException {
    session = new Session(PostgresServer.newDatabaseWithExtension());
    session.run(
        Session.syntheticRows("t", 500)
            + """
            CREATE SEQUENCE scans;
            CREATE VIEW counted AS SELECT x, c, y FROM t WHERE (SELECT nextval('scans')) > 0;
            CREATE TABLE changing (x int);
            CREATE VIEW chosen AS SELECT x FROM t WHERE id <= current_setting('test.rows')::int;
            CREATE FUNCTION rows_of(model jsonb) RETURNS float8
              RETURN (SELECT sum(n) FROM bin_table(model));
            CREATE FUNCTION stable_fit() RETURNS jsonb STABLE LANGUAGE plpgsql
              AS 'BEGIN RETURN bin_fit_table(''chosen'', NULL); END'""");
  }

  @AfterAll
  static void disconnect() throws SQLException {
    if (session != null) {
      session.close();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        FIT,
        "bin_build('counted', 'y', '{\"keep\": [\"x\", \"c\"]}')",
        "bin_recount(bin_edit("
            + FIT
            + ", '[{\"variable\": \"x\", \"split\": 19.5}]'), 'counted', 'y')",
        "bin_scorecard(" + FIT + ", 'counted', 'y')"
      })
  void anInlinedCteScansAsOftenAsAMaterializedOne(String fit) throws SQLException {
    String query = "WITH m AS %s (SELECT " + fit + " AS model) SELECT " + SCORES + " FROM t, m";

    assertThat(resultAndScans(query.formatted("")))
        .isEqualTo(resultAndScans(query.formatted("MATERIALIZED")));
  }

  /** One fit for each of these rows would take a quarter of an hour. */
  @Test
  void eachStoredSketchIsFittedOnce() throws SQLException {
    session.run("CREATE TABLE sketches AS SELECT g, bin_sketch(x, y) AS s FROM t GROUP BY g");
    String query =
        """
        WITH m AS %s (SELECT g, bin_fit(s) AS model FROM sketches)
        SELECT sum(bin_index(model, i %% 20))
        FROM generate_series(1, 300000) i JOIN m ON g = i %% 10""";
    String expected = session.value(query.formatted("MATERIALIZED"));
    session.run("SET statement_timeout = '30s'");

    assertThat(session.value(query.formatted(""))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model := bin_fit_table('chosen', NULL)",
        "model := stable_fit()",
        "SELECT stable_fit() INTO model FROM t LIMIT 1"
      })
  void aLoopInPlPgSqlSeesEachChange(String fit) throws SQLException {
    String body =
        """
        $$ DECLARE model jsonb; BEGIN
          FOR i IN 1..3 LOOP
            PERFORM set_config('test.rows', i::text, true);
            %s;
            RAISE NOTICE '%%', rows_of(model);
          END LOOP;
        END $$"""
            .formatted(fit);
    session.run("CREATE OR REPLACE FUNCTION loops() RETURNS void LANGUAGE plpgsql AS " + body);

    assertThat(session.run("DO " + body)).isEqualTo("1\n2\n3");
    assertThat(session.run("SELECT loops()")).isEqualTo("1\n2\n3");
  }

  @Test
  void aPreparedStatementSeesNewRows() throws SQLException {
    session.run("PREPARE fit AS SELECT rows_of(bin_fit_table('changing', NULL)); BEGIN");
    for (int rows = 1; rows <= 3; rows++) {
      session.run("INSERT INTO changing VALUES (" + rows + ")");
      assertThat(session.value("EXECUTE fit")).isEqualTo(rows + ".0");
    }
    session.run("COMMIT");
  }

  private static List<String> resultAndScans(String query) throws SQLException {
    session.run("SELECT setval('scans', 1)");
    return List.of(session.value(query), session.value("SELECT currval('scans')"));
  }
}
