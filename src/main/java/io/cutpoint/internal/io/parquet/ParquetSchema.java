package io.cutpoint.internal.io.parquet;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.io.cells.TextColumn;
import io.cutpoint.internal.util.Errors;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides how each column is read. A stored type holds unless a flag or a model asks for another.
 * Text is surveyed as in CSV, when its column is first asked for.
 */
final class ParquetSchema implements Schema {
  private static final double LARGEST_EXACT = 0x1p53;

  private final ParquetTable table;
  private final ReadOptions options;
  private final Consumer<String> notes;
  private final Map<Integer, CompletableFuture<TextColumn>> surveys = new ConcurrentHashMap<>();
  private final Map<Integer, FieldType> wholeTypes = new ConcurrentHashMap<>();
  private final Set<Integer> readAsNumbers = ConcurrentHashMap.newKeySet();
  private final Set<Integer> readAsText = ConcurrentHashMap.newKeySet();
  private @Nullable Set<String> narrowByStatistics;

  ParquetSchema(ParquetTable table, ReadOptions options, Consumer<String> notes) {
    this.table = table;
    this.options = options;
    this.notes = notes;
  }

  @Override
  public long rows() {
    return table.rows();
  }

  @Override
  public FieldType type(int column) {
    StoredColumn stored = table.stored(column);
    FieldType forced = options.forcedIn(table, column);
    if (forced != null) {
      return forced;
    } else if (stored.isFreeText()) {
      return holdsCodes(column) ? FieldType.TEXT : survey(column).judged().type(0);
    }
    return stored.mayBeWide()
        ? wholeTypes.computeIfAbsent(column, this::wholeType)
        : Objects.requireNonNullElse(stored.type(), FieldType.TEXT);
  }

  /** Whoever stores whole numbers as text means them as codes. */
  private boolean holdsCodes(int column) {
    StoredColumn stored = table.stored(column);
    return stored.isFreeText()
        && !stored.isPartition()
        && options.forcedIn(table, column) == null
        && survey(column).holdsPlainIntegers();
  }

  @Override
  public RelationColumn described(int column, String name) {
    StoredColumn stored = table.stored(column);
    if (stored.type() == null && options.forcedIn(table, column) == null) {
      return new RelationColumn(name, null, stored.typeName());
    }
    return stored.isFloat() && type(column) == FieldType.NUMBER
        ? new RelationColumn(name, ValueType.REAL, ValueType.REAL.label())
        : Schema.super.described(column, name);
  }

  @Override
  public Field field(int column) {
    FieldType type = type(column);
    if (isStoredAs(column, type)) {
      return storedField(column, type);
    }
    TextColumn text = survey(column);
    if (holdsCodes(column)) {
      Field codes = text.judged().checkedField(0, type, Set.of());
      text.noteCodes();
      return spelled(column, codes);
    }
    return spelled(column, text.judged().field(0));
  }

  @Override
  public Field checkedField(int column, FieldType needed, Set<String> categories) {
    StoredColumn stored = table.stored(column);
    if (described(column, stored.name()).type() == null) {
      throw Errors.invalid(
          "%s: column %s has the type %s, which cannot be binned; name another with --input"
              .formatted(table.name(), Errors.quote(stored.name()), stored.typeName()));
    }
    // A model of doubles gets the float 0.7 as it is written, and not as 0.699999988.
    return isStoredAs(column, needed) && !(stored.isFloat() && needed == FieldType.NUMBER)
        ? storedField(column, needed)
        : spelled(column, survey(column).judged().checkedField(0, needed, categories));
  }

  private boolean isStoredAs(int column, FieldType type) {
    StoredColumn stored = table.stored(column);
    FieldType own = stored.type();
    return !stored.isFreeText()
        && (type == own
            || type.valueType() == ValueType.TEXT
            || (type == FieldType.NUMBER
                && (own == FieldType.INTEGER || own == FieldType.BOOLEAN)));
  }

  private Field storedField(int column, FieldType type) {
    (type.valueType() == ValueType.TEXT ? readAsText : readAsNumbers).add(column);
    Field blank =
        new TextColumn(table, column, false, options, notes)
            .judged()
            .checkedField(0, type, Set.of());
    return new StoredField(table, column, blank);
  }

  private Field spelled(int column, Field cells) {
    readAsText.add(column);
    return new SpelledField(column, survey(column), cells);
  }

  /** What the fields made so far need of these columns. */
  ParquetBatch.Selection selection(List<Integer> columns) {
    return new ParquetBatch.Selection(
        columns.stream().distinct().filter(readAsNumbers::contains).toList(),
        columns.stream().distinct().filter(readAsText::contains).toList());
  }

  /** Reads a column once, however many threads ask for it. */
  private TextColumn survey(int column) {
    CompletableFuture<TextColumn> own = new CompletableFuture<>();
    CompletableFuture<TextColumn> earlier = surveys.putIfAbsent(column, own);
    if (earlier != null) {
      return earlier.join();
    }
    FieldType stored = table.stored(column).type();
    TextColumn text = new TextColumn(table, column, stored == FieldType.NUMBER, options, notes);
    try {
      table.readTexts(
          column,
          batch -> text.observe(text.cells(batch.texts(column), batch.rows(), batch.line(0))));
    } catch (RuntimeException e) {
      own.completeExceptionally(e);
      throw e;
    }
    own.complete(text);
    return text;
  }

  /** Numbers that doubles would merge are codes, as in CSV. */
  private FieldType wholeType(int column) {
    StoredColumn stored = table.stored(column);
    if (narrowByStatistics().contains(stored.name())) {
      return FieldType.INTEGER;
    }
    double[] largest = new double[1];
    table.query(
        "SELECT MAX(ABS(" + stored.quoted() + "::DOUBLE)) FROM " + ParquetTable.ROWS,
        result -> largest[0] = result.getDouble(1));
    if (largest[0] < LARGEST_EXACT) {
      return FieldType.INTEGER;
    }
    return stored.typeName().equals("BIGINT") ? FieldType.WIDE_INTEGER : FieldType.LONG_INTEGER;
  }

  /** The footers answer for most columns, which saves a scan of each. */
  private synchronized Set<String> narrowByStatistics() {
    if (narrowByStatistics == null) {
      Set<String> narrow = new HashSet<>();
      table.query(
          """
          SELECT path_in_schema FROM parquet_metadata(%s) GROUP BY ALL
          HAVING bool_and(COALESCE(ABS(TRY_CAST(stats_min_value AS DOUBLE)) < 9E15
            AND ABS(TRY_CAST(stats_max_value AS DOUBLE)) < 9E15, false))"""
              .formatted(table.files().sql()),
          result -> narrow.add(result.getString(1)));
      narrowByStatistics = narrow;
    }
    return narrowByStatistics;
  }
}
