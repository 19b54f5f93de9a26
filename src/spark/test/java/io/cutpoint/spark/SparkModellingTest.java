package io.cutpoint.spark;

import io.cutpoint.suite.Engine;
import io.cutpoint.suite.ModellingSuite;
import org.junit.jupiter.api.AfterAll;

/** Apart from {@link SparkSqlTest}, so that the two halves of the suite run side by side. */
class SparkModellingTest implements ModellingSuite {
  private final Engine engine = new SparkEngine();

  @Override
  public Engine db() {
    return engine;
  }

  @AfterAll
  void close() {
    engine.close();
  }
}
