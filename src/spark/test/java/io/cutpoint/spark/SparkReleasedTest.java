package io.cutpoint.spark;

import io.cutpoint.compat.JavaApi;
import io.cutpoint.compat.ReleasedSqlSuite;
import io.cutpoint.suite.Engine;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkReleasedTest implements ReleasedSqlSuite {
  @AutoClose private final Engine engine = new SparkEngine();

  @Override
  public Engine db() {
    return engine;
  }

  @Test
  void theAdapterKeepsItsApi(@TempDir Path scratch) throws Exception {
    new JavaApi(DataFrames.class, scratch).assertKeepsReleases();
  }
}
