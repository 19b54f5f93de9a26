package io.cutpoint.internal.sketch;

import io.cutpoint.internal.targets.Labels;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Cancellation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One summary for each outcome, so that a rare class is as accurate as a common one.
 *
 * <p>It is stored as the three summaries, then the moments.
 */
final class RankStore<S extends RankSummary<S>> implements NumberStore {
  private static final int LEAST_BATCH = 8192;

  private final List<S> summaries = new ArrayList<>(Tally.WIDTH);
  private final PendingPoints[] pending = new PendingPoints[Tally.WIDTH];
  private final Moments moments = new Moments();
  private @Nullable Histogram histogram;

  RankStore(S empty) {
    for (int outcome = 0; outcome < Tally.WIDTH; outcome++) {
      summaries.add(empty);
      pending[outcome] = new PendingPoints();
    }
  }

  @Override
  public void read(ByteReader in) {
    for (int outcome = 0; outcome < Tally.WIDTH; outcome++) {
      summaries.set(outcome, summaries.get(outcome).read(in));
    }
    moments.addFrom(in);
  }

  @Override
  public void write(ByteWriter out) {
    drainAll();
    for (S summary : summaries) {
      summary.write(out);
    }
    moments.write(out);
  }

  @Override
  public void add(
      double[] x, byte[] outcomes, double @Nullable [] w, int size, @Nullable Labels y) {
    for (int row = 0; row < size; row++) {
      pending[outcomes[row]].add(x[row], w == null ? 1 : w[row]);
    }
    moments.add(x, w, size);
    afterChange();
  }

  @Override
  public void merge(NumberStore other) {
    @SuppressWarnings("unchecked") // The caller has compared the kinds.
    RankStore<S> theirs = (RankStore<S>) other;
    for (int outcome = 0; outcome < Tally.WIDTH; outcome++) {
      S summary = theirs.summaries.get(outcome);
      pending[outcome].addAll(theirs.pending[outcome]);
      // Batching small sketches saves a pass over the whole summary for each of them.
      if (summary.isExact()) {
        pending[outcome].addAll(summary.values, summary.weights, summary.size());
      } else {
        summaries.set(outcome, summaries.get(outcome).plus(summary));
      }
    }
    moments.merge(theirs.moments);
    afterChange();
  }

  private void afterChange() {
    histogram = null;
    for (int outcome = 0; outcome < Tally.WIDTH; outcome++) {
      if (pending[outcome].size() >= Math.max(LEAST_BATCH, summaries.get(outcome).size())) {
        drain(outcome);
      }
    }
  }

  private void drain(int outcome) {
    Cancellation.check();
    summaries.set(outcome, pending[outcome].drainInto(summaries.get(outcome)));
  }

  private void drainAll() {
    for (int outcome = 0; outcome < Tally.WIDTH; outcome++) {
      drain(outcome);
    }
  }

  @Override
  public Histogram histogram() {
    if (histogram == null) {
      drainAll();
      SharedCells cells = new SharedCells(summaries);
      for (int outcome = 0; outcome < Tally.WIDTH; outcome++) {
        summaries.get(outcome).addTo(cells, outcome);
      }
      histogram = cells.toHistogram();
    }
    return histogram;
  }

  @Override
  public Moments moments() {
    return moments;
  }
}
