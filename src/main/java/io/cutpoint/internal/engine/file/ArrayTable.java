package io.cutpoint.internal.engine.file;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.export.BatchScorer;
import io.cutpoint.internal.export.ViewOptions;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.job.LocalScan;
import io.cutpoint.internal.job.Side;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.scan.Resources;
import io.cutpoint.internal.scorecard.Selection;
import io.cutpoint.internal.util.Cancellation;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ObjIntConsumer;

/**
 * Columns in the caller's arrays. They are read a batch at a time, so the arrays are never copied
 * whole.
 *
 * @param size the number of rows
 */
public record ArrayTable(Map<String, Source> columns, int size) {
  private static final int BATCH_ROWS = 8192;

  /** Gives the rows of one column from a position up to another. */
  public interface Source {
    Column read(int from, int to);
  }

  public static Source of(Column whole) {
    return (from, to) ->
        whole.type() == ValueType.TEXT
            ? Column.ofTexts(Arrays.copyOfRange(whole.texts(), from, to))
            : Column.ofNumbers(whole.type(), Arrays.copyOfRange(whole.numbers(), from, to));
  }

  public List<RelationColumn> described() {
    return columns.entrySet().stream()
        .map(
            each -> {
              ValueType type = each.getValue().read(0, 0).type();
              return new RelationColumn(each.getKey(), type, type.label());
            })
        .toList();
  }

  /** The column with this name, in any case if that is unambiguous. */
  public Column whole(String name) {
    return source(RelationColumn.find(described(), name, "asked for").name()).read(0, size);
  }

  public BinModel run(JobOrder order) {
    order.settings().progress().accept(order.step(), Double.NaN);
    ArrayTable rows = order.side().isDrawn() ? withDraws() : this;
    Job job = order.maker().apply(rows.described(), order.reading().options());
    Resources resources = Resources.ofThisProcess();
    return JobRunner.<RuntimeException>run(
        job,
        resources,
        passes -> LocalScan.<RuntimeException>run(passes, resources.threads(), rows::read));
  }

  /** Only the added columns. */
  public ArrayTable score(BinModel model, ViewOptions options) {
    List<RelationColumn> described = described();
    BatchScorer scorer =
        new BatchScorer(
            model,
            options,
            wanted ->
                wanted.stream()
                    .map(name -> RelationColumn.find(described, name, Selection.ROLE).name())
                    .toList(),
            false);
    List<Column> outputs =
        scorer.added().stream()
            .map(
                each ->
                    each.type() == ValueType.TEXT
                        ? Column.ofTexts(new String[size])
                        : Column.ofNumbers(each.type(), new double[size]))
            .toList();
    AtomicInteger done = new AtomicInteger();
    read(
        scorer.columns(),
        (batch, rows) -> {
          int from = done.getAndAdd(rows);
          Iterator<Column> scored = scorer.score(batch, rows).iterator();
          for (Column all : outputs) {
            boolean isText = all.type() == ValueType.TEXT;
            System.arraycopy(
                isText ? scored.next().texts() : scored.next().numbers(),
                0,
                isText ? all.texts() : all.numbers(),
                from,
                rows);
          }
        });
    Map<String, Source> byName = new LinkedHashMap<>();
    scorer.added().forEach(each -> byName.put(each.name(), of(outputs.get(byName.size()))));
    return new ArrayTable(byName, size);
  }

  private ArrayTable withDraws() {
    RowDraws hashes = new RowDraws();
    DoubleBuffer draws = DoubleBuffer.allocate(size);
    read(
        columns.keySet().stream().sorted().toList(),
        (batch, rows) ->
            draws.put(
                hashes
                    .draws(
                        rows,
                        batch.size(),
                        (row, column) ->
                            batch.get(column).type() == ValueType.TEXT
                                ? Objects.hashCode(batch.get(column).texts()[row])
                                : Double.hashCode(batch.get(column).numbers()[row]))
                    .numbers()));
    Map<String, Source> all = new LinkedHashMap<>(columns);
    all.put(Side.DRAW, of(Column.ofNumbers(ValueType.NUMBER, draws.array())));
    return new ArrayTable(all, size);
  }

  private void read(List<String> names, ObjIntConsumer<List<Column>> consumer) {
    for (int from = 0; from < size; from += BATCH_ROWS) {
      Cancellation.check();
      int first = from;
      int rows = Math.min(BATCH_ROWS, size - from);
      consumer.accept(
          names.stream().map(name -> source(name).read(first, first + rows)).toList(), rows);
    }
  }

  private Source source(String name) {
    return Objects.requireNonNull(columns.get(name));
  }
}
