package io.cutpoint.internal.engine.pushdown;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.sketch.SketchSettings;
import io.cutpoint.internal.sketch.Span;
import io.cutpoint.internal.sketch.SpecialGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a numerical column's rows in groups that each lie within one cell of some grid. The ends
 * of the groups show whether they do, so the answer is right however the database computes the key.
 */
abstract class SpanSearch {
  static final String X = Grouping.valueName(0);

  /** After so many, the values are fetched as they are. */
  private static final int MOST_ATTEMPTS = 5;

  /**
   * Where the answer goes.
   *
   * @param add takes groups as rows at their least values
   * @param spread takes the groups of several values, once all are added
   */
  record Sink(Consumer<Rows> add, Consumer<List<Span>> spread) {}

  final SqlColumn column;
  final OutcomeSql outcomes;
  final DoubleSql sql;
  final List<Double> codes;
  private final ConsistencyCheck consistency;
  private int attempts;
  private int overflows;

  /** Of the ordinary values, each times its weight. */
  private double sum;

  private double sumOfSizes;

  SpanSearch(
      SqlColumn column,
      OutcomeSql outcomes,
      SketchSettings settings,
      ConsistencyCheck consistency) {
    this.column = column;
    this.outcomes = outcomes;
    this.sql = outcomes.sql();
    this.codes = column.numbersOf(SpecialGroup.codesOf(settings.specials()));
    this.consistency = consistency;
  }

  /** Which rows matter, as a condition on {@link #X}; null for all. */
  abstract @Nullable String condition();

  /** Adds keys and an expectation. It is left without keys to group by value. */
  abstract void plan(Grouping grouping);

  /** Whether these groups of ordinary values will do. If not, the next plan should differ. */
  abstract boolean accepts(List<Span> groups, boolean isWhole);

  final Question ask(Sink sink) {
    Grouping grouping = new Grouping(outcomes, List.of(column)).where(condition());
    if (++attempts > MOST_ATTEMPTS) {
      return Question.forAll(byValue(grouping), batch -> take(batch, sink));
    }
    plan(grouping);
    if (grouping.keys.isEmpty()) {
      byValue(grouping);
    } else {
      grouping.value(column.value());
    }
    grouping.expecting(grouping.expected << (2 * overflows), grouping.most);
    List<Rows> batches = new ArrayList<>();
    return new Question(grouping, batches::add, isWhole -> judge(batches, isWhole, sink));
  }

  /** For a search of all ordinary values, once it is answered. */
  final void checkSum() {
    consistency.requireClose(
        List.of(column, codes, String.valueOf(outcomes.stays())), sum, sumOfSizes);
  }

  private Grouping byValue(Grouping grouping) {
    // A condition is written for doubles, and an integer's ABS can overflow.
    return grouping.condition == null
        ? grouping.byValueOf(column)
        : grouping.by(grouping.value(column.value()));
  }

  private @Nullable Question judge(List<Rows> batches, boolean isWhole, Sink sink) {
    List<Span> groups = new ArrayList<>();
    batches.forEach(batch -> eachOrdinary(batch, row -> groups.add(spanOf(batch, row))));
    if (!accepts(groups, isWhole)) {
      overflows += isWhole ? 0 : 1;
      return ask(sink);
    }
    batches.forEach(batch -> take(batch, sink));
    groups.removeIf(Span::isSingleValue);
    groups.forEach(span -> sum += span.offsets());
    sink.spread().accept(groups);
    return null;
  }

  private void take(Rows batch, Sink sink) {
    double[] least = least(batch).numbers();
    double[] weights = weights(batch);
    eachOrdinary(
        batch,
        row -> {
          sum += least[row] * weights[row];
          sumOfSizes += Math.abs(least[row]) * weights[row];
        });
    sink.add().accept(batch.with(List.of(column.typed(least(batch)))));
  }

  private void eachOrdinary(Rows batch, IntConsumer action) {
    double[] least = least(batch).numbers();
    double[] weights = weights(batch);
    Set<Double> apart = Set.copyOf(codes);
    for (int row = 0; row < batch.size(); row++) {
      if (weights[row] > 0
          && Double.isFinite(least[row])
          && (apart.isEmpty() || !apart.contains(least[row] + 0.0))) {
        action.accept(row);
      }
    }
  }

  /** The one key is the value, or else the four figures of a span follow the keys. */
  static Span spanOf(Rows batch, int row) {
    List<Column> xs = batch.xs();
    double key = batch.x().numbers()[row];
    int at = xs.size() - 4;
    return at < 0
        ? Span.of(key, key, (double) batch.count(row))
        : Span.measuredFrom(
            key,
            xs.get(at).numbers()[row],
            xs.get(at + 1).numbers()[row],
            (double) batch.count(row),
            weights(batch)[row],
            xs.get(at + 2).numbers()[row],
            xs.get(at + 3).numbers()[row]);
  }

  private static Column least(Rows batch) {
    return batch.xs().get(Math.max(0, batch.xs().size() - 4));
  }

  private static double[] weights(Rows batch) {
    return Objects.requireNonNull(batch.w()).numbers();
  }
}
