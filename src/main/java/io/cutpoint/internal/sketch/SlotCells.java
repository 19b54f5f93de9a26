package io.cutpoint.internal.sketch;

import io.cutpoint.internal.targets.Details;
import io.cutpoint.internal.targets.Labels;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One {@link Cell} for each slot between given edges, with its running mean and squares. */
final class SlotCells implements NumberSink {
  private static final int MIN = 0;
  private static final int MAX = 1;
  private static final int MEAN_OFFSET = 2;
  private static final int SQUARES = 3;
  private static final int WIDTH = 4;

  private final Edges edges;
  private final double[] counters;
  private final double[] fields;

  private final Details details;

  SlotCells(Edges edges, TargetType target) {
    this.details = Details.of(target);
    this.edges = edges;
    this.counters = new double[Tally.WIDTH * edges.slots()];
    this.fields = new double[WIDTH * edges.slots()];
  }

  @Override
  public void add(
      double[] x, byte[] outcomes, double @Nullable [] w, int size, @Nullable Labels y) {
    for (int row = 0; row < size; row++) {
      int slot = edges.slotOf(x[row]);
      double weight = w == null ? 1 : w[row];
      absorb(slot, x[row], x[row], 0, weight);
      counters[Tally.WIDTH * slot + outcomes[row]] += weight;
      details.add(slot, y, row, weight);
    }
  }

  /** Adds cells that straddle no edge. */
  void add(Histogram histogram) {
    for (Cell cell : histogram.cells()) {
      int slot = edges.slotOf(cell.min());
      absorb(slot, cell.min(), cell.max(), cell.meanOffset(), cell.weight());
      fields[WIDTH * slot + SQUARES] += cell.squares();
      details.add(counters, slot, cell.tally());
    }
  }

  /** Moves rows that were added at a span's least value to where they lie, within the slot. */
  void spread(Span span) {
    int slot = edges.slotOf(span.min());
    int at = WIDTH * slot;
    double pull = span.offsets() / weightOf(slot);
    double gap = span.min() - fields[at + MIN] - fields[at + MEAN_OFFSET];
    fields[at + MAX] = Math.max(fields[at + MAX], span.max());
    fields[at + MEAN_OFFSET] += pull;
    fields[at + SQUARES] =
        Math.max(0, fields[at + SQUARES] + span.squares() + span.offsets() * (2 * gap - pull));
  }

  Histogram histogram() {
    List<Cell> cells = new ArrayList<>();
    for (int slot = 0; slot < edges.slots(); slot++) {
      if (weightOf(slot) > 0) {
        int at = WIDTH * slot;
        Tally tally = details.tally(counters, slot);
        cells.add(
            new Cell(
                fields[at + MIN],
                fields[at + MAX],
                tally,
                fields[at + MEAN_OFFSET],
                fields[at + SQUARES]));
      }
    }
    return new Histogram(cells, 0);
  }

  /** Chan's update of a mean and its squared deviations, before the weight is counted. */
  private void absorb(int slot, double min, double max, double meanOffset, double weight) {
    int at = WIDTH * slot;
    double before = weightOf(slot);
    if (before == 0) {
      fields[at + MIN] = min;
      fields[at + MAX] = max;
      fields[at + MEAN_OFFSET] = meanOffset;
      return;
    }
    if (min < fields[at + MIN]) {
      fields[at + MEAN_OFFSET] += fields[at + MIN] - min;
      fields[at + MIN] = min;
    }
    if (max > fields[at + MAX]) {
      fields[at + MAX] = max;
    }
    double gap = min - fields[at + MIN] + meanOffset - fields[at + MEAN_OFFSET];
    double pull = gap * (weight / (before + weight));
    fields[at + MEAN_OFFSET] += pull;
    fields[at + SQUARES] += gap * pull * before;
  }

  private double weightOf(int slot) {
    return Tally.at(counters, slot).total();
  }
}
