package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.Segments.IMPOSSIBLE;

import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds one set of bins for several problems over the same pre-bins, such as the classes of a
 * target or the periods of a table: the greatest sum of gains that meets all their constraints.
 *
 * <p>It extends partial binnings from left to right, and of those that end in the same bin keeps
 * only the ones that no other beats in both gain and freedom to go on.
 */
public final class JointSolver {
  private static final long MOST_RUNS = 5_000_000;

  /** Narrow searches come first: what they find lets the full one drop most of its work. */
  private static final int[] WIDTHS = {1, 16, Integer.MAX_VALUE};

  private static final int HURRIED_BINS = 3;

  private record Partial(
      int start, int end, int bins, long gain, Shapes shapes, @Nullable Partial before) {}

  private final Problem first;
  private final Runs runs;
  private final List<Rules> rules;
  private final List<Trend> trends;

  /** By {@link Runs#place}, summed over the problems. */
  private final long[] gains;

  /** By boundary, the most that bins from there on gain when no trend binds them. */
  private final long[] rest;

  private final Deadline deadline;
  private boolean isNarrowed;

  private JointSolver(List<Problem> problems, List<Trend> trends) {
    this.first = problems.get(0);
    deadline = new Deadline(first.timeLimitSeconds);
    this.runs = first.runs;
    this.rules = problems.stream().map(problem -> new Rules(problem, false)).toList();
    this.trends = trends;
    gains = summedGains();
    rest = new long[runs.preBins + 1];
    for (int start = runs.preBins - 1; start >= 0; start--) {
      rest[start] = IMPOSSIBLE;
      for (int end = start + 1; end <= runs.preBins; end++) {
        long gain = gains[Runs.place(Runs.id(start, end))];
        if (gain != IMPOSSIBLE && rest[end] != IMPOSSIBLE) {
          rest[start] = Math.max(rest[start], gain + rest[end]);
        }
      }
    }
  }

  private long[] summedGains() {
    long[] sums = new long[runs.count()];
    int[] allowedBy = new int[sums.length];
    for (Rules each : rules) {
      for (int i = 0; i < each.candidates.runs.length; i++) {
        int place = Runs.place(each.candidates.runs[i]);
        sums[place] += each.candidates.gains[i];
        allowedBy[place]++;
      }
    }
    Arrays.setAll(sums, place -> allowedBy[place] == rules.size() ? sums[place] : IMPOSSIBLE);
    return sums;
  }

  /** Fails if so many problems of this size would not fit in memory. */
  public static void checkSize(int preBins, int problems) {
    if ((long) preBins * preBins / 2 * problems > MOST_RUNS) {
      throw Errors.limit(
          preBins
              + " pre-bins are too many for "
              + problems
              + " classes or periods; lower max_n_prebins or give fewer user_splits");
    }
  }

  /**
   * The best bins, or null if none meet the constraints. The problems' own trends are not used.
   *
   * @param trends one for each problem, or one that all must follow in step
   */
  public static @Nullable Solution solve(List<Problem> problems, List<Trend> trends) {
    for (Trend trend : trends) {
      if (trend.isCurved() || trend.turnsAtExtreme() || trend == Trend.AUTO_HEURISTIC) {
        throw Errors.invalid(
            "monotonic_trend "
                + trend.label()
                + " cannot be kept for several classes or periods at once; use ascending, descending, peak, valley, auto, auto_asc_desc or none");
      }
    }
    return new JointSolver(problems, trends).run();
  }

  private @Nullable Solution run() {
    Partial best = best(Shapes.of(trends, false), IMPOSSIBLE);
    if (trends.contains(Trend.AUTO) && (best == null || !deadline.stopsSearch())) {
      long clearGain =
          best == null
              ? 0
              : (long)
                  (Double.isNaN(first.turnCost)
                      ? Solver.CLEAR_SHARE * Math.abs(best.gain)
                      : rules.get(0).ticks(first.turnCost));
      Partial turning =
          best(Shapes.of(trends, true), best == null ? IMPOSSIBLE : best.gain + clearGain);
      best = turning == null ? best : turning;
    }
    if (best == null && deadline.missed()) {
      throw Deadline.nothingFound();
    }
    List<Integer> ends = new ArrayList<>();
    for (Partial bin = best; bin != null; bin = bin.before) {
      ends.add(0, bin.end - 1);
    }
    return best == null ? null : new Solution(ends, Trend.NONE, !deadline.missed());
  }

  /** The best binning that gains more than the floor. */
  private @Nullable Partial best(Shapes start, long floor) {
    Partial best = null;
    for (int width : WIDTHS) {
      isNarrowed = false;
      Partial found = search(start, best == null ? floor : best.gain, width);
      best = found == null ? best : found;
      if (!isNarrowed || deadline.missed()) {
        break;
      }
    }
    return best;
  }

  private @Nullable Partial search(Shapes start, long floor, int width) {
    // By end, then by start.
    List<Map<Integer, List<Partial>>> ending = new ArrayList<>();
    for (int end = 0; end <= runs.preBins; end++) {
      ending.add(new TreeMap<>());
    }
    Partial best = null;
    for (int middle = 0; middle < runs.preBins; middle++) {
      Collection<List<Partial>> before =
          deadline.stopsSearch() ? fewOf(ending.get(middle).values()) : ending.get(middle).values();
      for (int end = middle + 1; end <= runs.preBins; end++) {
        if (width > 1 && deadline.stopsSearch()) {
          return best;
        }
        List<Partial> extended =
            middle == 0
                ? extend(List.of(new Partial(0, 0, 0, 0, start, null)), end, floor)
                : new ArrayList<>();
        for (List<Partial> alike : before) {
          extended.addAll(extend(alike, end, best == null ? floor : best.gain));
        }
        extended.sort(Comparator.comparingLong(partial -> -partial.gain));
        if (end == runs.preBins) {
          best =
              extended.stream()
                  .filter(partial -> partial.bins >= rules.get(0).minBins)
                  .findFirst()
                  .orElse(best);
        } else if (!extended.isEmpty()) {
          ending.get(end).put(middle, unbeaten(extended, width));
        }
      }
      ending.get(middle).clear();
    }
    return best;
  }

  /** Once time is up: the last bins of most gain, and the widest, which is the freest to go on. */
  private static List<List<Partial>> fewOf(Collection<List<Partial>> byStart) {
    Comparator<List<Partial>> bestFirst = Comparator.comparingLong(alike -> -alike.get(0).gain);
    return Stream.concat(
            byStart.stream().limit(1),
            byStart.stream().skip(1).sorted(bestFirst).limit(HURRIED_BINS))
        .toList();
  }

  /** Adds a bin up to {@code end} to partial binnings that end in the same bin, best first. */
  private List<Partial> extend(List<Partial> alike, int end, long floor) {
    List<Partial> extended = new ArrayList<>(0);
    Partial last = alike.get(0);
    int run = Runs.id(last.end, end);
    long gain = gains[Runs.place(run)];
    if (gain == IMPOSSIBLE || rest[end] == IMPOSSIBLE || last.gain + gain + rest[end] <= floor) {
      return extended;
    }
    Shapes.Bits up = Shapes.Bits.NONE;
    Shapes.Bits down = Shapes.Bits.NONE;
    for (int i = 0; last.bins > 0 && i < rules.size(); i++) {
      int before = Runs.id(last.start, last.end);
      int series = trends.size() == 1 ? 0 : i;
      int step = trends.get(series) == Trend.NONE ? 0 : rules.get(i).runs.compare(run, before);
      up = step > 0 ? up.with(series) : up;
      down = step < 0 ? down.with(series) : down;
      if (!up.and(down).isEmpty() || !rules.get(i).apart(before, run)) {
        return extended;
      }
    }
    for (Partial partial : alike) {
      Shapes shapes = partial.shapes.after(up, down);
      if (shapes != null
          && partial.bins < rules.get(0).maxBins
          && partial.gain + gain + rest[end] > floor) {
        extended.add(
            new Partial(
                last.end,
                end,
                partial.bins + 1,
                partial.gain + gain,
                shapes,
                partial.bins == 0 ? null : partial));
      }
    }
    return extended;
  }

  /**
   * Of partial binnings that come best first, at most {@code width} for each number of bins that
   * matters.
   */
  private List<Partial> unbeaten(List<Partial> partials, int width) {
    int minBins = rules.get(0).minBins;
    boolean isCapped = rules.get(0).maxBins < runs.preBins;
    List<Partial> kept = new ArrayList<>();
    for (Partial partial : partials) {
      int rivals = 0;
      boolean isBeaten = false;
      for (int i = 0; i < kept.size() && !isBeaten; i++) {
        Partial better = kept.get(i);
        if (better.bins >= Math.min(minBins, partial.bins)
            && (!isCapped || better.bins <= partial.bins)) {
          rivals++;
          isBeaten = better.shapes.allowsAllOf(partial.shapes);
        }
      }
      isNarrowed |= !isBeaten && rivals >= width;
      if (!isBeaten && rivals < width) {
        kept.add(partial);
      }
    }
    return kept;
  }
}
