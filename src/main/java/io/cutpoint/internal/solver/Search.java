package io.cutpoint.internal.solver;

import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The default solver for one trend: the programme, inside a branch and bound if gamma is set. */
final class Search {
  private final Rules rules;
  private final TrendAutomaton shape;
  private final Deadline deadline;

  Search(Rules rules, TrendAutomaton shape, Deadline deadline) {
    this.rules = rules;
    this.shape = shape;
    this.deadline = deadline;
  }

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
  private record Box(
      long smallestFrom,
      long smallestTo,
      long largestFrom,
      long largestTo,
      @Nullable Segments richest,
      long bound)
      implements Comparable<Box> {
    long leastSpread() {
      return Math.max(0, largestFrom - smallestTo);
    }

    @Override
    public int compareTo(Box other) {
      return Long.compare(other.bound, bound);
    }
  }

  /**
   * No binning in a box gains more than the programme does between its outer sizes, nor pays less
   * than the gap between its inner sizes. Boxes are halved, most promising first, until none can
   * beat the best binning seen.
   */
  private @Nullable Segments bestWithPenalty(long floor) {
    long total = rules.runs.size(rules.runs.whole());
    PriorityQueue<Box> open = new PriorityQueue<>();
    open.add(new Box(1, total / rules.minBins, total / rules.maxBins, total, null, Long.MAX_VALUE));
    Segments best = null;
    long needed = floor;
    while (!open.isEmpty() && open.element().bound >= needed) {
      if ((best != null || floor != Segments.IMPOSSIBLE) && deadline.stopsSearch()) {
        break;
      }
      Box box = open.remove();
      Segments richest = box.richest;
      if (richest == null) {
        long[] gains = rules.gainsWithin(box.smallestFrom, box.largestTo);
        richest = mostGain(gains, needed + rules.penalty(box.leastSpread()));
      }
      if (richest == null) {
        continue;
      }
      if (richest.score(rules) >= floor && richest.beats(best, rules)) {
        best = richest;
        needed = Math.max(needed, best.score(rules) - Segments.TIE);
      }
      if (richest.largest - richest.smallest > box.leastSpread()) {
        halve(box, richest, open);
      }
    }
    return best;
  }

  private void halve(Box box, Segments richest, PriorityQueue<Box> open) {
    // Bins more uneven than the richest binning's at both ends cannot score more than it does.
    long low = box.smallestFrom;
    long high = box.largestTo;
    long smallestSpan = box.smallestTo - Math.max(low, richest.smallest);
    long largestSpan = Math.min(high, richest.largest) - box.largestFrom;
    if (smallestSpan >= largestSpan) {
      long cut = box.smallestTo - (smallestSpan + 1) / 2;
      offer(low, cut, box.largestFrom, high, richest, open);
      offer(cut + 1, box.smallestTo, box.largestFrom, high, richest, open);
    } else {
      long cut = box.largestFrom + (largestSpan + 1) / 2;
      offer(low, box.smallestTo, cut, high, richest, open);
      offer(low, box.smallestTo, box.largestFrom, cut - 1, richest, open);
    }
  }

  private void offer(
      long smallestFrom,
      long smallestTo,
      long largestFrom,
      long largestTo,
      Segments richest,
      PriorityQueue<Box> open) {
    if (smallestFrom <= largestTo) {
      boolean stillAllowed = richest.smallest >= smallestFrom && richest.largest <= largestTo;
      long bound = richest.gain - rules.penalty(Math.max(0, largestFrom - smallestTo));
      open.add(
          new Box(
              smallestFrom,
              smallestTo,
              largestFrom,
              largestTo,
              stillAllowed ? richest : null,
              bound));
    }
  }
}
