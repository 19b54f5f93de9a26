package io.cutpoint.internal.engine.postgres;

import io.cutpoint.testing.PostgresServer;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;

/** Gives a class of tests one database, and each test a new session in it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class InSessions {
  String url;
  Session session;

  /** The SQL that fills the database. */
  abstract String tables();

  @BeforeAll
  void createDatabase() {
    url = PostgresServer.newDatabaseWithExtension();
    PostgresServer.execute(url, tables());
  }

  @BeforeEach
  void connect() throws SQLException {
    session = new Session(url);
  }

  @AfterEach
  void disconnect() throws SQLException {
    session.close();
  }
}
