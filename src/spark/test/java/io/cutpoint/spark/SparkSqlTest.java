package io.cutpoint.spark;

import io.cutpoint.suite.BinningSuite;
import io.cutpoint.suite.DocsSuite;
import io.cutpoint.suite.Engine;
import org.junit.jupiter.api.AfterAll;

class SparkSqlTest implements BinningSuite, DocsSuite {
  private final Engine engine = new SparkEngine();

  @Override
  public Engine db() {
    return engine;
  }

  @Override
  public Engine openFreshDatabase() {
    return new SparkEngine();
  }

  @AfterAll
  void close() {
    engine.close();
  }
}
