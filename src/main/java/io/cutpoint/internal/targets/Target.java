package io.cutpoint.internal.targets;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What a variable's rows were labelled with, and all that follows from it. */
public sealed interface Target permits NoTarget, BinaryTarget {
  /** The target that rows with this tally had. */
  static Target of(Tally total, @Nullable Event event) {
    return total.labelled() > 0 ? new BinaryTarget(event) : new NoTarget(event);
  }

  /** The kinds that a stored model can name. */
  static Target[] kinds(@Nullable Event event) {
    return new Target[] {new NoTarget(event), new BinaryTarget(event)};
  }

  String label();

  /** The target value that is an event; null for a boolean or 0/1 target. */
  @Nullable Event event();

  /** The part of a cell's tally that a bin counts. */
  Tally counted(Tally cell);

  /** A bin's tally from the counts that a model stores, by their names. */
  Tally read(ToDoubleFunction<String> stored);

  /** Why rows with this tally say nothing of the target, or null if they do. */
  @Nullable String defectOf(Tally total);

  /** What a table shows of a bin besides its size. A figure that is undefined is left out. */
  Map<BinFigure, Double> figures(Tally bin, Tally total, @Nullable Double woe);
}
