package io.cutpoint.internal.targets;

import org.jspecify.annotations.Nullable;

/**
 * The {@link Detail} of numbered slots, kept beside their counters. This class keeps none, as a
 * binary target needs. Not thread-safe.
 */
public class Details {
  Details() {}

  public static Details of(TargetType type) {
    return switch (type) {
      case BINARY -> new Details();
      case CONTINUOUS -> new SlotSums();
      case MULTICLASS -> new SlotClasses();
    };
  }

  /** Adds a row whose target is not NULL. */
  void addLabelled(int slot, Labels y, int row, double weight) {}

  void add(int slot, Detail detail) {}

  @Nullable Detail at(int slot) {
    return null;
  }

  /** Adds a slot of another store of this kind. */
  public void add(int slot, Details other, int theirs) {}

  public final void add(int slot, @Nullable Labels y, int row, double weight) {
    if (y != null && !Double.isNaN(y.values()[row])) {
      addLabelled(slot, y, row, weight);
    }
  }

  /** Adds a tally to a slot of these counters, and its detail here. */
  public final void add(double[] counters, int slot, Tally tally) {
    tally.addTo(counters, slot);
    if (tally.detail() != null) {
      add(slot, tally.detail());
    }
  }

  /** A slot of these counters, with its detail. */
  public final Tally tally(double[] counters, int slot) {
    Tally counts = Tally.at(counters, slot);
    Detail detail = counts.labelled() > 0 ? at(slot) : null;
    return detail == null
        ? counts
        : new Tally(counts.nonEvents(), counts.events(), counts.unlabelled(), detail);
  }
}
