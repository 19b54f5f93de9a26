package io.cutpoint.internal.engine.postgres;

import io.cutpoint.testing.PostgresServer;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;

/**
 * Gives a class of tests one database and one session, which is reset between them. A new session
 * would have to start and warm up a JVM of its own.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class InSessions {
  String url;
  Session session;

  private Session shared;

  /** The SQL that fills the database. */
  abstract String tables();

  @BeforeAll
  void createDatabase() throws SQLException {
    url = PostgresServer.newDatabaseWithExtension();
    PostgresServer.execute(url, tables());
    shared = new Session(url);
  }

  @BeforeEach
  void useTheSharedSession() {
    session = shared;
  }

  /** For a test of a session's first call, or of its JVM's settings. */
  void useNewSession() throws SQLException {
    session = new Session(url);
  }

  @AfterEach
  void reset() throws SQLException {
    if (session != null && !session.equals(shared)) {
      session.close();
    }
    if (shared != null) {
      shared.run("ROLLBACK");
      shared.run("DISCARD ALL");
    }
  }

  @AfterAll
  void disconnect() throws SQLException {
    if (shared != null) {
      shared.close();
    }
  }
}
