package io.cutpoint.internal.engine.pushdown;

import static io.cutpoint.internal.engine.pushdown.CaseBuilder.ifElse;
import static io.cutpoint.internal.engine.pushdown.CaseBuilder.onlyIf;

import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Resolution;
import io.cutpoint.internal.sketch.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sketch of a numerical column. It first counts the distinct values in a few of the rows, which
 * shows whether the grid is exact, and how wide its cells are if it is not.
 */
final class GridSearch extends SpanSearch {
  private static final int FIRST_HEAD = 4096;

  private final Sink sink;
  private final Resolution resolution;

  /** In the rows that were last counted. */
  private double distinct;

  private double range;

  GridSearch(
      SqlColumn column, OutcomeSql outcomes, ColumnSketch sketch, ConsistencyCheck consistency) {
    super(column, outcomes, sketch.settings(), consistency);
    this.sink = new Sink(sketch::add, sketch::spread);
    this.resolution = Resolution.ofSketch(sketch.settings());
  }

  Question first() {
    return survey(FIRST_HEAD, true, spans -> afterCounting(FIRST_HEAD, spans))
        .andThen(this::checkSum);
  }

  /** Asks for the span of the ordinary values in each power of two. */
  private Question survey(int head, boolean isDistinct, Function<List<Span>, Question> next) {
    Grouping grouping =
        Grouping.ofWeighed(column, outcomes)
            .where(sql.isUsual(X) + sql.andNotAmong(X, codes))
            .spanning(sql.cellWidth(X, Long.SIZE))
            .by(Grouping.WIDTH)
            .ofFirst(head)
            .expecting(FIRST_HEAD, FIRST_HEAD);
    List<Span> spans = new ArrayList<>();
    return new Question(
        isDistinct ? grouping.distinct() : grouping,
        batch -> IntStream.range(0, batch.size()).forEach(row -> spans.add(spanOf(batch, row))),
        isWhole -> next.apply(spans));
  }

  private Question afterCounting(int head, List<Span> spans) {
    double distinctBefore = distinct;
    double rangeBefore = range;
    distinct = spans.stream().mapToDouble(Span::rows).sum();
    range =
        spans.stream().mapToDouble(Span::max).max().orElse(0)
            - spans.stream().mapToDouble(Span::min).min().orElse(0);
    int exact = resolution.exactBudget();
    if (distinct > exact) {
      resolution.assumeCoarse();
      // Values that grow along the table, as serial numbers do, say little of its later rows.
      return range > 4 * rangeBefore ? survey(0, false, this::guessFrom) : guessFrom(spans);
    } else if (distinct > Math.max(distinctBefore, Math.min(head, exact) / 4.0)
        && head < 8 * exact) {
      int longer = Math.max(8 * head, exact * 3 / 2);
      return survey(longer, true, more -> afterCounting(longer, more));
    }
    return ask(sink);
  }

  private Question guessFrom(List<Span> spans) {
    resolution.guessFrom(spans);
    return ask(sink);
  }

  @Override
  @Nullable String condition() {
    return null;
  }

  @Override
  void plan(Grouping grouping) {
    long most = 4L * resolution.exactBudget();
    if (resolution.shift() == 0) {
      grouping.expecting(100 + 3 * (long) distinct, most);
      return;
    }
    String width = sql.cellWidth(X, resolution.shift());
    grouping
        .expecting(3L * resolution.cells(), most)
        .spanning(onlyIf(sql.isUsual(X) + sql.andNotAmong(X, codes), width))
        .by(DoubleSql.cellOf(X, Grouping.WIDTH));
    if (!codes.isEmpty()) {
      // A code can be the very end of a cell.
      grouping.by(ifElse(Grouping.WIDTH + " IS NULL", "0", "1"));
    }
  }

  @Override
  boolean accepts(List<Span> groups, boolean isWhole) {
    return resolution.isSettledBy(groups, isWhole);
  }
}
