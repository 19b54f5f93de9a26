package io.cutpoint.internal.targets;

import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.solver.Problem;
import io.cutpoint.internal.solver.Runs;
import io.cutpoint.internal.util.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The runs of a binary target's pre-bins. A run's level is its event rate, compared exactly. */
public final class RateRuns extends Runs {

  private final long[] eventsBefore;
  private final Tally total;
  private final Gain gain;

  /**
   * The runs of these pre-bins.
   *
   * @param total the whole table, which may have rows outside the pre-bins
   */
  public RateRuns(List<Tally> tallies, Tally total, Gain gain) {
    super(tallies.size(), Tally.sum(tallies).labelled(), areWhole(tallies), total.labelled());
    this.total = total;
    this.gain = gain;
    eventsBefore = new long[preBins + 1];
    for (int i = 0; i < preBins; i++) {
      long events = units(tallies.get(i).events());
      eventsBefore[i + 1] = eventsBefore[i] + events;
      sizeBefore[i + 1] = sizeBefore[i] + events + units(tallies.get(i).nonEvents());
    }
  }

  private long events(int run) {
    return eventsBefore[endOf(run)] - eventsBefore[startOf(run)];
  }

  @Override
  protected double level(int run) {
    return (double) events(run) / size(run);
  }

  private static boolean areWhole(List<Tally> tallies) {
    for (Tally tally : tallies) {
      if (tally.nonEvents() != Math.rint(tally.nonEvents())
          || tally.events() != Math.rint(tally.events())) {
        return false;
      }
    }
    return true;
  }

  @Override
  protected double gain(int run) {
    return gain.of(new Tally(inWeight(size(run) - events(run)), inWeight(events(run)), 0), total);
  }

  /** A kind is a pair of counts. In a small group most runs repeat another's. */
  @Override
  protected int kinds() {
    double pairs = (events(whole()) + 1.0) * (size(whole()) - events(whole()) + 1.0);
    return pairs < count() ? (int) pairs : 0;
  }

  @Override
  protected int kind(int run) {
    return (int) ((size(run) - events(run)) * (eventsBefore[preBins] + 1) + events(run));
  }

  @Override
  protected boolean gainsInformationValue() {
    return gain == Divergence.IV;
  }

  @Override
  protected boolean isInPureStretch(int boundary) {
    int left = id(boundary - 1, boundary);
    int right = id(boundary, boundary + 1);
    double lighter = inWeight(Math.min(size(left), size(right)));
    long bothEvents = events(left) + events(right);
    return (bothEvents == 0 || bothEvents == size(left) + size(right))
        && lighter > NOTABLE_SHARE * (bothEvents == 0 ? total.nonEvents() : total.events());
  }

  @Override
  protected double leastGap() {
    return 1 / ((double) size(whole()) * size(whole()));
  }

  @Override
  protected IntPredicate within(Problem problem) {
    Range ofEvents = range(problem, Option.MIN_BIN_N_EVENT, Option.MAX_BIN_N_EVENT);
    Range ofNonEvents = range(problem, Option.MIN_BIN_N_NONEVENT, Option.MAX_BIN_N_NONEVENT);
    return run -> ofEvents.holds(events(run)) && ofNonEvents.holds(size(run) - events(run));
  }

  @Override
  protected double leastStep(Problem problem) {
    return problem.limitOr(Option.MIN_EVENT_RATE_DIFF, 0);
  }

  @Override
  protected String need() {
    return gain instanceof Divergence ? "every bin needs both classes" : "every bin needs rows";
  }

  @Override
  protected @Nullable String defect() {
    long all = events(whole());
    return all == 0 ? "no events" : all == size(whole()) ? "no non-events" : null;
  }

  @Override
  protected double mostDisorder() {
    return (double) events(whole()) * (size(whole()) - events(whole()));
  }

  @Override
  protected int compare(int first, int second) {
    return compareProducts(events(first), size(second), events(second), size(first));
  }

  private static int compareProducts(long a, long b, long c, long d) {
    int high = Long.compare(Math.multiplyHigh(a, b), Math.multiplyHigh(c, d));
    return high != 0 ? high : Long.compareUnsigned(a * b, c * d);
  }

  @Override
  protected boolean differBy(int first, int second, double least) {
    double surplus = Math.abs(level(first) - level(second)) - least;
    if (Math.abs(surplus) > CLEAR_GAP) {
      return surplus > 0;
    }
    BigDecimal needed =
        Decimals.of(least).multiply(new BigDecimal(product(size(first), size(second))));
    return new BigDecimal(crossGap(first, second).abs()).compareTo(needed) >= 0;
  }

  @Override
  protected int bend(int left, int middle, int right) {
    double bend = 2 * level(middle) - level(left) - level(right);
    if (Math.abs(bend) > CLEAR_GAP) {
      return bend > 0 ? 1 : -1;
    }
    return crossGap(middle, left)
        .multiply(BigInteger.valueOf(size(right)))
        .add(crossGap(middle, right).multiply(BigInteger.valueOf(size(left))))
        .signum();
  }

  /** Pearson's test, without a correction for continuity. */
  @Override
  protected boolean chiSquareReaches(int first, int second, double least) {
    double gap = level(first) - level(second);
    long both = size(first) + size(second);
    long bothEvents = events(first) + events(second);
    return gap * gap * size(first) * size(second) * both
        >= least * bothEvents * (double) (both - bothEvents);
  }

  private BigInteger crossGap(int first, int second) {
    return product(events(first), size(second)).subtract(product(events(second), size(first)));
  }

  private static BigInteger product(long a, long b) {
    return BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));
  }
}
