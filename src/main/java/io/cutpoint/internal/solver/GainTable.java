package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.Segments.IMPOSSIBLE;

import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Errors;
import java.util.Arrays;

/**
 * The dynamic programme. For every candidate, shape state and number of bins before it, it finds
 * the most that the candidate and the bins to its right can gain. That settles every constraint
 * except the p-values of bins that are not neighbours, for which these values are upper bounds.
 */
final class GainTable {
  private static final long MOST_CELLS = 10_000_000;

  final Rules rules;
  final TrendAutomaton shape;
  final long[] gains;
  private final Runs runs;
  private final Candidates candidates;
  private final boolean capped;
  private final BestRuns ranking;

  /** By layer, state and candidate. A layer is a number of bins before, as far as it matters. */
  private final long[][][] values;

  /** Solves with the candidates' gains, or with a copy that forbids some. */
  static GainTable of(Rules rules, TrendAutomaton shape, long[] gains, int minBins, int maxBins) {
    boolean reusable =
        (shape.trend == Trend.ASCENDING || shape.trend == Trend.DESCENDING)
            && gains == rules.candidates.gains
            && minBins == 1
            && maxBins == rules.runs.preBins;
    return reusable
        ? rules.monotoneTables.computeIfAbsent(
            shape.trend, trend -> new GainTable(rules, shape, gains, minBins, maxBins))
        : new GainTable(rules, shape, gains, minBins, maxBins);
  }

  private GainTable(Rules rules, TrendAutomaton shape, long[] gains, int minBins, int maxBins) {
    this.rules = rules;
    this.shape = shape;
    this.gains = gains;
    runs = rules.runs;
    candidates = rules.candidates;
    capped = maxBins < runs.preBins;
    ranking = new BestRuns(runs.preBins);
    values = allocate(capped ? maxBins : minBins);
    if (shape.trend.turnsFreely()) {
      Trend afterTurn = shape.trend == Trend.PEAK ? Trend.DESCENDING : Trend.ASCENDING;
      startFrom(of(rules, new TrendAutomaton(rules, afterTurn), gains, minBins, maxBins));
    } else {
      startWithLastBins(minBins);
    }
    int direction = shape.trend.firstDirection();
    if (direction != 0 && !shape.trend.turnsAtExtreme() && rules.levelsDecide()) {
      sweepByLevel(direction);
    } else {
      sweepByBoundary();
    }
  }

  private void sweepByLevel(int direction) {
    for (int layer = values.length - 1; layer >= 0; layer--) {
      Cancellation.check();
      if (mayFollow(layer + 1)) {
        rules.byLevel().extend(values[layer][0], values[layerOf(layer + 1)][0], gains, direction);
      }
    }
  }

  private void sweepByBoundary() {
    for (int middle = runs.preBins - 1; middle > 0; middle--) {
      for (int layer = 0; layer < values.length; layer++) {
        Cancellation.check();
        if (mayFollow(layer + 1)) {
          extend(values[layer], values[layerOf(layer + 1)], middle);
        }
      }
    }
  }

  /** The most that a candidate and later bins gain, or {@code IMPOSSIBLE}. */
  long value(int binsBefore, int state, int candidate) {
    return mayFollow(binsBefore) ? values[layerOf(binsBefore)][state][candidate] : IMPOSSIBLE;
  }

  private boolean mayFollow(int binsBefore) {
    return !capped || binsBefore < values.length;
  }

  private int layerOf(int binsBefore) {
    return Math.min(binsBefore, values.length - 1);
  }

  private int firstStart(int state) {
    return shape.trend.isCurved() ? state : 0;
  }

  private long[][][] allocate(int layers) {
    long cells = 0;
    for (int state = 0; state < shape.states(); state++) {
      cells += (long) layers * candidates.countFrom(firstStart(state));
    }
    if (cells > MOST_CELLS) {
      throw Errors.limit(
          runs.preBins
              + " pre-bins are too many for the trend "
              + shape.trend.label()
              + (layers > 1 ? " with a bound of " + layers + " bins" : "")
              + "; lower max_n_prebins or give fewer user_splits");
    }
    return new long[layers][shape.states()][];
  }

  /** After its turn a trend is monotone, and any bin before the turn may be the last before it. */
  private void startFrom(GainTable afterTurn) {
    for (int layer = 0; layer < values.length; layer++) {
      values[layer][1] = afterTurn.values[layer][0];
      values[layer][0] = values[layer][1].clone();
    }
  }

  private void startWithLastBins(int minBins) {
    for (int layer = 0; layer < values.length; layer++) {
      for (int state = 0; state < shape.states(); state++) {
        long[] cells = new long[candidates.countFrom(firstStart(state))];
        Arrays.fill(cells, IMPOSSIBLE);
        for (int start = firstStart(state); layer >= minBins - 1 && start < runs.preBins; start++) {
          int longest = candidates.countFrom(start) - 1;
          if (longest >= candidates.firstAt(start) && candidates.end(longest) == runs.preBins) {
            cells[longest] = gains[longest];
          }
        }
        values[layer][state] = cells;
      }
    }
  }

  /** Values the candidates that end at {@code middle} from those that start there. */
  private void extend(long[][] left, long[][] right, int middle) {
    Trend trend = shape.trend;
    if (trend.isCurved()) {
      extendCurve(left, right, middle);
    } else if (trend.turnsAtExtreme() || trend == Trend.NONE) {
      extendAnyWay(left[0], right[0], middle);
    } else {
      extendOneWay(left[0], right[0], middle, trend.firstDirection());
    }
  }

  private void extendOneWay(long[] left, long[] right, int middle, int direction) {
    ranking.fill(right, candidates, middle);
    for (int bin : candidates.endingAt(middle)) {
      int run = candidates.runs[bin];
      for (int i = 0; i < ranking.size && gains[bin] != IMPOSSIBLE; i++) {
        int next = candidates.runs[ranking.candidates[i]];
        if (direction * runs.compare(next, run) >= 0 && rules.apart(run, next)) {
          left[bin] = Math.max(left[bin], gains[bin] + ranking.values[i]);
          break;
        }
      }
    }
  }

  private void extendAnyWay(long[] left, long[] right, int middle) {
    ranking.fill(right, candidates, middle);
    for (int bin : candidates.endingAt(middle)) {
      takeBestNext(left, 0, bin);
    }
  }

  private void extendCurve(long[][] left, long[][] right, int middle) {
    for (int bin : candidates.endingAt(middle)) {
      if (gains[bin] != IMPOSSIBLE) {
        int start = candidates.start(bin);
        ranking.fill(right[start + 1], candidates, middle);
        takeBestNext(left[0], 0, bin);
        for (int before : candidates.endingAt(start)) {
          int state = candidates.start(before) + 1;
          takeBestNext(left[state], state, bin);
        }
      }
    }
  }

  private void takeBestNext(long[] left, int state, int bin) {
    int start = candidates.start(bin);
    int middle = candidates.end(bin);
    for (int i = 0; i < ranking.size && gains[bin] != IMPOSSIBLE; i++) {
      if (shape.next(state, start, middle, candidates.end(ranking.candidates[i]))
          != TrendAutomaton.BROKEN) {
        left[bin] = gains[bin] + ranking.values[i];
        return;
      }
    }
  }
}
