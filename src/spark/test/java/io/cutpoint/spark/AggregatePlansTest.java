package io.cutpoint.spark;

import static io.cutpoint.suite.Data.cells;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.internal.engine.spark.MergeStatesExec;
import io.cutpoint.suite.Data;
import io.cutpoint.suite.Engine;
import io.cutpoint.suite.EngineTest;
import io.cutpoint.suite.Row;
import io.cutpoint.testing.H2Databases;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.adaptive.AdaptiveSparkPlanExec;
import org.apache.spark.sql.execution.adaptive.QueryStageExec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Each way in which Spark runs an aggregate gives the results of H2. */
class AggregatePlansTest implements EngineTest {
  private static final String BATCHES = "CutpointBatchAggregate";
  private static final String OF_EVERY_TYPE =
      Stream.of("x", "r", "s", "g", "big", "money", "wide", "c", "flag", "d", "stamp")
          .map(column -> "bin_sketch(" + column + ", y, w)")
          .collect(joining(", "));

  private final SparkEngine spark = new SparkEngine();
  private final Engine h2 = H2Databases.installed();

  @Override
  public Engine db() {
    return spark;
  }

  @BeforeAll
  void createRows() {
    Data data =
        Data.generate(
            9000,
            3,
            (i, random) -> {
              double z = random.nextGaussian();
              LocalDate day = LocalDate.ofEpochDay((long) (9000 * z));
              Object[] row =
                  cells(
                      i % 300,
                      z,
                      (float) z,
                      (short) (99 * z),
                      random.nextLong(),
                      BigDecimal.valueOf((long) (1e5 * z), 2),
                      BigDecimal.valueOf(random.nextLong(), 10),
                      "é" + (int) (3 * z),
                      z > 0,
                      day,
                      day.atTime(1, 2, 3, 1000 * i),
                      Data.outcome(z, random),
                      random.nextInt(3));
              int blank = 1 + random.nextInt(4 * row.length);
              if (blank < row.length) {
                row[blank] = null;
              }
              return row;
            });
    String columns =
        "g INT, x DOUBLE, r REAL, s SMALLINT, big BIGINT, money DECIMAL(9,2), wide DECIMAL(30,10),"
            + " c TEXT, flag BOOLEAN, d DATE, stamp TIMESTAMP, y INT, w INT";
    data.into(spark, "t", columns).into(h2, "t", columns);
    for (Engine engine : List.of(spark, h2)) {
      engine.store(
          "m", "SELECT g % 3 AS k, bin_quantile(x, 4 + g % 3) AS model FROM t GROUP BY g % 3");
    }
  }

  @AfterAll
  void close() {
    spark.close();
    h2.close();
  }

  @Test
  void aPlainScanIsReadInBatches() {
    String query =
        "SELECT bin_count((SELECT model FROM m WHERE k = 1), x, y), bin_sketch(x, NULL), "
            + OF_EVERY_TYPE
            + " FROM t";

    assertThat(planOf(query)).contains(BATCHES);
    assertSameAsH2(query);
  }

  /** The scans of bin_fit_table rename every column. */
  @Test
  void renamedColumnsAreReadInBatches() {
    String query =
        "SELECT bin_sketch(y, x), bin_sketch(z) FROM (SELECT x AS y, y AS x, c AS z FROM t) p";

    assertThat(planOf(query)).contains(BATCHES);
    assertSameAsH2(query);
    assertSameAsH2("SELECT bin_sketch(z, y) FROM (SELECT x * 2 AS z, y FROM t) p");
  }

  @Test
  void aFilteredScanIsReadInBatches() {
    String query = "SELECT " + OF_EVERY_TYPE + " FROM t WHERE g % 7 > 0 OR money > 10";
    String bySubquery =
        "SELECT bin_sketch(x, y) FROM t WHERE s > (SELECT max(k) FROM m) AND c <> 'é1'";

    assertThat(planOf(query)).contains(BATCHES);
    assertThat(planOf(bySubquery)).contains(BATCHES);
    assertSameAsH2(query);
    assertSameAsH2(bySubquery);
    assertSameAsH2("SELECT bin_sketch(x, y) FROM t WHERE g % 7 > 7");
  }

  /** Few aggregates merge in lanes and many by column, whether they read batches or rows. */
  @Test
  void theStatesOfManyTasksMergeInAStageOfTheirOwn() {
    String lanes =
        "SELECT bin_sketch(x, y), bin_optimal(s, y), bin_quantile(x, 3), bin_sketch(c) FROM ";
    String columns = "SELECT " + OF_EVERY_TYPE + ", bin_sketch(x), bin_sketch(c) FROM ";
    String dealt = "(SELECT /*+ REPARTITION(%d) */ * FROM t) p";

    assertThat(mergingTasks(lanes + dealt.formatted(32))).isEqualTo(8);
    assertThat(mergingTasks(columns + dealt.formatted(10))).isEqualTo(10);
    assertSameAsH2(lanes + dealt.formatted(32));
    assertSameAsH2(columns + dealt.formatted(10));
  }

  @Test
  void otherQueriesAreReadByRow() {
    String sampled = "SELECT " + OF_EVERY_TYPE + " FROM t WHERE g % 7 > rand() / 2";

    assertThat(planOf(sampled)).contains("partial_bin_sketch").doesNotContain(BATCHES);
    assertSameAsH2(sampled);
    assertSameAsH2("SELECT bin_sketch(x + 1, y), bin_sketch(x, 1) FROM t");
    assertSameAsH2("SELECT bin_sketch(x) FILTER (WHERE y = 1), bin_sketch(x) FROM t");
    assertSameAsH2("SELECT bin_sketch(x), count(DISTINCT c), sum(y) FROM t");
  }

  @Test
  void aTimestampWithAZoneIsTakenInUtc() {
    spark.store("zoned", "SELECT CAST(stamp AS TIMESTAMP_LTZ) AS stamp FROM t");
    SparkEngine elsewhere = new SparkEngine();
    elsewhere.execute("SET TIME ZONE 'Asia/Tokyo'");
    String table = spark.session().catalog().currentDatabase() + ".zoned";

    assertThat(shown(elsewhere.query("SELECT bin_sketch(stamp) FROM " + table)))
        .isEqualTo(shown(h2.query("SELECT bin_sketch(stamp) FROM t")));
    elsewhere.close();
  }

  /** Past 128 groups in a task, Spark sorts the remaining rows instead of hashing them. */
  @Test
  void manyGroupsSurviveTheFallbackToSorting() {
    assertSameAsH2(
        "SELECT g, bin_sketch(x, y), bin_count(model, x, y), bin_quantile(x, 2 + g % 3)"
            + " FROM t JOIN m ON k = g % 3 GROUP BY g ORDER BY g");
  }

  @Test
  void sketchesMergeOverAWindow() {
    assertSameAsH2(
        "SELECT k, bin_merge(s) OVER (ORDER BY k), bin_merge(s) OVER (),"
            + " bin_merge(s) OVER (ORDER BY k ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING)"
            + " FROM (SELECT g % 5 AS k, bin_sketch(x, y) AS s FROM t GROUP BY g % 5) p ORDER BY k");
  }

  @Test
  void constantsThatDifferBetweenTasksAreRefused() {
    assertFails("SELECT bin_quantile(id, 2 + id DIV 5) FROM range(0, 10, 1, 2)")
        .hasMessageContaining("differ between rows");
    assertFails("SELECT bin_count(model, x) FROM t, m").hasMessageContaining("differ between rows");
  }

  @Test
  void theInterpreterScoresAsGeneratedCodeDoes() {
    spark.execute("SET spark.sql.codegen.wholeStage = false");
    spark.execute("SET spark.sql.codegen.factoryMode = NO_CODEGEN");
    try {
      assertSameAsH2(
          "SELECT bin_label(model, x) AS label, bin_index(model, x) AS bin, count(*)"
              + " FROM t JOIN m ON k = g % 3 GROUP BY label, bin ORDER BY label, bin");
    } finally {
      spark.reconnect();
    }
  }

  private int mergingTasks(String query) {
    var result = spark.session().sql(query);
    result.collect();
    SparkPlan plan = result.queryExecution().executedPlan();
    while (!(plan instanceof MergeStatesExec)) {
      plan =
          plan instanceof AdaptiveSparkPlanExec adaptive
              ? adaptive.executedPlan()
              : plan instanceof QueryStageExec stage ? stage.plan() : plan.children().head();
    }
    return plan.execute().getNumPartitions();
  }

  private String planOf(String query) {
    var result = spark.session().sql(query);
    result.collect();
    return result.queryExecution().executedPlan().toString();
  }

  private void assertSameAsH2(String query) {
    assertThat(shown(spark.query(query))).isNotEmpty().isEqualTo(shown(h2.query(query)));
  }

  private static List<String> shown(List<Row> rows) {
    return rows.stream()
        .flatMap(row -> row.values().stream())
        .map(value -> value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : "" + value)
        .toList();
  }
}
