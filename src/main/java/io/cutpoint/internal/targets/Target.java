package io.cutpoint.internal.targets;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a variable's rows were labelled with, and all that follows from it. */
public sealed interface Target permits NoTarget, BinaryTarget, ContinuousTarget, MulticlassTarget {
  /** The target that rows with this tally had. */
  static Target of(Tally total, @Nullable Event event, TargetType type) {
    return total.labelled() > 0
        ? of(type, event, total.classes().present().keySet())
        : new NoTarget(event, type);
  }

  static Target of(TargetType type, @Nullable Event event, Collection<String> classes) {
    return switch (type) {
      case BINARY -> new BinaryTarget(event);
      case CONTINUOUS -> new ContinuousTarget();
      case MULTICLASS -> new MulticlassTarget(Classes.sorted(classes));
    };
  }

  /** The target of other rows. It keeps the classes that those lack. */
  default Target in(Tally total) {
    List<String> classes =
        Stream.concat(classes().stream(), total.classes().present().keySet().stream()).toList();
    return total.labelled() > 0 ? of(type(), event(), classes) : new NoTarget(event(), type());
  }

  /** How a target column is read. */
  TargetType type();

  default String label() {
    return type().label();
  }

  /** The target values that are an event; null for a boolean or 0/1 target, and for other types. */
  default @Nullable Event event() {
    return null;
  }

  /** In sorted order; none unless the target is multiclass. */
  default List<String> classes() {
    return List.of();
  }

  /** The part of a cell's tally that a bin counts. Rows whose target is NULL count in no bin. */
  default Tally counted(Tally cell) {
    return new Tally(cell.nonEvents(), cell.events(), 0, cell.detail());
  }

  /** Why rows with this tally say nothing of the target, or null if they do. */
  default @Nullable String defectOf(Tally total) {
    return total.freedom() > 0 ? null : "no two rows that differ";
  }

  /**
   * What {@code bin_table} shows of a bin besides its size. A figure that is undefined is left out.
   */
  default Map<BinFigure, Double> figures(Tally bin, Tally total, @Nullable Double woe) {
    return Map.of();
  }

  /** What trends are about: the level of each of these bins, once or for each class. */
  default List<double[]> levels(List<Tally> bins) {
    return List.of(bins.stream().mapToDouble(Tally::level).toArray());
  }
}
