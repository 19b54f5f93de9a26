package io.cutpoint.compat;

import static io.cutpoint.suite.Data.cells;

import io.cutpoint.suite.Data;
import io.cutpoint.suite.EngineTest;
import io.cutpoint.suite.Row;
import io.cutpoint.testing.CsvTable;
import io.cutpoint.testing.Fixtures;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** Holds an engine's SQL functions to each release. */
@Tag("compat")
public interface ReleasedSqlSuite extends EngineTest {
  @TestFactory
  default Stream<DynamicTest> everyFormOfCallKeepsItsColumns() throws IOException {
    createInputs();
    return Release.all().stream()
        .flatMap(
            release ->
                Transcript.replay(release, "sql-forms.txt", db().name() + " ", this::columnsOf));
  }

  /** All engines share one set of results, which H2 records. */
  @TestFactory
  default Stream<DynamicTest> callsKeepTheirResults() throws IOException {
    createInputs();
    return Release.all().stream()
        .filter(release -> !release.isBeingRecorded() || db().name().equals("h2"))
        .flatMap(release -> Transcript.replay(release, "sql-results.txt", this::resultOf));
  }

  private Result columnsOf(String query) {
    db().store("result", query);
    String describe =
        db().name().equals("spark")
            ? "DESCRIBE result"
            : """
              SELECT column_name AS col_name, data_type FROM information_schema.columns
              WHERE lower(table_name) = 'result' ORDER BY ordinal_position""";
    return Result.of(
        db().query(describe).stream()
            .map(row -> row.text("col_name") + " " + row.text("data_type"))
            .map(column -> column.toLowerCase(Locale.ROOT))
            .toList(),
        List.of());
  }

  /** A call {@code name = query} stores the query's rows for later calls. */
  private Result resultOf(String call) {
    if (call.matches("\\w+ = .*")) {
      String[] parts = call.split(" = ", 2);
      db().store(parts[0], parts[1]);
      return Result.of(List.of(), List.of());
    }
    List<Row> rows = db().query(call);
    return Result.of(rows.get(0).columns(), rows.stream().map(Row::values).toList());
  }

  /** The recordings rest on these tables, which therefore never change. */
  private void createInputs() {
    CsvTable.read(Path.of("examples/loans.csv")).load(db(), "loans");
    Fixtures.rows().into(db(), "t", Fixtures.COLUMNS);
    Data.generate(
            300,
            1,
            (i, random) ->
                cells(
                    i / 10f,
                    i * 10_000_000_000L,
                    BigDecimal.valueOf(i * 7L, 2),
                    i % 3 == 0,
                    LocalDateTime.of(2025, 1, 1, 0, 0).plusMinutes(i * 97L),
                    random.nextInt(400) < i ? "bad" : "good"))
        .into(db(), "typed", "r REAL, big BIGINT, d DECIMAL(6,2), b BOOLEAN, ts TIMESTAMP, y TEXT");
    Data.of()
        .row(
            Fixtures.sketch("exact"),
            Fixtures.sketch("gk"),
            Fixtures.sketch("tdigest"),
            Fixtures.model("optimal"),
            Fixtures.model("scorecard"))
        .into(db(), "kept", "sketch BYTES, gk BYTES, tdigest BYTES, model TEXT, card TEXT");
  }
}
