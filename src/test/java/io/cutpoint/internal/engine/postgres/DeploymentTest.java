package io.cutpoint.internal.engine.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.Cutpoint;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What a deployment relies on: the same model each time, and nothing lost on the way. */
class DeploymentTest extends InSessions {
  private static final String DEPLOY =
      "SELECT bin_create_view('%s', bin_build('small', 'y', '{\"columns\": [\"%s\"]}'), 'small', '{\"replace\": true}')";

  @Override
  String tables() {
    return Session.syntheticRows("t", 60_000)
        + "CREATE TABLE small AS SELECT * FROM t WHERE id < 3000";
  }

  @Test
  void workersDoNotShowInAModelsDigits() throws SQLException {
    Set<String> models = new HashSet<>();
    for (int workers : List.of(0, 1, 2, 2)) {
      session.useWorkers(workers);
      models.add(session.value("SELECT bin_build('t', 'y', '{\"exclude\": [\"id\"]}')"));
    }
    assertThat(models).hasSize(1);
  }

  @Test
  void aViewWithOtherColumnsKeepsItsOwnerRightsAndComment() throws SQLException {
    String properties =
        """
        SELECT relowner, obj_description(oid, 'pg_class'), array(SELECT unnest(relacl)::text ORDER BY 1)
        FROM pg_class WHERE relname = 'it''s $$ live'""";
    String view = "\"it''s $$ live\"";
    session.run("BEGIN");
    session.run(DEPLOY.formatted(view, "x"));
    session.run(
        """
        ALTER VIEW "it's $$ live" OWNER TO pg_monitor;
        GRANT SELECT ON "it's $$ live" TO pg_signal_backend WITH GRANT OPTION;
        GRANT SELECT ON small TO pg_monitor;
        COMMENT ON VIEW "it's $$ live" IS '100% ours';
        ALTER DEFAULT PRIVILEGES GRANT SELECT ON TABLES TO PUBLIC""");
    List<String> before = session.rows(properties);

    session.run(DEPLOY.formatted(view, "c"));

    assertThat(session.rows("SELECT c_points FROM \"it's $$ live\" LIMIT 1")).hasSize(1);
    assertThat(session.rows(properties)).hasSize(1).isEqualTo(before);
  }

  @Test
  void aViewThatOthersDependOnStaysAndTheErrorSaysWhatToDo() throws SQLException {
    session.run(DEPLOY.formatted("used", "x"));
    session.run("CREATE VIEW reader AS SELECT score FROM used");

    assertThat(session.error(DEPLOY.formatted("used", "c")))
        .hasMessageContaining("the same \"outputs\"");
    assertThat(session.rows("SELECT x_points FROM used LIMIT 1")).hasSize(1);
  }

  @Test
  void aFitLeavesTheCallersUncommittedWorkAlone() throws SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      statement.execute("CREATE TABLE pending AS SELECT x, y FROM small");

      assertThat(Cutpoint.on(connection).table("pending").build("y").toJson()).contains("points");

      try (ResultSet rows = statement.executeQuery("SELECT count(*) FROM pending")) {
        assertThat(rows.next() ? rows.getInt(1) : 0).isEqualTo(2999);
      }
      connection.rollback();
      assertThat(session.rows("SELECT 1 FROM pg_class WHERE relname = 'pending'")).isEmpty();
    }
  }
}
