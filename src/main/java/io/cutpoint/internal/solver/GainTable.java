package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.Segments.IMPOSSIBLE;

import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Errors;
import java.util.Arrays;

/**
 * The dynamic programme. For every run, shape state and number of bins before it, it finds the most
 * that the run and the bins to its right can gain. That settles every constraint except the
 * p-values of bins that are not neighbours, for which these values are upper bounds.
 */
final class GainTable {
  private static final long MOST_CELLS = 10_000_000;

  final Rules rules;
  final TrendAutomaton shape;
  final long[] gains;
  private final Runs runs;
  private final boolean capped;
  private final BestRuns ranking;

  /** By layer, state and run. A layer is a number of bins before the run, as far as it matters. */
  private final long[][][] values;

  /** Solves with the rules' gains, or with a copy that forbids more runs. */
  static GainTable of(Rules rules, TrendAutomaton shape, long[] gains, int minBins, int maxBins) {
    boolean reusable =
        (shape.trend == Trend.ASCENDING || shape.trend == Trend.DESCENDING)
            && gains == rules.gains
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

  /** The most that {@code run} and later bins gain, or {@code IMPOSSIBLE}. */
  long value(int binsBefore, int state, int run) {
    return mayFollow(binsBefore) ? values[layerOf(binsBefore)][state][run] : IMPOSSIBLE;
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
      cells += (long) layers * runs.countFrom(firstStart(state));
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
        long[] byRun = new long[runs.countFrom(firstStart(state))];
        Arrays.fill(byRun, IMPOSSIBLE);
        for (int start = firstStart(state); layer >= minBins - 1 && start < runs.preBins; start++) {
          int run = runs.id(start, runs.preBins);
          byRun[run] = gains[run];
        }
        values[layer][state] = byRun;
      }
    }
  }

  /** Values the runs that end at {@code middle} from those that start there. */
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

    ranking.fill(right, runs.id(middle, middle + 1), runs.preBins - middle);
    for (int start = 0; start < middle && ranking.size > 0; start++) {
      int run = runs.id(start, middle);
      if (gains[run] == IMPOSSIBLE) {
        continue;
      }
      for (int i = 0; i < ranking.size; i++) {
        int next = ranking.runs[i];
        if (direction * runs.compare(next, run) >= 0 && rules.apart(run, next)) {
          left[run] = Math.max(left[run], gains[run] + ranking.values[i]);
          break;
        }
      }
    }
  }

  private void extendAnyWay(long[] left, long[] right, int middle) {
    ranking.fill(right, runs.id(middle, middle + 1), runs.preBins - middle);
    for (int start = 0; start < middle; start++) {
      takeBestNext(left, 0, start, middle);
    }
  }

  private void extendCurve(long[][] left, long[][] right, int middle) {
    for (int start = 0; start < middle; start++) {
      if (gains[runs.id(start, middle)] == IMPOSSIBLE) {
        continue;
      }
      ranking.fill(right[start + 1], runs.id(middle, middle + 1), runs.preBins - middle);
      for (int state = 0; state <= start && ranking.size > 0; state++) {
        if (state == 0 || rules.gains[runs.id(state - 1, start)] != IMPOSSIBLE) {
          takeBestNext(left[state], state, start, middle);
        }
      }
    }
  }

  private void takeBestNext(long[] left, int state, int start, int middle) {
    int run = runs.id(start, middle);
    if (gains[run] == IMPOSSIBLE) {
      return;
    }
    int endOfRunZero = middle - runs.id(middle, middle);
    for (int i = 0; i < ranking.size; i++) {
      if (shape.next(state, start, middle, endOfRunZero + ranking.runs[i])
          != TrendAutomaton.BROKEN) {
        left[run] = gains[run] + ranking.values[i];
        return;
      }
    }
  }
}
