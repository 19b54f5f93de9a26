package io.cutpoint.internal.targets;

import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.function.DoubleUnaryOperator;

/** The weight of a set of rows, by outcome. Rows without a target are unlabelled. */
public record Tally(double nonEvents, double events, double unlabelled) {
  public static final Tally ZERO = new Tally(0, 0, 0);

  /** Counters are kept in flat arrays, this many to a tally, indexed by {@link Outcomes}. */
  public static final int WIDTH = 3;

  public static Tally at(double[] counters, int slot) {
    int first = WIDTH * slot;
    return new Tally(counters[first], counters[first + 1], counters[first + 2]);
  }

  public static Tally read(ByteReader in) {
    return new Tally(in.readWeight(), in.readWeight(), in.readWeight());
  }

  public static Tally sum(Iterable<Tally> tallies) {
    Tally sum = ZERO;
    for (Tally tally : tallies) {
      sum = sum.plus(tally);
    }
    return sum;
  }

  public void addTo(double[] counters, int slot) {
    int first = WIDTH * slot;
    counters[first] += nonEvents;
    counters[first + 1] += events;
    counters[first + 2] += unlabelled;
  }

  public void write(ByteWriter out) {
    out.writeWeight(nonEvents);
    out.writeWeight(events);
    out.writeWeight(unlabelled);
  }

  /** For sums that may pass the greatest weight. */
  public void writeDoubles(ByteWriter out) {
    out.writeDouble(nonEvents);
    out.writeDouble(events);
    out.writeDouble(unlabelled);
  }

  public static Tally readDoubles(ByteReader in) {
    Tally tally = new Tally(in.readFinite(), in.readFinite(), in.readFinite());
    in.check(
        tally.nonEvents >= 0 && tally.events >= 0 && tally.unlabelled >= 0, "a sum is negative");
    return tally;
  }

  public double labelled() {
    return nonEvents + events;
  }

  public double total() {
    return nonEvents + events + unlabelled;
  }

  public Tally plus(Tally other) {
    return new Tally(
        nonEvents + other.nonEvents, events + other.events, unlabelled + other.unlabelled);
  }

  public Tally minus(Tally other) {
    return new Tally(
        nonEvents - other.nonEvents, events - other.events, unlabelled - other.unlabelled);
  }

  /** The tally with each outcome's weight changed alike. */
  public Tally map(DoubleUnaryOperator change) {
    return new Tally(
        change.applyAsDouble(nonEvents),
        change.applyAsDouble(events),
        change.applyAsDouble(unlabelled));
  }

  /** Whether the two differ by no more than the rounding of fractional weights. */
  public boolean isCloseTo(Tally other) {
    return minus(other).map(Math::abs).total() <= 1e-9 * total();
  }

  public boolean hasBothClasses() {
    return nonEvents > 0 && events > 0;
  }

  /** 0 without labelled rows. */
  public double eventRate() {
    return labelled() == 0 ? 0 : events / labelled();
  }

  /** The variance of the number of events at this rate: how much the rows can tell of log-odds. */
  public double information() {
    return labelled() == 0 ? 0 : nonEvents * events / labelled();
  }

  /** Twice the log-likelihood that these rows gain by their own event rate over the total's. */
  public double devianceFrom(Tally total) {
    double share = labelled() / total.labelled();
    return 2
        * (surprise(nonEvents, share * total.nonEvents) + surprise(events, share * total.events));
  }

  private static double surprise(double seen, double expected) {
    return seen > 0 && expected > 0 ? seen * StrictMath.log(seen / expected) : 0;
  }

  /** The tally under class weights. */
  public Tally weighted(double nonEventFactor, double eventFactor) {
    return new Tally(nonEvents * nonEventFactor, events * eventFactor, unlabelled);
  }
}
