package io.cutpoint.internal.engine.pushdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cutpoint.BinOptions;
import io.cutpoint.Cutpoint;
import io.cutpoint.Dataset;
import io.cutpoint.Model;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.json.ModelReader;
import io.cutpoint.suite.JdbcEngine;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DuckDbScanTest {
  /** Each percentile then falls where two values meet, and rounding may put it on either side. */
  @Test
  void equalFractionalWeightsGivePercentilesNextToTheirRanks() {
    try (JdbcEngine engine = new JdbcEngine("jdbc:duckdb:")) {
      for (int rows = 1000; rows <= 4000; rows += 100) {
        Dataset evenly =
            Cutpoint.on(engine.connection())
                .query(
                    "SELECT i + 1 AS x, i % 3 = 0 AS y, 0.1::double AS w FROM range("
                        + rows
                        + ") t(i)");

        Model model = evenly.fit("y", BinOptions.NONE.with("weight", "w").with("cells", 240));

        Map<Statistic, Double> statistics = ModelReader.read(model.toJson()).only().statistics();

        for (int percent : new int[] {1, 5, 10, 25, 50, 75, 90, 95, 99}) {
          double rank = rows * percent / 100.0;
          assertThat(statistics.get(Statistic.valueOf("P" + percent))).isBetween(rank, rank + 1);
        }
      }
    }
  }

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
