package io.cutpoint.internal.solver;

/**
 * A trend, and the rules on neighbours, as an automaton that reads bins from left to right.
 *
 * <p>The first bin is in state 0. A peak or valley moves to state 1 when it turns. For a curved
 * trend the state is one more than the start of the bin before. Other trends stay in state 0.
 */
final class TrendAutomaton {
  static final int BROKEN = -1;

  final Trend trend;
  private final Rules rules;
  private final Runs runs;
  private final int direction;
  private final int extreme;

  TrendAutomaton(Rules rules, Trend trend) {
    this.trend = trend;
    this.rules = rules;
    runs = rules.runs;
    direction = trend.firstDirection();
    extreme = trend.turnsAtExtreme() ? extremePreBin() : runs.preBins;
  }

  private int extremePreBin() {
    int best = -1;
    for (int i = 0; i < runs.preBins; i++) {
      int run = Runs.id(i, i + 1);
      if (runs.size(run) > 0
          && (best < 0 || direction * runs.compare(run, Runs.id(best, best + 1)) > 0)) {
        best = i;
      }
    }
    return best;
  }

  int states() {
    return trend.isCurved() ? runs.preBins : trend.turnsFreely() ? 2 : 1;
  }

  /** The state of the bin (middle, end) after the bin (start, middle) in {@code state}. */
  int next(int state, int start, int middle, int end) {
    int left = Runs.id(start, middle);
    int right = Runs.id(middle, end);
    if (!rules.apart(left, right)) {
      return BROKEN;
    }
    if (trend.isCurved()) {
      return state == 0 || bends(Runs.id(state - 1, start), left, right) ? start + 1 : BROKEN;
    }
    int step = direction * runs.compare(right, left);
    if (state == 1 || middle > extreme) {
      return step <= 0 ? state : BROKEN;
    }
    if (step >= 0 || end > extreme) {
      return 0;
    }
    return trend.turnsFreely() ? 1 : BROKEN;
  }

  boolean bends(int left, int middle, int right) {
    int bend = runs.bend(left, middle, right);
    return trend == Trend.CONCAVE ? bend >= 0 : bend <= 0;
  }
}
