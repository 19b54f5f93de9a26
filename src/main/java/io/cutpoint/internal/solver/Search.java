package io.cutpoint.internal.solver;

import io.cutpoint.internal.solver.Runs.Range;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The default solver for one trend: the programme, inside a branch and bound if gamma is set. */
record Search(Rules rules, TrendAutomaton shape, Deadline deadline) {
  /** The best binning, or null if none scores {@code floor} or more. */
  @Nullable Segments best(long floor) {
    return rules.penalisesSpread()
        ? bestWithPenalty(floor)
        : mostGain(rules.candidates.gains, floor);
  }

  /** Counting bins multiplies the programme's work, so a bound joins it only once it is broken. */
  private @Nullable Segments mostGain(long[] gains, long floor) {
    int minBins = rules.testsAllPairs ? rules.minBins : 1;
    int maxBins = rules.testsAllPairs ? rules.maxBins : rules.runs.preBins;
    while (true) {
      Segments best =
          Traceback.best(GainTable.of(rules, shape, gains, minBins, maxBins), floor, deadline);
      if (best != null && best.ends.length < rules.minBins) {
        minBins = rules.minBins;
      } else if (best != null && best.ends.length > rules.maxBins) {
        maxBins = rules.maxBins;
      } else {
        return best;
      }
    }
  }

  /**
   * The binnings whose smallest and largest bins have sizes in the given ranges.
   *
   * @param richest the binning with the most gain between the outer sizes, if that is known
   * @param bound no binning in the box scores more
   */
  private record Box(Range smallest, Range largest, @Nullable Segments richest, long bound)
      implements Comparable<Box> {
    @Override
    public int compareTo(Box other) {
      return Long.compare(other.bound, bound);
    }
  }

  private static long leastSpread(Range smallest, Range largest) {
    return Math.max(0, largest.least() - smallest.most());
  }

  /**
   * No binning in a box gains more than the programme does between its outer sizes, nor pays less
   * than the gap between its inner sizes. Boxes are halved, most promising first, until none can
   * beat the best binning seen.
   */
  private @Nullable Segments bestWithPenalty(long floor) {
    long total = rules.runs.size(rules.runs.whole());
    PriorityQueue<Box> open = new PriorityQueue<>();
    open.add(
        new Box(
            new Range(1, total / rules.minBins),
            new Range(total / rules.maxBins, total),
            null,
            Long.MAX_VALUE));
    Segments best = null;
    long needed = floor;
    while (!open.isEmpty() && open.element().bound >= needed) {
      if ((best != null || floor != Segments.IMPOSSIBLE) && deadline.stopsSearch()) {
        break;
      }
      Box box = open.remove();
      long leastSpread = leastSpread(box.smallest, box.largest);
      Segments richest = box.richest;
      if (richest == null) {
        long[] gains = rules.gainsWithin(box.smallest.least(), box.largest.most());
        richest = mostGain(gains, needed + rules.penalty(leastSpread));
      }
      if (richest == null) {
        continue;
      }
      if (richest.score >= floor && richest.beats(best)) {
        best = richest;
        needed = Math.max(needed, best.score - Segments.TIE);
      }
      if (richest.largest - richest.smallest > leastSpread) {
        halve(box, richest, open);
      }
    }
    return best;
  }

  private void halve(Box box, Segments richest, PriorityQueue<Box> open) {
    // Bins more uneven than the richest binning's at both ends cannot score more than it does.
    Range smallest = box.smallest;
    Range largest = box.largest;
    long smallestSpan = smallest.most() - Math.max(smallest.least(), richest.smallest);
    long largestSpan = Math.min(largest.most(), richest.largest) - largest.least();
    if (smallestSpan >= largestSpan) {
      long cut = smallest.most() - (smallestSpan + 1) / 2;
      offer(new Range(smallest.least(), cut), largest, richest, open);
      offer(new Range(cut + 1, smallest.most()), largest, richest, open);
    } else {
      long cut = largest.least() + (largestSpan + 1) / 2;
      offer(smallest, new Range(cut, largest.most()), richest, open);
      offer(smallest, new Range(largest.least(), cut - 1), richest, open);
    }
  }

  private void offer(Range smallest, Range largest, Segments richest, PriorityQueue<Box> open) {
    if (smallest.least() <= largest.most()) {
      boolean stillAllowed =
          richest.smallest >= smallest.least() && richest.largest <= largest.most();
      long bound = richest.gain - rules.penalty(leastSpread(smallest, largest));
      open.add(new Box(smallest, largest, stillAllowed ? richest : null, bound));
    }
  }
}
