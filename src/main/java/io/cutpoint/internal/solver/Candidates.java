package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.Segments.IMPOSSIBLE;

import io.cutpoint.internal.util.Cancellation;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The runs that may be bins, and what they gain. They are numbered by falling start, then by rising
 * end, and the solver's tables have a cell for each.
 */
final class Candidates {
  final int[] runs;

  /** In ticks, less the cost of a bin. */
  final long[] gains;

  /** By boundary, how many start at or after it. */
  private final int[] countFrom;

  private int @Nullable [][] byEnd;

  /**
   * Lists them.
   *
   * @param gainOf gives a run's ticks, or {@code IMPOSSIBLE}
   */
  Candidates(Problem problem, UselessRuns useless, IntToLongFunction gainOf) {
    int preBins = problem.runs.preBins;
    countFrom = new int[preBins + 1];
    int[] ends = new int[preBins];
    int[] found = new int[Math.min(problem.runs.count(), 16 * preBins)];
    long[] worth = new long[found.length];
    for (int start = preBins - 1, count = 0; start >= 0; start--) {
      Cancellation.check();
      int fixed = problem.fixedEnds.nextSetBit(start + 1);
      int endCount = useless.listEnds(start, fixed < 0 ? preBins : fixed, ends);
      if (count + endCount > found.length) {
        found = Arrays.copyOf(found, Math.min(problem.runs.count(), 4 * found.length));
        worth = Arrays.copyOf(worth, found.length);
      }
      for (int i = 0; i < endCount; i++) {
        found[count] = Runs.id(start, ends[i]);
        worth[count] = gainOf.applyAsLong(found[count]);
        count += worth[count] == IMPOSSIBLE ? 0 : 1;
      }
      countFrom[start] = count;
    }
    runs = Arrays.copyOf(found, countFrom[0]);
    gains = Arrays.copyOf(worth, countFrom[0]);
  }

  /** The first that starts at this boundary. */
  int firstAt(int start) {
    return countFrom[start + 1];
  }

  /** How many start at or after this boundary, and so one more than the last that starts at it. */
  int countFrom(int start) {
    return countFrom[start];
  }

  int start(int candidate) {
    return Runs.startOf(runs[candidate]);
  }

  int end(int candidate) {
    return Runs.endOf(runs[candidate]);
  }

  /** Negative if the run may not be a bin. */
  int numberOf(int run) {
    int start = Runs.startOf(run);
    return Arrays.binarySearch(runs, firstAt(start), countFrom(start), run);
  }

  int[] endingAt(int end) {
    if (byEnd == null) {
      byEnd = groupByEnd();
    }
    return byEnd[end];
  }

  private int[][] groupByEnd() {
    int[] left = new int[countFrom.length];
    for (int run : runs) {
      left[Runs.endOf(run)]++;
    }
    int[][] groups = Arrays.stream(left).mapToObj(int[]::new).toArray(int[][]::new);
    for (int candidate = 0; candidate < runs.length; candidate++) {
      groups[end(candidate)][--left[end(candidate)]] = candidate;
    }
    return groups;
  }
}
