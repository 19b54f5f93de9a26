package io.cutpoint.internal.sketch;

import io.cutpoint.internal.targets.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The early rows of a column with many distinct values. They wait until they show how coarse its
 * grid must be, which spares building a large exact grid only to drop it.
 */
final class HeldRows implements NumberSink {
  /** So few values then share a bit that the count of set bits is nearly theirs. */
  private static final int BITS_FOR_A_VALUE = 16;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Chunk(double[] x, byte[] outcomes, double @Nullable [] w, @Nullable Labels y) {}

  private final List<Chunk> chunks = new ArrayList<>();
  private final int exactBudget;
  private final Marks values;
  private int size;

  /** Counts a set of keys from below, by the bits that their hashes set. */
  private static final class Marks {
    private final long[] bits;
    private int count;

    Marks(int mostKeys) {
      bits = new long[Integer.highestOneBit(mostKeys * BITS_FOR_A_VALUE) / Long.SIZE];
    }

    void add(double[] x, int shift) {
      int hashShift = Long.numberOfLeadingZeros((long) bits.length * Long.SIZE - 1);
      int added = 0;
      for (double value : x) {
        int hash = (int) (((Grid.keyOf(value) >> shift) * Grid.SPREAD) >>> hashShift);
        long word = bits[hash >>> 6];
        added += (int) (~word >>> hash) & 1;
        bits[hash >>> 6] = word | 1L << hash;
      }
      count += added;
    }
  }

  HeldRows(int exactBudget) {
    this.exactBudget = exactBudget;
    values = new Marks(exactBudget);
  }

  @Override
  public void add(
      double[] x, byte[] outcomes, double @Nullable [] w, int rows, @Nullable Labels y) {
    double[] own = Arrays.copyOf(x, rows);
    chunks.add(
        new Chunk(
            own,
            Arrays.copyOf(outcomes, rows),
            w == null ? null : Arrays.copyOf(w, rows),
            y == null ? null : new Labels(Arrays.copyOf(y.values(), rows), y.classes(), y.sums())));
    values.add(own, 0);
    size += rows;
  }

  boolean areTooManyToBeExact() {
    return values.count > exactBudget;
  }

  /** Whether to stop waiting. */
  boolean areEnough() {
    return areTooManyToBeExact() || size > 2 * exactBudget;
  }

  /** False if they surely need more cells at this shift; true if they may not. */
  boolean mayFit(int shift, int cells) {
    Marks prefixes = new Marks(cells);
    for (int i = 0; i < chunks.size() && prefixes.count <= cells; i++) {
      prefixes.add(chunks.get(i).x, shift);
    }
    return prefixes.count <= cells;
  }

  void addTo(NumberSink sink) {
    for (Chunk chunk : chunks) {
      sink.add(chunk.x, chunk.outcomes, chunk.w, chunk.x.length, chunk.y);
    }
  }
}
