package io.cutpoint.internal.engine.file;

import io.cutpoint.ScanMode;
import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.Refusals;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.io.parquet.ParquetTable;
import io.cutpoint.internal.io.parquet.ParquetViews;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.job.LocalScan;
import io.cutpoint.internal.job.ScanSettings;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Workers;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of Parquet files. They are columns already, so nothing is spooled: each core reads the
 * columns of a few passes at a time. That is faster than DuckDB's grouping, which {@code --scan
 * sql} asks for.
 */
final class ParquetRows implements JobRows {
  /** The passes of one reading share its target, and its opening of the files. */
  private static final int MOST_PASSES = 10;

  private final ParquetTable table;
  private final Schema schema;
  private final ParquetViews views;
  private final FileColumns columns;
  private final double holdout;
  private final ScanSettings settings;

  /** Those that passes have read, checked once over all rows. */
  private final Map<String, Field> fields = new LinkedHashMap<>();

  private final Map<String, Optional<String>> expressions = new HashMap<>();
  private List<ParquetTable.Subset> sides = List.of();
  private @Nullable String target;

  ParquetRows(ParquetTable table, FileColumns columns, double holdout, ScanSettings settings) {
    if (settings.way() == ScanMode.EXTENSION) {
      throw Errors.invalid(
          "Parquet is read without the SQL functions; scan with auto, sql or stream");
    } else if (table.schema().rows() == 0) {
      throw Errors.invalid(table.name() + " has columns but no rows");
    }
    this.table = table;
    this.holdout = holdout;
    this.settings = settings;
    schema = table.schema();
    views = new ParquetViews(table);
    this.columns = columns;
    table.explainTo(settings.explain());
  }

  @Override
  public Job run(String step, boolean onHeldOut, Function<Schema, Job> maker) throws SQLException {
    settings.progress().accept("reading " + table.name(), Double.NaN);
    // Columns of text are surveyed for their types, which the cores can do side by side.
    IntStream.range(0, table.columns().size()).parallel().forEach(schema::type);
    Job job = maker.apply(schema);
    ParquetTable.Subset subset = subset(onHeldOut);
    JobRunner.Scanner<SQLException> streaming = passes -> stream(passes, subset, step);
    JobRunner.Scanner<SQLException> scanner =
        settings.way() == ScanMode.SQL ? new Pushdown(subset, streaming, step) : streaming;
    JobRunner.<SQLException>run(
        job,
        passes -> {
          check(LocalScan.inputs(passes), job.target());
          scanner.scan(passes);
        });
    return job;
  }

  @Override
  public @Nullable Field fieldOf(String name) {
    return fields.get(name);
  }

  private ParquetTable.Subset subset(boolean isHeldOut) {
    if (holdout == 0) {
      return table.all();
    } else if (sides.isEmpty()) {
      sides = views.holdOut(holdout);
    }
    return sides.get(isHeldOut ? 1 : 0);
  }

  /** Settles how new columns are read, and judges the target and a model's columns. */
  private void check(List<String> needed, @Nullable String outcome) {
    target = outcome;
    List<String> names = needed.stream().filter(name -> !fields.containsKey(name)).toList();
    List<Field> made = Refusals.ofAll(names, name -> columns.field(schema, name));
    Map<String, Function<Batch, Column>> watchers = new LinkedHashMap<>();
    List<Runnable> verdicts = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).equals(target)) {
        TargetReader reader = columns.targetReader(schema, made.get(i));
        watchers.put(names.get(i), reader::read);
        verdicts.add(() -> reader.finish(settings.notes()));
      } else if (made.get(i) instanceof ModelField input) {
        watchers.put(names.get(i), input::read);
        verdicts.add(() -> input.noteSurprises(settings.notes()));
      }
    }
    inShares(
        List.copyOf(watchers.keySet()),
        own ->
            read(
                table.all(),
                own,
                name -> Objects.requireNonNull(watchers.get(name)),
                (values, rows) -> {}),
        done -> {});
    verdicts.forEach(Runnable::run);
    IntStream.range(0, names.size()).forEach(i -> fields.put(names.get(i), made.get(i)));
  }

  private void stream(List<JobRunner.Pass> passes, ParquetTable.Subset subset, String step) {
    LocalScan.Batches<RuntimeException> batches =
        (names, consumer) -> read(subset, names, this::reader, consumer);
    inShares(
        passes,
        own -> LocalScan.run(own, 0, batches),
        done -> settings.progress().accept(step, done));
  }

  /** Divides work so that every core gets some. */
  private <T> void inShares(List<T> work, Consumer<List<T>> action, DoubleConsumer progress) {
    int cores = Runtime.getRuntime().availableProcessors();
    int size = Math.max(1, Math.min(MOST_PASSES, work.size() / (2 * cores)));
    table.expectReadings(Math.max(1, (work.size() + size - 1) / size));
    Workers.inShares(work, size, action, progress);
    table.expectReadings(1);
  }

  private void read(
      ParquetTable.Subset subset,
      List<String> names,
      Function<String, Function<Batch, Column>> readerOf,
      ObjIntConsumer<List<Column>> consumer) {
    List<Function<Batch, Column>> readers = names.stream().map(readerOf).toList();
    table.read(
        subset,
        names.stream().map(columns::position).toList(),
        batch ->
            consumer.accept(
                readers.stream().map(reader -> reader.apply(batch)).toList(), batch.rows()));
  }

  /** Fields are not for several threads, so each reading gets its own. */
  private synchronized Function<Batch, Column> reader(String name) {
    Field field = columns.field(schema, name);
    if (isTextTarget(name, field)) {
      return columns.targetReader(schema, field)::read;
    }
    return field instanceof ModelField input ? input::readUnwatched : field::read;
  }

  private boolean isTextTarget(String name, Field field) {
    return name.equals(target) && field.valueType() == ValueType.TEXT;
  }

  /** Empty if only Java can read the column. */
  private Optional<String> expression(String name) {
    Field field = Objects.requireNonNull(fields.get(name));
    String sql =
        views.sqlOf(
            columns.position(name),
            field instanceof ModelField input ? input.source() : field,
            isTextTarget(name, field) ? reader(name) : null);
    if (sql == null) {
      settings
          .notes()
          .accept(
              "column "
                  + Errors.quote(name)
                  + " has too many spellings to convert in SQL, so its rows are streamed");
      return Optional.empty();
    }
    return Optional.of(field.valueType() == ValueType.REAL ? "CAST(" + sql + " AS FLOAT)" : sql);
  }

  /** Has DuckDB group the columns whose values SQL can spell, and streams the others. */
  private final class Pushdown implements JobRunner.Scanner<SQLException> {
    private final ParquetTable.Subset subset;
    private final JobRunner.Scanner<SQLException> streaming;
    private final String step;
    private final Map<String, String> values = new LinkedHashMap<>();
    private JobRunner.Scanner<SQLException> grouping;

    Pushdown(ParquetTable.Subset subset, JobRunner.Scanner<SQLException> streaming, String step) {
      this.subset = subset;
      this.streaming = streaming;
      this.step = step;
      grouping = streaming;
    }

    @Override
    public void scan(List<JobRunner.Pass> passes) throws SQLException {
      settings.progress().accept(step, Double.NaN);
      int before = values.size();
      for (String name : LocalScan.inputs(passes)) {
        expressions
            .computeIfAbsent(name, ParquetRows.this::expression)
            .ifPresent(sql -> values.put(name, sql));
      }
      if (values.size() > before) {
        grouping = views.scanner(subset, values, streaming);
      }
      Predicate<JobRunner.Pass> isSpelled = pass -> values.keySet().containsAll(pass.inputs());
      grouping.scan(passes.stream().filter(isSpelled).toList());
      streaming.scan(passes.stream().filter(isSpelled.negate()).toList());
    }
  }

  @Override
  public void close() throws IOException {
    table.close();
  }
}
