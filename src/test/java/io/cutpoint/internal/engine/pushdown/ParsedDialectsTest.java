package io.cutpoint.internal.engine.pushdown;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.internal.binning.table.TableJob;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.engine.jdbc.Relation;
import io.cutpoint.internal.export.Source;
import io.cutpoint.internal.export.ViewSql;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scorecard.ScorecardJob;
import io.cutpoint.testing.Python;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.h2.tools.SimpleResultSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The dialects that cannot run in a test. An independent parser reads their views and scans. */
@Tag("slow")
class ParsedDialectsTest {
  private static final List<String> DIALECTS =
      List.of("sqlserver", "oracle", "snowflake", "bigquery", "trino", "spark", "mysql");

  private static final String TABLE =
      """
      CREATE TABLE t AS SELECT sqrt(range) + range % 2 * 9 AS x, DATE '2024-01-01' + (range % 90)::INT AS "o'pened",
        TIMESTAMP '2024-01-01' + to_seconds(range) AS seen, range % 3 = 0 AS flag,
        ['it''s', 'a\\b', 'R&D'][1 + range % 3] AS n, range % 4 AS w, (hash(range) % 900 < range)::INT AS bad FROM range(900)""";

  private final StringBuilder statements = new StringBuilder();

  @Test
  void sqlglotParsesEveryStatement() throws Exception {
    Process parser = Python.start("parse_sql.py");
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duckDb.createStatement()) {
      statement.execute(TABLE);
      List<RelationColumn> columns = Relation.find(duckDb, "t").columns();
      String options = "{\"cells\": 64, \"weight\": \"w\", \"special_codes\": [1], ";
      BinModel bins =
          scanInAll(
              duckDb,
              columns,
              () ->
                  new TableJob(
                      columns,
                      "bad",
                      Options.parse(
                          options + "\"event\": 1, \"pairs\": [[\"x\", \"n\"]]}",
                          Stage.ofTableFit())));
      scanInAll(
          duckDb,
          columns,
          () ->
              new TableJob(
                  columns,
                  "bad",
                  Options.parse(
                      options + "\"method\": \"winsor\", \"target_type\": \"continuous\"}",
                      Stage.ofTableFit())));
      BinModel card =
          scanInAll(
              duckDb,
              columns,
              () ->
                  new ScorecardJob(columns, bins, "bad", Options.parse("{}", Stage.ofScorecard())));
      for (String name : DIALECTS) {
        note(
            name,
            new ViewSql(
                    card,
                    Source.named("t"),
                    "{\"reasons\": 2, \"outputs\": [\"label\", \"score\", \"probability\"]}",
                    Dialects.named(name))
                .create("scored"));
      }
    }
    note("trino", "SELECT a FROM WHERE");
    try (OutputStream input = parser.getOutputStream()) {
      input.write(statements.toString().getBytes(UTF_8));
    }

    assertThat(
            new String(parser.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .filter(line -> line.matches("[a-z]+: .*")))
        .singleElement()
        .asString()
        .startsWith("trino: Expected table name");
    assertThat(parser.waitFor()).isZero();
  }

  /** Runs a job on DuckDB, and then gives the same answers to the statements of each dialect. */
  private BinModel scanInAll(Connection duckDb, List<RelationColumn> columns, Supplier<Job> job)
      throws SQLException {
    List<SimpleResultSet> answers = new ArrayList<>();
    BinModel model =
        run(
            job.get(),
            "duckdb",
            columns,
            (sql, isLong, about, each) -> {
              answers.add(answer(duckDb, sql));
              replay(answers.get(answers.size() - 1), each);
            });
    for (String name : DIALECTS) {
      Iterator<SimpleResultSet> next = answers.iterator();
      run(
          job.get(),
          name,
          columns,
          (sql, isLong, about, each) -> {
            note(name, sql);
            replay(next.next(), each);
          });
    }
    return model;
  }

  private static BinModel run(
      Job job, String dialect, List<RelationColumn> columns, SqlScanner.Runner runner)
      throws SQLException {
    return JobRunner.run(
        job, new SqlScanner(new SqlRelation(Dialects.named(dialect), "t", columns), runner, null));
  }

  private static SimpleResultSet answer(Connection connection, String sql) throws SQLException {
    SimpleResultSet copy = new SimpleResultSet();
    copy.setAutoClose(false);
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      int width = result.getMetaData().getColumnCount();
      IntStream.range(0, width).forEach(i -> copy.addColumn("c" + i, Types.JAVA_OBJECT, 0, 0));
      while (result.next()) {
        Object[] row = new Object[width];
        for (int i = 0; i < width; i++) {
          row[i] = result.getObject(i + 1);
        }
        copy.addRow(row);
      }
    }
    return copy;
  }

  private static void replay(SimpleResultSet answer, SqlScanner.RowReader each)
      throws SQLException {
    for (answer.beforeFirst(); answer.next(); ) {
      each.read(answer);
    }
  }

  private void note(String dialect, String sql) {
    statements.append(dialect.replace("sqlserver", "tsql")).append('\0').append(sql).append('\0');
  }
}
