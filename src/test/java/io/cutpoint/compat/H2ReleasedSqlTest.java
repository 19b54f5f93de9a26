package io.cutpoint.compat;

import io.cutpoint.suite.Engine;
import io.cutpoint.testing.H2Databases;
import org.junit.jupiter.api.AutoClose;

class H2ReleasedSqlTest implements ReleasedSqlSuite {
  @AutoClose private final Engine engine = H2Databases.installed();

  @Override
  public Engine db() {
    return engine;
  }
}
