package io.cutpoint.internal.solver;

import static org.assertj.core.api.Assertions.within;

import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.targets.Divergence;
import io.cutpoint.internal.targets.RateRuns;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.testing.Divergences;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Tries every partition of small whole counts, straight from the definitions. */
final class BruteForce {
  private static final List<Trend> GIVEN_TRENDS =
      List.copyOf(EnumSet.range(Trend.NONE, Trend.VALLEY_HEURISTIC));

  /** Two-sided critical values of the normal distribution. */
  private static final Map<Double, Double> CRITICAL_Z =
      Map.of(0.05, 1.959963984540054, 0.2, 1.2815515655446004, 0.5, 0.6744897501960817);

  private record Bin(long nonEvents, long events, int last) {
    long size() {
      return nonEvents + events;
    }

    long riseTo(Bin other) {
      return other.events * size() - events * other.size();
    }
  }

  final Problem problem;
  private final double[] nonEvents;
  private final double[] events;
  private final Tally total;
  private final Divergence divergence;

  private BruteForce(double[] nonEvents, double[] events, Tally outside, Divergence divergence) {
    this.nonEvents = nonEvents;
    this.events = events;
    this.divergence = divergence;
    List<Tally> preBins = tallies(nonEvents, events);
    total = Tally.sum(preBins).plus(outside);
    problem = new Problem(new RateRuns(preBins, total, divergence));
  }

  /** An unconstrained problem of the greatest information value. */
  static Problem problem(double[] nonEvents, double[] events) {
    return new BruteForce(nonEvents, events, Tally.ZERO, Divergence.IV).problem;
  }

  private static List<Tally> tallies(double[] nonEvents, double[] events) {
    return IntStream.range(0, events.length)
        .mapToObj(i -> new Tally(nonEvents[i], events[i], 0))
        .toList();
  }

  /** Small counts, so that ties, pure pre-bins and impossible requests are all common. */
  static BruteForce random(Random random, int mostPreBins) {
    int n = 1 + random.nextInt(mostPreBins);
    int most = random.nextBoolean() ? 4 : 40;
    double[] nonEvents = random.ints(n, 0, most).asDoubleStream().toArray();
    double[] events = random.ints(n, 0, most).asDoubleStream().toArray();
    Divergence divergence = List.of(Divergence.values()).get(random.nextInt(4));
    Trend trend = GIVEN_TRENDS.get(random.nextInt(GIVEN_TRENDS.size()));
    boolean allPairs = random.nextBoolean();
    Tally outside = random.nextBoolean() ? new Tally(random.nextInt(30), 7, 0) : Tally.ZERO;
    BruteForce made = new BruteForce(nonEvents, events, outside, divergence);
    Problem problem = made.problem.trend(trend).testAllPairs(allPairs);
    for (Option limit : EnumSet.range(Option.MIN_N_BINS, Option.MAX_PVALUE)) {
      if (limit != Option.MIN_MEAN_DIFF
          && random.nextInt(limit == Option.MAX_PVALUE ? 3 : 6) == 0) {
        problem.limit(limit, randomValue(limit, random, most));
      }
    }
    if (random.nextInt(3) == 0) {
      problem.gamma(new double[] {0.01, 0.1, 0.5, 3}[random.nextInt(4)]);
    }
    if (n > 1 && random.nextInt(6) == 0) {
      problem.fixSplitAfter(random.nextInt(n - 1));
    }
    return made;
  }

  /** Without constraints. Most pre-bins hold a single class. */
  static BruteForce mostlyPure(Random random, int preBins) {
    double[] nonEvents = random.ints(preBins, 1, 9).asDoubleStream().toArray();
    double[] events = random.ints(preBins, -6, 5).mapToDouble(draw -> Math.max(0, draw)).toArray();
    return new BruteForce(nonEvents, events, Tally.ZERO, Divergence.IV);
  }

  /** The bin ends of every way to cut the pre-bins. */
  static List<List<Integer>> partitions(int n) {
    return IntStream.range(1 << (n - 1), 1 << n)
        .mapToObj(cuts -> IntStream.range(0, n).filter(i -> (cuts >> i & 1) == 1).boxed().toList())
        .toList();
  }

  private static double randomValue(Option limit, Random random, int most) {
    return switch (limit) {
      case MIN_N_BINS -> 1 + random.nextInt(4);
      case MAX_N_BINS -> 1 + random.nextInt(6);
      case MIN_BIN_SIZE, MIN_BIN_N_EVENT, MIN_BIN_N_NONEVENT -> 2 + random.nextInt(most);
      case MAX_BIN_SIZE, MAX_BIN_N_EVENT, MAX_BIN_N_NONEVENT -> most + random.nextInt(3 * most);
      case MIN_EVENT_RATE_DIFF -> (1 + random.nextInt(4)) * 5 / 100.0;
      case MAX_PVALUE -> new double[] {0.05, 0.2, 0.5}[random.nextInt(3)];
      default -> throw new AssertionError(limit);
    };
  }

  /** The best bin ends by the documented tie rule; empty if no partition is allowed. */
  List<Integer> best() {
    List<Integer> best = List.of();
    double bestScore = Double.NEGATIVE_INFINITY;
    for (List<Integer> ends : partitions(events.length)) {
      if (allows(ends)) {
        double score = score(ends);
        if (score > bestScore + 1e-13 || (score > bestScore - 1e-13 && precedes(ends, best))) {
          best = ends;
          bestScore = score;
        }
      }
    }
    return best;
  }

  private static boolean precedes(List<Integer> a, List<Integer> b) {
    if (a.size() != b.size()) {
      return a.size() < b.size();
    }
    int i = 0;
    while (a.get(i).equals(b.get(i))) {
      i++;
    }
    return a.get(i) < b.get(i);
  }

  double score(List<Integer> ends) {
    List<Bin> bins = bins(ends);
    double sum = 0;
    for (Bin bin : bins) {
      sum +=
          Divergences.term(
              divergence.name().toLowerCase(Locale.ROOT),
              bin.nonEvents / total.nonEvents(),
              bin.events / total.events());
    }
    var sizes = bins.stream().mapToLong(Bin::size).summaryStatistics();
    return sum - problem.gamma * (sizes.getMax() - sizes.getMin()) / sizes.getSum();
  }

  private List<Bin> bins(List<Integer> ends) {
    List<Bin> bins = new ArrayList<>();
    int next = 0;
    for (int last : ends) {
      long nonEvents = 0;
      long events = 0;
      for (; next <= last; next++) {
        nonEvents += (long) this.nonEvents[next];
        events += (long) this.events[next];
      }
      bins.add(new Bin(nonEvents, events, last));
    }
    return bins;
  }

  boolean allows(List<Integer> ends) {
    List<Bin> bins = bins(ends);
    if (!within(bins.size(), Option.MIN_N_BINS, Option.MAX_N_BINS)
        || !problem.fixedEnds.stream().allMatch(end -> ends.contains(end - 1))) {
      return false;
    }
    long percent = Math.round(100 * problem.limitOr(Option.MIN_EVENT_RATE_DIFF, 0));
    for (int i = 0; i < bins.size(); i++) {
      Bin bin = bins.get(i);
      if (!within((double) bin.size(), Option.MIN_BIN_SIZE, Option.MAX_BIN_SIZE)
          || !within((double) bin.events, Option.MIN_BIN_N_EVENT, Option.MAX_BIN_N_EVENT)
          || !within(
              (double) bin.nonEvents, Option.MIN_BIN_N_NONEVENT, Option.MAX_BIN_N_NONEVENT)) {
        return false;
      }
      for (int j = problem.testAllPairs ? 0 : Math.max(0, i - 1); j < i; j++) {
        Bin other = bins.get(j);
        if (!significant(other, bin)
            || (j == i - 1
                && 100 * Math.abs(other.riseTo(bin)) < percent * other.size() * bin.size())) {
          return false;
        }
      }
    }
    return followsTrend(bins);
  }

  private boolean within(double value, Option least, Option most) {
    return value >= problem.limitOr(least, 1) && value <= problem.limitOr(most, value);
  }

  private boolean significant(Bin a, Bin b) {
    Double pValue = problem.limits.get(Option.MAX_PVALUE);
    double pooled = (double) (a.events + b.events) / (a.size() + b.size());
    double z =
        ((double) a.events / a.size() - (double) b.events / b.size())
            / Math.sqrt(pooled * (1 - pooled) * (1.0 / a.size() + 1.0 / b.size()));
    return pValue == null || Math.abs(z) >= CRITICAL_Z.get(pValue);
  }

  private boolean followsTrend(List<Bin> bins) {
    return switch (problem.trend) {
      case ASCENDING -> monotone(bins, 1);
      case DESCENDING -> monotone(bins, -1);
      case PEAK -> turns(bins, 1);
      case VALLEY -> turns(bins, -1);
      case CONCAVE -> curves(bins, 1);
      case CONVEX -> curves(bins, -1);
      case PEAK_HEURISTIC -> turnsAtExtreme(bins, 1);
      case VALLEY_HEURISTIC -> turnsAtExtreme(bins, -1);
      default -> true;
    };
  }

  private static boolean monotone(List<Bin> bins, int sign) {
    return IntStream.range(1, bins.size())
        .allMatch(i -> sign * bins.get(i - 1).riseTo(bins.get(i)) >= 0);
  }

  private static boolean turns(List<Bin> bins, int sign) {
    return IntStream.range(0, bins.size())
        .anyMatch(
            top ->
                monotone(bins.subList(0, top + 1), sign)
                    && monotone(bins.subList(top, bins.size()), -sign));
  }

  private static boolean curves(List<Bin> bins, int sign) {
    for (int i = 2; i < bins.size(); i++) {
      Bin a = bins.get(i - 2);
      Bin b = bins.get(i - 1);
      Bin c = bins.get(i);
      if (sign * (a.riseTo(b) * c.size() - b.riseTo(c) * a.size()) < 0) {
        return false;
      }
    }
    return true;
  }

  private boolean turnsAtExtreme(List<Bin> bins, int sign) {
    int extreme =
        bins(IntStream.range(0, events.length).boxed().toList()).stream()
            .filter(bin -> bin.size() > 0)
            .reduce((top, bin) -> sign * top.riseTo(bin) > 0 ? bin : top)
            .orElseThrow()
            .last;
    int before = (int) bins.stream().filter(bin -> bin.last < extreme).count();
    return monotone(bins.subList(0, before), sign)
        && monotone(bins.subList(before, bins.size()), -sign);
  }
}
