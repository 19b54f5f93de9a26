package io.cutpoint.internal.io.parquet;

import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.engine.jdbc.Relation;
import io.cutpoint.internal.engine.pushdown.SqlRelation;
import io.cutpoint.internal.engine.pushdown.SqlScanner;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.job.JobRunner;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A Parquet table's rows as SQL sees them: the sides of a holdout, and its fields' values. */
public final class ParquetViews {
  private static final String VALUES = "cutpoint_values";

  /** The most texts that one CASE translates. */
  private static final int MOST_TRANSLATED = 1000;

  private final ParquetTable table;

  public ParquetViews(ParquetTable table) {
    this.table = table;
  }

  /** The rows to fit, and then those that are held out. */
  public List<ParquetTable.Subset> holdOut(double share) {
    table.execute(
        "CREATE TABLE cutpoint_sides AS " + withDraw("< " + share + " AS cutpoint_held_out"));
    long heldOut = table.count("cutpoint_sides WHERE cutpoint_held_out");
    String joined = ParquetTable.ROWS + " POSITIONAL JOIN cutpoint_sides WHERE ";
    return List.of(
        new ParquetTable.Subset(joined + "NOT cutpoint_held_out", table.rows() - heldOut),
        new ParquetTable.Subset(joined + "cutpoint_held_out", heldOut));
  }

  /** Gives the table one more column, of the numbers by which {@link #holdOut} divides it. */
  public void addDraws(String name) {
    table.execute("CREATE TABLE cutpoint_draws AS " + withDraw("AS " + name));
    table.addNumbers(name, "cutpoint_draws");
  }

  /**
   * Draws a number from 0 to 1 from a hash of each row's values, so that neither the order of the
   * rows or columns nor their division into files changes anything. Those of equal rows are spread
   * evenly.
   */
  private String withDraw(String use) {
    String columns = table.columns().stream().sorted().map(DuckDb::name).collect(joining(", "));
    return """
        SELECT ((h >> 11) / 2 ^ 53 + 0.6180339887 * ROW_NUMBER() OVER (PARTITION BY h ORDER BY n)) %% 1 %s
        FROM (SELECT hash(hash(%s)) AS h, ROW_NUMBER() OVER () AS n FROM %s) ORDER BY n"""
        .formatted(use, columns, ParquetTable.ROWS);
  }

  /**
   * The values of a field as an expression, or null if only Java can read them.
   *
   * @param respelled reads batches in place of the field, if its texts are not to stay as they are
   */
  public @Nullable String sqlOf(
      int column, Field field, @Nullable Function<Batch, Column> respelled) {
    if (field instanceof StoredField stored && respelled == null) {
      return stored.sql();
    }
    ValueType type = field.valueType();
    Map<String, @Nullable String> changed = new TreeMap<>();
    table.readDistinct(
        column,
        batch -> {
          Column values = respelled == null ? field.read(batch) : respelled.apply(batch);
          for (int row = 0; row < batch.rows() && changed.size() <= MOST_TRANSLATED; row++) {
            String text = batch.texts(column)[row];
            String value = values.asCategory(row);
            if (text != null && !text.equals(value)) {
              changed.put(text, value);
            }
          }
        });
    if (changed.size() > MOST_TRANSLATED) {
      return null;
    }
    String text = table.stored(column).text();
    String translated =
        changed.isEmpty()
            ? text
            : changed.entrySet().stream()
                .map(
                    pair ->
                        "WHEN "
                            + DuckDb.text(pair.getKey())
                            + " THEN "
                            + DuckDb.text(pair.getValue()))
                .collect(joining(" ", "CASE " + text + " ", " ELSE " + text + " END"));
    return switch (type) {
      case TEXT -> translated;
      case NUMBER, REAL -> "CAST(" + translated + " AS DOUBLE)";
      case DATE, TIMESTAMP, BOOLEAN -> "CAST(" + translated + " AS " + type + ")";
    };
  }

  /**
   * Scans with aggregate SQL. It replaces any scanner that was made before.
   *
   * @param values by the name that a job knows it by, the expression of each column
   * @param streaming takes the passes that SQL cannot answer
   */
  public JobRunner.Scanner<SQLException> scanner(
      ParquetTable.Subset subset,
      Map<String, String> values,
      JobRunner.Scanner<SQLException> streaming) {
    table.execute(
        values.entrySet().stream()
            .map(value -> value.getValue() + " AS " + DuckDb.name(value.getKey()))
            .collect(
                joining(
                    ",\n  ",
                    "CREATE OR REPLACE VIEW " + VALUES + " AS SELECT ",
                    "\nFROM " + subset.from())));
    try (Connection connection = table.engine().connect()) {
      return new SqlScanner(
          new SqlRelation(DuckDb.DIALECT, VALUES, Relation.columnsOf(connection, VALUES)),
          (sql, isLong, columns, each) -> table.query(sql, each),
          streaming);
    } catch (SQLException e) {
      throw table.unreadable(e);
    }
  }
}
