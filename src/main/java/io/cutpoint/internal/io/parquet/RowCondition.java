package io.cutpoint.internal.io.parquet;

import static java.util.stream.Collectors.joining;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.io.cells.CellTable;
import io.cutpoint.internal.io.cells.Cells;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The flag {@code --where}. DuckDB evaluates it for every kind of file, so that it has one dialect.
 */
public final class RowCondition {
  private RowCondition() {}

  /**
   * Reads the columns that the condition names, and has the table skip the rows that do not meet
   * it.
   */
  public static void apply(String condition, CellTable table, Consumer<String> notes)
      throws IOException {
    List<Integer> named =
        IntStream.range(0, table.columns().size())
            .filter(column -> mentions(condition, table.columns().get(column)))
            .boxed()
            .toList();
    Schema schema = table.survey((batch, soFar) -> {});
    List<Field> fields = named.stream().map(column -> fieldOf(schema, column)).toList();
    String columns =
        IntStream.range(0, named.size())
            .mapToObj(i -> ", c" + (i + 1) + " AS " + DuckDb.name(fields.get(i).name()))
            .collect(joining());
    BitSet skipped = new BitSet();
    try (DuckDb engine = new DuckDb()) {
      try (StagedRows rows =
          new StagedRows(
              engine,
              Stream.concat(Stream.of(FieldType.INTEGER), fields.stream().map(Field::type))
                  .toList())) {
        table.<IOException>read(
            batch -> {
              for (int row = 0; row < batch.rows(); row++) {
                List<@Nullable Object> values = new ArrayList<>(List.of(((Cells) batch).line(row)));
                for (Field field : fields) {
                  values.add(field.value(batch, row));
                }
                rows.append(values);
              }
            });
      }
      engine.query(
          "SELECT cutpoint_line FROM (SELECT c0 AS cutpoint_line%s FROM %s) WHERE %s IS NOT TRUE"
              .formatted(columns, StagedRows.TABLE, sql(condition)),
          result -> skipped.set(Math.toIntExact(result.getLong(1))));
    } catch (SQLException e) {
      // Stray cells are the likelier cause, and have a better message.
      named.forEach(schema::field);
      throw refusal(table, e);
    }
    tell(table, schema.rows() - skipped.cardinality(), schema.rows(), notes);
    table.skip(line -> skipped.get(Math.toIntExact(line)));
  }

  /** A column with stray cells is text, so that the condition can leave those out. */
  private static Field fieldOf(Schema schema, int column) {
    try {
      return schema.field(column);
    } catch (CutpointException doubtful) {
      return schema.checkedField(column, FieldType.TEXT, Set.of());
    }
  }

  static boolean mentions(String condition, String column) {
    return Pattern.compile(
            "(?<![\\p{L}\\p{N}_])"
                + Pattern.quote(column.replace("\"", "\"\""))
                + "(?![\\p{L}\\p{N}_])",
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
        .matcher(condition)
        .find();
  }

  static String sql(String condition) {
    return "(\n" + condition + "\n)";
  }

  static CutpointException refusal(RowSource file, SQLException cause) {
    return Errors.invalid(
        "--where cannot be applied to %s (%s); write it as SQL, with texts in single quotes, over the columns %s"
            .formatted(file.name(), DuckDb.said(cause), Spelling.list(file.columns())));
  }

  static void tell(RowSource file, long kept, long all, Consumer<String> notes) {
    if (kept == 0 && all > 0) {
      throw Errors.invalid(
          "none of the %d rows of %s meets --where; check the condition"
              .formatted(all, file.name()));
    }
    notes.accept("%s: --where keeps %d of the %d rows".formatted(file.name(), kept, all));
  }
}
