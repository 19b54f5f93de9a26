package io.cutpoint.internal.engine.file;

import io.cutpoint.ScanMode;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.export.ViewOptions;
import io.cutpoint.internal.io.Bytes;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.Listing;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.detect.FileFormats;
import io.cutpoint.internal.io.parquet.ParquetTable;
import io.cutpoint.internal.io.parquet.ParquetViews;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.ScanSettings;
import io.cutpoint.internal.job.Side;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.targets.TargetType;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file, for any number of jobs. What one job has parsed serves the next, unless that must read
 * the cells in another way.
 */
public final class FileEngine implements Closeable {
  private final Path path;
  private final ReadOptions options;

  /** What a stream or a pipe gave, since it cannot be read again. */
  private final @Nullable Bytes copy;

  private @Nullable Open open;

  /**
   * @param serves the keys of the readings that these rows stand for
   */
  private record Open(
      JobRows rows,
      FileColumns columns,
      Side holdout,
      ScanSettings settings,
      Set<List<?>> serves) {}

  public FileEngine(Path path, ReadOptions options) throws IOException {
    FileFormats.requireExisting(path);
    this.path = path;
    this.options = options;
    copy = Files.isRegularFile(path) || Listing.isNeeded(path) ? null : Bytes.of(path);
  }

  public FileEngine(InputStream in, String name, ReadOptions options) throws IOException {
    this.path = Path.of("");
    this.options = options;
    copy = Bytes.of(name, in);
  }

  /**
   * Opens the file anew.
   *
   * @param inputs by column, the variables of the model that reads it
   */
  public RowSource open(Map<String, Variable> inputs, Consumer<String> notes) throws IOException {
    return open(options, inputs, notes);
  }

  /** A word such as "rejected" among 0 and 1 is then a value, and no stray. */
  private ReadOptions withTextTarget(Reading reading) {
    String target = reading.target();
    boolean ignoresWords =
        reading.ignored().stream()
            .anyMatch(value -> Double.isNaN(Values.tryParse(ValueType.NUMBER, value)));
    return target != null
            && ignoresWords
            && reading.targetType() == TargetType.BINARY
            && !options.types().containsKey(target)
        ? options.withType(target, FieldType.TEXT)
        : options;
  }

  private RowSource open(ReadOptions given, Map<String, Variable> inputs, Consumer<String> notes)
      throws IOException {
    Map<String, Notation> fitted = new LinkedHashMap<>();
    inputs.forEach((column, input) -> fitted.put(column, input.domain().notation()));
    ReadOptions how = given.withFitted(fitted);
    return copy == null
        ? FileFormats.open(path, how, notes)
        : FileFormats.open(copy.shared(), how, notes);
  }

  /** Runs a job. A model that was fitted here knows how the file spells its values. */
  public synchronized BinModel run(JobOrder order) throws IOException, SQLException {
    Reading reading = order.reading();
    Side side = order.side();
    ScanSettings settings = order.settings();
    Open known = open;
    boolean serves =
        known != null
            && known.holdout.equals(side.development())
            && known.settings.equals(settings)
            && known.serves.contains(reading.key());
    Open rows = known != null && serves ? known : reopen(reading, side.development(), settings);
    // Whatever a failure leaves half read must not serve again.
    Set<List<?>> served = Set.copyOf(rows.serves);
    rows.serves.clear();
    Job job =
        rows.rows.run(
            order.step(),
            side.isHeldOut(),
            schema ->
                order
                    .maker()
                    .apply(
                        rows.columns.described(schema),
                        rows.columns.withEventIn(schema, reading.options())));
    BinModel model =
        !reading.inputs().isEmpty()
            ? job.result()
            : job.result()
                .withInputs(
                    input -> {
                      Field field = rows.rows.fieldOf(input.name());
                      return field == null
                          ? input
                          : input.writtenAs(field.notation(), field.missingNumbers());
                    });
    rows.serves.addAll(served);
    if (model.variables().stream().anyMatch(variable -> !variable.isFailed())) {
      Stream.of(reading.options(), Options.NONE)
          .forEach(
              given -> rows.serves.add(Reading.forModel(model, reading.target(), given).key()));
    }
    return model;
  }

  private Open reopen(Reading reading, Side holdout, ScanSettings settings) throws IOException {
    closeRows();
    RowSource file = open(withTextTarget(reading), reading.inputs(), settings.notes());
    try {
      options.types().keySet().forEach(file::require);
      Stream.ofNullable(reading.target()).forEach(file::require);
      if (file instanceof ParquetTable table && holdout.hasCounts()) {
        new ParquetViews(table).addDraws(Side.DRAW);
      }
      boolean spoolsDraws = holdout.isDrawn() && !(file instanceof ParquetTable);
      FileColumns columns = new FileColumns(file, reading, spoolsDraws);
      if (!(file instanceof ParquetTable)
          && (settings.way() != ScanMode.AUTO
              || !settings.explain().equals(ScanSettings.USUAL.explain()))) {
        settings
            .notes()
            .accept(
                file.name()
                    + " is no Parquet file or table, so --scan and --explain do not apply to it");
      }
      JobRows rows =
          file instanceof ParquetTable table
              ? new ParquetRows(
                  table,
                  columns,
                  holdout.isDrawn() && !holdout.hasCounts() ? holdout.share() : 0,
                  settings)
              : new FileRows(file, columns, spoolsDraws, settings);
      open = new Open(rows, columns, holdout, settings, new HashSet<>(Set.of(reading.key())));
      return open;
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Has the file's columns and a model's outputs written. */
  public void score(
      BinModel model, ViewOptions view, ScanSettings settings, FileScorer.Writing writing)
      throws IOException {
    try (RowSource file = open(Reading.inputsOf(model, view.given()), settings.notes())) {
      options.types().keySet().forEach(file::require);
      FileScorer scorer = new FileScorer(model, view, file, settings.progress());
      writing.write(scorer);
      scorer.noteSurprises(settings.notes());
    }
  }

  private void closeRows() throws IOException {
    Open last = open;
    open = null;
    if (last != null) {
      last.rows.close();
    }
  }

  @Override
  public synchronized void close() throws IOException {
    try (copy) {
      closeRows();
    }
  }
}
