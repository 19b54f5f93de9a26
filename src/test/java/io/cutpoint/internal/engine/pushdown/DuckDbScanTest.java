package io.cutpoint.internal.engine.pushdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cutpoint.Cutpoint;
import io.cutpoint.Dataset;
import io.cutpoint.suite.JdbcEngine;
import org.junit.jupiter.api.Test;

class DuckDbScanTest {
  @Test
  void aFailedFitLeavesTheDriverStreaming() {
    try (JdbcEngine engine = new JdbcEngine("jdbc:duckdb:;jdbc_stream_results=true")) {
      Dataset failing =
          Cutpoint.on(engine.connection())
              .query(
                  "SELECT CASE WHEN i = 9 THEN error('no ninth') ELSE i END AS x FROM range(20) t(i)");

      assertThatThrownBy(() -> failing.fit(null)).hasMessageContaining("no ninth");
      assertThat(
              engine.query(
                  "SELECT value FROM duckdb_settings() WHERE name = 'jdbc_stream_results'"))
          .extracting(row -> row.text("value"))
          .containsExactly("true");
    }
  }
}
