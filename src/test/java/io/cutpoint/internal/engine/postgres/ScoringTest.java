package io.cutpoint.internal.engine.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.testing.PostgresServer;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cache of models must never score a row with another row's model. */
class ScoringTest {
  private static Session session;

  @BeforeAll
  static void createModels() throws SQLException {
    session = new Session(PostgresServer.newDatabaseWithExtension());
    // Model k has one split, at k. Those of equal length differ in very few bytes.
    session.run(
        """
        CREATE TABLE models AS
        SELECT k, bin_fit(bin_sketch(x), format('{"method": "fixed", "user_splits": [%s]}', k)) AS m
        FROM generate_series(100, 399) k, (VALUES (0), (1000)) v (x) GROUP BY k;
        CREATE TABLE points AS SELECT 100 + i % 300 AS k, i % 499 AS x FROM generate_series(1, 9000) i
        """);
  }

  @AfterAll
  static void disconnect() throws SQLException {
    if (session != null) {
      session.close();
    }
  }

  @ParameterizedTest
  @CsvSource({"jsonb, PLAIN", "jsonb, MAIN", "jsonb, EXTERNAL", "text, EXTENDED"})
  void modelsThatAlternateBetweenRowsEachScoreTheirOwn(String type, String storage)
      throws SQLException {
    session.run(
        """
        DROP TABLE IF EXISTS stored;
        CREATE TABLE stored (k int, m %1$s) WITH (toast_tuple_target = 128);
        ALTER TABLE stored ALTER m SET STORAGE %2$s;
        INSERT INTO stored SELECT k, m::text::%1$s FROM models"""
            .formatted(type, storage));

    assertThat(
            session.value(
                """
                SELECT count(*) FILTER (WHERE bin_index(m, x) = 1 + (x >= k)::int)
                FROM points JOIN stored USING (k)"""))
        .isEqualTo("9000");
  }

  @Test
  void variablesOfAlternatingModelsEachScoreTheirOwn() throws SQLException {
    assertThat(
            session.value(
                """
                SELECT count(*) FILTER (WHERE bin_index(bin_variable(m, 'x'), x) = 1 + (x >= k)::int)
                FROM points JOIN models USING (k)"""))
        .isEqualTo("9000");
  }

  @Test
  void aSubqueryThatIsRunAgainGivesItsNewModel() throws SQLException {
    assertThat(
            session.rows(
                """
                SELECT (SELECT sum(bin_index((SELECT m FROM models WHERE k = outer_k), x) - 1)
                        FROM generate_series(1, 400) x)
                FROM generate_series(101, 103) outer_k"""))
        .containsExactly("300", "299", "298");
  }

  @Test
  void aPlPgSqlVariableMayChangeBetweenCalls() throws SQLException {
    assertThat(
            session.run(
                """
                DO $$
                DECLARE model jsonb; total int := 0;
                BEGIN
                  FOR model IN SELECT m FROM models LOOP
                    total := total + bin_index(model, 199.5) - 1;
                  END LOOP;
                  RAISE NOTICE '%', total;
                END $$"""))
        .isEqualTo("100");
  }

  @Test
  void numericalBinsReadNumbersFromText() throws SQLException {
    String score = "SELECT bin_index(m, %s) FROM models WHERE k = 200";

    assertThat(session.value(score.formatted("'199.99'"))).isEqualTo("1");
    assertThat(session.value(score.formatted("' 2e2 '"))).isEqualTo("2");
    assertThat(session.value(score.formatted("NULL"))).isEqualTo("0");
    assertThat(session.error(score.formatted("'1.2.3'"))).hasMessageContaining("is not a number");
  }
}
