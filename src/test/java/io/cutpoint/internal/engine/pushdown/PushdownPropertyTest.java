package io.cutpoint.internal.engine.pushdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.ScanMode;
import io.cutpoint.internal.engine.jdbc.Jobs;
import io.cutpoint.internal.engine.jdbc.Relation;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.ScanSettings;
import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.scan.SketchRequest;
import io.cutpoint.internal.scan.SketchScan;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Resolution;
import io.cutpoint.internal.sketch.Span;
import io.cutpoint.internal.targets.Tally;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Sketches that DuckDB's groups give, against those of the rows themselves. */
class PushdownPropertyTest {
  static final List<String> SHAPES =
      List.of(
          "u",
          "exp(40 * z)",
          "z * 1e-310",
          "z * 1e306",
          "1e15 + floor(z * 300)",
          "range",
          "-range / 3",
          "if(range < 4500, range % 7, u)",
          "if(range % 500 = 0, z * 1e12, 1700000000 + u)",
          "if(u < 0.9, 0, z)",
          "round(z * 3, 2)",
          "range % 256",
          "range % 257",
          "pow(2, floor(z * 5)) * (1 - (range % 3) * 1.2e-16)");

  @ParameterizedTest
  @FieldSource("SHAPES")
  void cellsAndMomentsAreThoseOfTheRows(String shape) throws SQLException {
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duckDb.createStatement()) {
      statement.execute(
          """
          CREATE TABLE t AS SELECT (%s)::DOUBLE AS x, hash(range + 1) %% 3 = 0 AS y
          FROM (SELECT *, ln(u / (1 - u)) AS z FROM (SELECT range, (hash(range) %% 999983 + 0.5) / 999983 AS u FROM range(6000)))"""
              .formatted(shape));
      for (int cells : List.of(64, 1024)) {
        ColumnSketch pushed = sketch(duckDb, cells, ScanMode.SQL);
        ColumnSketch streamed = sketch(duckDb, cells, ScanMode.STREAM);

        assertThat(pushed.histogram().cells()).isNotEmpty().isEqualTo(streamed.histogram().cells());
        double deviation = streamed.moments().standardDeviation();
        assertThat(pushed.moments().mean())
            .isCloseTo(streamed.moments().mean(), within(1e-12 * deviation));
        assertThat(pushed.moments().standardDeviation())
            .isCloseTo(deviation, within(1e-12 * deviation));
      }
    }
  }

  @Test
  void groupsThatStraddleCellsAreAskedAgainMoreFinely() {
    Resolution resolution = Resolution.ofWindow(Cell.of(1, 1.999, new Tally(1e6, 0, 0)), 16);
    int before = resolution.shift();
    List<Span> groups =
        IntStream.range(0, 40)
            .mapToObj(i -> Span.of(1 + i / 41.0, 1 + (i + 0.9) / 41, 25_000))
            .toList();

    assertThat(resolution.isSettledBy(groups, true)).isFalse();
    assertThat(resolution.shift()).isLessThan(before);
  }

  private static ColumnSketch sketch(Connection connection, int cells, ScanMode way)
      throws SQLException {
    List<ColumnSketch> found = new ArrayList<>();
    Task<SketchScan> task =
        new Task<>(
            List.of("x"),
            new SketchRequest(Options.NONE.with(Option.CELLS, cells)),
            scan -> found.add(scan.sketch()));
    Job job =
        new Job() {
          @Override
          public String target() {
            return "y";
          }

          @Override
          public String weight() {
            return null;
          }

          @Override
          public List<Task<?>> tasks() {
            return found.isEmpty() ? List.of(task) : List.of();
          }

          @Override
          public BinModel result() {
            return null;
          }
        };
    Jobs.run(
        connection, open -> Relation.find(open, "t"), columns -> job, ScanSettings.USUAL.with(way));
    return found.get(0);
  }
}
