package io.cutpoint.internal.engine.pushdown;

import io.cutpoint.internal.data.Rows;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Asks for a column's rows, grouped by its values as they are stored. */
record ValueGroups(SqlColumn column, OutcomeSql outcomes, Consumer<Rows> sink) {
  Question all() {
    return Question.forAll(grouping(), this::add);
  }

  /** Asks the other question instead if there are more groups than expected. */
  Question few(long expected, long most, Supplier<Question> otherwise) {
    return Question.forFew(grouping().expecting(expected, most), this::add, otherwise);
  }

  private Grouping grouping() {
    return new Grouping(outcomes, List.of(column)).byValueOf(column);
  }

  private void add(Rows batch) {
    sink.accept(batch.with(List.of(column.typed(batch.x()))));
  }
}
