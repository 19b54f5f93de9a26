package io.cutpoint.internal.io.parquet;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.engine.pushdown.SqlScanner;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Bytes;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.io.Scratch;
import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one or more Parquet files. Any number of threads may read columns of it at once, and
 * every reading has the rows in the same order.
 */
public final class ParquetTable implements RowSource {
  /** The view of the files' columns, followed by their partitions'. */
  static final String ROWS = "cutpoint_files";

  /** Some of the rows, as what follows FROM, and how many they are. */
  public record Subset(String from, long rows) {}

  private final DuckDb engine;
  private final ParquetFiles files;
  private final List<StoredColumn> stored = new ArrayList<>();
  private List<String> names;
  private final ParquetSchema schema;
  private final ChunkReader reader = new ChunkReader(this);
  private final long size;
  private final long rows;
  private Consumer<String> explain = sql -> {};

  private ParquetTable(
      DuckDb engine, ParquetFiles files, ReadOptions options, Consumer<String> notes)
      throws IOException {
    this.engine = engine;
    this.files = files;
    long bytes = 0;
    for (Path path : files.paths()) {
      bytes += Files.size(path);
    }
    execute("SET GLOBAL parquet_metadata_cache = true");
    String select = describe();
    execute("CREATE VIEW " + ROWS + " AS " + select);
    names = stored.stream().map(StoredColumn::name).toList();
    if (stored.stream().anyMatch(column -> column.typeName().contains("WITH TIME ZONE"))) {
      execute("SET GLOBAL TimeZone = 'UTC'");
    }
    rows = options.where() == null ? count(ROWS) : keepOnly(select, options.where(), notes);
    size = Math.max(bytes, rows * stored.size() * Double.BYTES);
    schema = new ParquetSchema(this, options, notes);
    noteUnevenFiles(notes);
    noteFlags(options, notes);
  }

  /** Opens the files of a folder or a pattern. */
  public static ParquetTable open(ParquetFiles files, ReadOptions options, Consumer<String> notes)
      throws IOException {
    DuckDb engine = new DuckDb();
    try {
      return new ParquetTable(engine, files, options, notes);
    } catch (IOException | RuntimeException e) {
      engine.close();
      throw e;
    }
  }

  /** Opens one file. DuckDB needs a path, so bytes from a pipe or an archive are copied. */
  public static ParquetTable open(Bytes bytes, ReadOptions options, Consumer<String> notes)
      throws IOException {
    Path own = bytes.path();
    if (own != null) {
      return open(ParquetFiles.ofOne(bytes.name(), own), options, notes);
    }
    DuckDb engine = new DuckDb();
    try {
      Path copy = engine.scratch("input.parquet");
      try {
        Files.copy(bytes.stream(0), copy);
      } catch (IOException e) {
        throw Scratch.failure(e);
      }
      return new ParquetTable(engine, ParquetFiles.ofOne(bytes.name(), copy), options, notes);
    } catch (IOException | RuntimeException e) {
      engine.close();
      throw e;
    }
  }

  /** Learns the columns, and returns the query for their view. */
  private String describe() {
    String from =
        "read_parquet(" + files.sql() + ", union_by_name = true, hive_partitioning = false)";
    Set<String> misread = misreadColumns();
    query(
        "DESCRIBE FROM " + from,
        result -> {
          boolean isMisread =
              result.getString(2).equals("DOUBLE")
                  && misread.contains(result.getString(1).toLowerCase(Locale.ROOT));
          stored.add(
              new StoredColumn(
                  result.getString(1),
                  isMisread ? StoredColumn.WIDE_DECIMAL : result.getString(2),
                  false));
        });
    Set<String> taken =
        stored.stream()
            .map(column -> Spelling.fold(column.name()))
            .collect(toCollection(HashSet::new));
    // A column of this name would hide DuckDB's own.
    String file =
        taken.contains("file_index")
            ? "list_position(" + files.sql() + ", filename)"
            : "file_index::BIGINT + 1";
    StringBuilder select = new StringBuilder("*");
    files
        .partitions()
        .forEach(
            (key, values) -> {
              if (taken.add(Spelling.fold(key))) {
                stored.add(new StoredColumn(key, "VARCHAR", true));
                select.append(
                    values.stream()
                        .map(DuckDb::text)
                        .collect(joining(", ", ", ([", "]::VARCHAR[])")));
                select.append("[" + file + "] AS " + DuckDb.name(key));
              }
            });
    return "SELECT " + select + " FROM " + from;
  }

  /** Returns the number of rows that meet the condition. */
  private long keepOnly(String select, String condition, Consumer<String> notes) {
    long all = count(ROWS);
    stored.stream()
        .filter(column -> RowCondition.mentions(condition, column.name()))
        .forEach(StoredColumn::requireReadable);
    long[] kept = new long[1];
    try {
      engine.execute(
          "CREATE OR REPLACE VIEW %s AS FROM (%s) WHERE %s"
              .formatted(ROWS, select, RowCondition.sql(condition)));
      engine.query("SELECT COUNT(*) FROM " + ROWS, result -> kept[0] = result.getLong(1));
    } catch (SQLException e) {
      throw RowCondition.refusal(this, e);
    }
    RowCondition.tell(this, kept[0], all, notes);
    return kept[0];
  }

  /**
   * DuckDB gives decimals of more than 38 digits as doubles, and misreads them unless they fill
   * whole words of 8 bytes.
   */
  private Set<String> misreadColumns() {
    Set<String> misread = new HashSet<>();
    query(
        "SELECT lower(name) FROM parquet_schema(%s) WHERE precision > 38 AND (type <> 'FIXED_LEN_BYTE_ARRAY' OR type_length::INT %% 8 <> 0)"
            .formatted(files.sql()),
        result -> misread.add(result.getString(1)));
    return misread;
  }

  private void noteUnevenFiles(Consumer<String> notes) {
    int count = files.paths().size();
    if (count == 1) {
      return;
    }
    Map<String, Integer> holders = new HashMap<>();
    query(
        "SELECT lower(name), COUNT(DISTINCT file_name) FROM parquet_schema("
            + files.sql()
            + ") GROUP BY ALL",
        result -> holders.put(result.getString(1), result.getInt(2)));
    List<String> uneven =
        stored.stream()
            .filter(column -> !column.isPartition())
            .map(StoredColumn::name)
            .filter(name -> holders.getOrDefault(name.toLowerCase(Locale.ROOT), count) < count)
            .toList();
    if (!uneven.isEmpty()) {
      notes.accept(
          "%s: some of its %d files lack %s, and their rows count as missing there; check that the files are of one table"
              .formatted(name(), count, Spelling.list(uneven)));
    }
  }

  private void noteFlags(ReadOptions options, Consumer<String> notes) {
    BiConsumer<String, @Nullable Object> never =
        (flag, given) -> {
          if (given != null) {
            notes.accept(name() + " is Parquet, so " + flag + " does not apply to it");
          }
        };
    never.accept("--encoding", options.encoding());
    never.accept("--delimiter", options.delimiter());
    never.accept(
        Objects.equals(options.headerLine(), ReadOptions.NO_HEADER)
            ? "--no-header"
            : "--header-line",
        options.headerLine());
    never.accept("--sheet", options.sheet());
    Notation given = options.given();
    if (given.decimal() != null
        || given.dates() != null
        || given.firstYear() != null
        || given.straysMissing()) {
      notes.accept(
          name()
              + " is Parquet, so --decimal, --dates, --first-year and --missing-strays apply only to its text, and to columns that --type converts");
    }
  }

  /** Adds a column from a table that has it for each row, in order. */
  void addNumbers(String name, String table) {
    execute("ALTER VIEW " + ROWS + " RENAME TO cutpoint_stored");
    execute("CREATE VIEW " + ROWS + " AS FROM cutpoint_stored POSITIONAL JOIN " + table);
    stored.add(new StoredColumn(name, "DOUBLE", false));
    names = stored.stream().map(StoredColumn::name).toList();
  }

  /** From now on, each statement is shown before it runs. */
  public void explainTo(Consumer<String> statements) {
    explain = statements;
  }

  @Override
  public String name() {
    return files.name();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public List<String> columns() {
    return names;
  }

  /** Reads nothing yet, so the listener hears nothing: a column is surveyed when it is needed. */
  @Override
  public Schema survey(Listener listener) {
    return schema;
  }

  public Schema schema() {
    return schema;
  }

  public Subset all() {
    return new Subset(ROWS, rows);
  }

  @Override
  public <E extends Exception> void read(
      List<Integer> spelled, List<Integer> fields, BatchConsumer<E> consumer)
      throws IOException, E {
    ParquetBatch.Selection needed = schema.selection(fields);
    List<Integer> texts =
        Stream.concat(spelled.stream(), needed.texts().stream()).distinct().toList();
    reader.read(new ParquetBatch.Selection(needed.numbers(), texts), all(), consumer::accept);
  }

  /** Reads batches for the fields of these columns. */
  public void read(Subset subset, List<Integer> columns, Consumer<Batch> consumer) {
    readUnchecked(schema.selection(columns), subset, consumer::accept);
  }

  void readTexts(int column, Consumer<ParquetBatch> consumer) {
    readUnchecked(new ParquetBatch.Selection(List.of(), List.of(column)), all(), consumer);
  }

  /** Reads each of a column's values once. */
  void readDistinct(int column, Consumer<ParquetBatch> consumer) {
    String from = "(SELECT DISTINCT " + stored(column).quoted() + " FROM " + ROWS + ")";
    readUnchecked(schema.selection(List.of(column)), new Subset(from, count(from)), consumer);
  }

  private void readUnchecked(
      ParquetBatch.Selection selection, Subset subset, Consumer<ParquetBatch> consumer) {
    try {
      reader.<RuntimeException>read(selection, subset, consumer::accept);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Tells DuckDB how many readings will run at once, so that its own threads leave them the cores.
   */
  public void expectReadings(int count) {
    try {
      engine.shareThreads(count);
    } catch (SQLException e) {
      throw unreadable(e);
    }
  }

  void explain(String sql) {
    explain.accept(sql);
  }

  ParquetFiles files() {
    return files;
  }

  DuckDb engine() {
    return engine;
  }

  StoredColumn stored(int column) {
    return stored.get(column);
  }

  long rows() {
    return rows;
  }

  long count(String from) {
    long[] count = new long[1];
    query("SELECT COUNT(*) FROM " + from, result -> count[0] = result.getLong(1));
    return count[0];
  }

  void execute(String sql) {
    explain.accept(sql);
    try {
      engine.execute(sql);
    } catch (SQLException e) {
      throw unreadable(e);
    }
  }

  void query(String sql, SqlScanner.RowReader each) {
    explain.accept(sql);
    try {
      engine.query(sql, each);
    } catch (SQLException e) {
      throw unreadable(e);
    }
  }

  RuntimeException unreadable(Exception cause) {
    String said = DuckDb.said(cause);
    if (said.matches("(?s).*(Out of Memory|Parser Error|Binder Error).*")
        || DuckDb.failedToWrite(said)) {
      return new UncheckedIOException(DuckDb.failure(cause));
    } else if (said.contains("Conversion Error")) {
      return Errors.invalid(
          "%s has files whose types do not mix (%s); write them with the same types"
              .formatted(name(), said));
    }
    return damaged(said);
  }

  CutpointException damaged(String detail) {
    return Errors.invalid(
        "%s %s a damaged or incomplete Parquet file (%s); fetch or save it again"
            .formatted(name(), files.paths().size() == 1 ? "is" : "has", detail));
  }

  @Override
  public void close() throws IOException {
    reader.stop();
    engine.close();
  }
}
