package io.cutpoint.internal.sketch;

/** Disjoint ranges of values, which few rows fall in. Immutable. */
final class Windows {
  static final int NONE = -1;

  private static final int FILTER_BITS = 13;

  /** Each odd slot is a window. */
  private final Edges bounds;

  /** Coarse enough that a window's keys have at most two prefixes. */
  private final int shift;

  /** Marks the hashes of those prefixes, so that most rows need no search. */
  private final boolean[] filter = new boolean[1 << FILTER_BITS];

  Windows(Edges bounds) {
    this.bounds = bounds;
    long widths = 0;
    for (int window = 0; window < count(); window++) {
      widths |= Grid.keyOf(bounds.get(2 * window + 1)) - Grid.keyOf(bounds.get(2 * window));
    }
    shift = Math.min(Long.SIZE - 1, Long.SIZE - Long.numberOfLeadingZeros(widths));
    for (int edge = 0; edge < 2 * count(); edge++) {
      filter[hash(bounds.get(edge))] = true;
    }
  }

  int count() {
    return bounds.slots() / 2;
  }

  /** The first row at or after {@code from} that may lie in a window, or {@code size}. */
  int nextCandidate(double[] x, int from, int size) {
    int row = from;
    while (row < size && !filter[hash(x[row])]) {
      row++;
    }
    return row;
  }

  int windowOf(double x) {
    int slot = bounds.slotOf(x);
    return (slot & 1) == 1 ? slot >> 1 : NONE;
  }

  private int hash(double x) {
    return (int) (((Grid.keyOf(x) >> shift) * Grid.SPREAD) >>> (Long.SIZE - FILTER_BITS));
  }
}
