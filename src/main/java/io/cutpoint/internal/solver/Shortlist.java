package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.Segments.IMPOSSIBLE;

import io.cutpoint.internal.util.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the runs that, by the table's bounds, could be in a binning as good as a known one. */
final class Shortlist {
  /** A way to reach a boundary: the number of bins so far, and the last one's state and start. */
  private record Arrival(int bins, int state, int start) {}

  private Shortlist() {}

  /** The candidates' gains, with every other one made impossible. */
  static long[] rivalsOf(Segments known, Rules rules, TrendAutomaton shape) {
    Runs runs = rules.runs;
    Candidates candidates = rules.candidates;
    long[] gains =
        rules.penalisesSpread()
            ? rules.gainsWithin(known.smallest, known.largest)
            : candidates.gains;
    GainTable table = GainTable.of(rules, shape, gains, rules.minBins, rules.maxBins);
    long needed = known.gain - Segments.TIE;
    long[] kept = new long[gains.length];
    Arrays.fill(kept, IMPOSSIBLE);

    List<Map<Arrival, Long>> gainAt = new ArrayList<>();
    for (int boundary = 0; boundary <= runs.preBins; boundary++) {
      gainAt.add(new HashMap<>());
    }
    gainAt.get(0).put(new Arrival(0, 0, 0), 0L);
    for (int start = 0; start < runs.preBins; start++) {
      for (Map.Entry<Arrival, Long> entry : gainAt.get(start).entrySet()) {
        Cancellation.check();
        Arrival from = entry.getKey();
        for (int bin = candidates.firstAt(start); bin < candidates.countFrom(start); bin++) {
          int end = candidates.end(bin);
          if (gains[bin] == IMPOSSIBLE) {
            continue;
          }
          int state = start == 0 ? 0 : shape.next(from.state, from.start, start, end);
          if (state != TrendAutomaton.BROKEN
              && entry.getValue() + table.value(from.bins, state, bin) >= needed) {
            kept[bin] = gains[bin];
            gainAt
                .get(end)
                .merge(
                    new Arrival(from.bins + 1, state, start),
                    entry.getValue() + gains[bin],
                    Math::max);
          }
        }
      }
    }
    return kept;
  }
}
