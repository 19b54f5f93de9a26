package io.cutpoint.internal.engine.pushdown;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.SpecialGroup;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongFunction;

/** The sketch of a categorical column. Categories that may be too many are counted, not fetched. */
final class CategorySearch {
  private static final int HEAD = 4096;

  private final SqlColumn column;
  private final OutcomeSql outcomes;
  private final ColumnSketch sketch;
  private final ValueGroups values;

  /** Missing values and special codes are no categories. */
  private final int mostValues;

  CategorySearch(SqlColumn column, OutcomeSql outcomes, ColumnSketch sketch) {
    this.column = column;
    this.outcomes = outcomes;
    this.sketch = sketch;
    this.values = new ValueGroups(column, outcomes, sketch::add);
    this.mostValues =
        sketch.settings().maxCategories()
            + SpecialGroup.codesOf(sketch.settings().specials()).size()
            + 3;
  }

  Question first() {
    return count(
        HEAD,
        found ->
            found > HEAD / 4
                ? count(2 * mostValues, more -> countAll())
                : values.few(100 + 3 * found, HEAD, this::countAll));
  }

  private Question countAll() {
    return count(0, found -> values.few(100 + 3 * found, 0, values::all));
  }

  /** Counts the distinct values, and goes on unless they are too many. */
  private Question count(int head, LongFunction<Question> next) {
    AtomicLong found = new AtomicLong();
    return new Question(
        Grouping.ofWeighed(column, outcomes).distinct().ofFirst(head).expecting(HEAD, HEAD),
        batch -> found.addAndGet(batch.count()),
        isWhole -> found.get() > mostValues ? totalsOnly() : next.apply(found.get()));
  }

  private Question totalsOnly() {
    return Question.forAll(
            new Grouping(outcomes, List.of(column)),
            batch -> {
              String[] any = new String[batch.size()];
              Arrays.fill(any, "any of " + sketch.settings().specials());
              sketch.add(batch.with(List.of(Column.ofTexts(any))));
            })
        .andThen(sketch::forgetCategories);
  }
}
