package io.cutpoint.internal.engine.postgres;

import io.cutpoint.suite.Engine;
import io.cutpoint.suite.EngineTest;
import io.cutpoint.suite.JdbcEngine;
import io.cutpoint.testing.PostgresServer;
import io.cutpoint.testing.PostgresServer.Host;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;

/** Gives parts of the shared SQL suite a PostgreSQL database, under one JVM host. */
abstract class OnPostgres implements EngineTest {
  final Host host;
  private Engine engine;

  OnPostgres(Host host) {
    this.host = host;
  }

  /** It opens on first use, so that the report counts each test that is skipped. */
  @Override
  public Engine db() {
    if (engine == null) {
      engine = openFreshDatabase();
    }
    return engine;
  }

  public Engine openFreshDatabase() {
    return new JdbcEngine(PostgresServer.newDatabaseWithExtension(host));
  }

  @BeforeEach
  void connect() {
    db();
  }

  @AfterAll
  void disconnect() {
    if (engine != null) {
      engine.close();
    }
  }
}
