package io.cutpoint.internal.engine.pushdown;

import io.cutpoint.internal.data.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A grouping, and what to do with its answer.
 *
 * @param each takes the groups in batches that it may keep; their columns are the keys
 */
record Question(Grouping grouping, Consumer<Rows> each, Sequel sequel) {
  interface Sequel {
    /**
     * Null if nothing more must be asked.
     *
     * @param isWhole false if there were more groups than were fetched
     */
    @Nullable Question after(boolean isWhole);
  }

  /** A question without a sequel. */
  Question(Grouping grouping, Consumer<Rows> each) {
    this(grouping, each, isWhole -> null);
  }

  /** Passes on every group as it arrives. */
  static Question forAll(Grouping grouping, Consumer<Rows> sink) {
    return new Question(grouping.expecting(0, 0), sink);
  }

  /** Passes on the groups if they are few enough, and otherwise asks another question. */
  static Question forFew(Grouping grouping, Consumer<Rows> sink, Supplier<Question> otherwise) {
    List<Rows> batches = new ArrayList<>();
    return new Question(
        grouping,
        batches::add,
        isWhole -> {
          if (!isWhole) {
            return otherwise.get();
          }
          batches.forEach(sink);
          return null;
        });
  }

  /** The same question, with something to do once it and its sequels are answered. */
  Question andThen(Runnable last) {
    return new Question(
        grouping,
        each,
        isWhole -> {
          Question next = sequel.after(isWhole);
          if (next != null) {
            return next.andThen(last);
          }
          last.run();
          return null;
        });
  }
}
