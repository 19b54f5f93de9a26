package io.cutpoint.compat;

import io.cutpoint.suite.Engine;
import io.cutpoint.suite.JdbcEngine;
import io.cutpoint.testing.PostgresServer;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PostgresReleasedSqlTest implements ReleasedSqlSuite {
  /** SQL cannot call a function that takes {@code internal}. */
  private static final String OVERLOADS =
      """
      SELECT format('%s %s(%s) RETURNS %s',
                    CASE prokind WHEN 'a' THEN 'AGGREGATE' ELSE 'FUNCTION' END, proname,
                    pg_get_function_identity_arguments(oid), pg_get_function_result(oid)) AS overload
      FROM pg_proc
      WHERE pronamespace = 'public'::regnamespace AND 'internal'::regtype <> ALL (proargtypes)""";

  private Engine engine;

  @BeforeEach
  void connect() {
    engine = new JdbcEngine(PostgresServer.newDatabaseWithExtension());
  }

  @AfterEach
  void disconnect() {
    if (engine != null) {
      engine.close();
    }
  }

  @Override
  public Engine db() {
    return engine;
  }

  @Test
  void everyOverloadKeepsItsArgumentsAndResult() throws IOException {
    List<String> overloads =
        engine.query(OVERLOADS).stream().map(row -> row.text("overload")).toList();
    Release.assertAllStillHave("postgres-overloads.txt", overloads);
  }

  @Test
  void everySettingIsStillAccepted() throws IOException {
    engine.execute("LOAD 'cutpoint'");
    String settings =
        "SELECT concat_ws(' ', name, vartype, context) AS setting FROM pg_settings WHERE name LIKE 'cutpoint.%'";
    Release.assertAllStillHave(
        "postgres-settings.txt",
        engine.query(settings).stream().map(row -> row.text("setting")).toList());
  }
}
