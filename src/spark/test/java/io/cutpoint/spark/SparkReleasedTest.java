package io.cutpoint.spark;

import io.cutpoint.compat.JavaApi;
import io.cutpoint.compat.Release;
import io.cutpoint.compat.ReleasedSqlSuite;
import io.cutpoint.suite.Engine;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SparkReleasedTest implements ReleasedSqlSuite {
  @AutoClose private final Engine engine = new SparkEngine();

  @Override
  public Engine db() {
    return engine;
  }

  @ParameterizedTest
  @MethodSource("io.cutpoint.compat.Release#withWholeApi")
  void theAdapterKeepsItsApi(Release release, @TempDir Path scratch) throws Exception {
    new JavaApi(DataFrames.class, scratch).assertKeeps(release);
  }
}
