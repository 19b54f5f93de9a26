package io.cutpoint.internal.targets;

import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.Collection;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The weight of a set of rows, by outcome. Rows without a target are unlabelled.
 *
 * <p>It is stored as the weights of non-events, events and unlabelled rows, then any detail: the
 * {@link Sums}, or a count of classes and each name with its weight.
 *
 * @param detail of a target that is not binary, all of whose labelled rows count as non-events;
 *     null without such rows
 */
public record Tally(double nonEvents, double events, double unlabelled, @Nullable Detail detail) {
  public static final Tally ZERO = new Tally(0, 0, 0);

  /** Counters are kept in flat arrays, this many to a tally, indexed by {@link Outcomes}. */
  public static final int WIDTH = 3;

  public Tally(double nonEvents, double events, double unlabelled) {
    this(nonEvents, events, unlabelled, null);
  }

  public static Tally at(double[] counters, int slot) {
    int first = WIDTH * slot;
    return new Tally(counters[first], counters[first + 1], counters[first + 2]);
  }

  public static Tally read(ByteReader in, TargetType type) {
    Tally counts = new Tally(in.readWeight(), in.readWeight(), in.readWeight());
    if (type == TargetType.BINARY || counts.labelled() == 0) {
      return counts;
    }
    in.check(counts.events == 0, "it has events without a binary target");
    return new Tally(
        counts.nonEvents,
        0,
        counts.unlabelled,
        type == TargetType.CONTINUOUS ? Sums.read(in) : Classes.read(in));
  }

  public static Tally sum(Collection<Tally> tallies) {
    TallySum sum = new TallySum();
    // Lists of many classes come here, so an iterator would cost two virtual calls a term.
    for (Object tally : tallies.toArray()) {
      sum.add((Tally) tally);
    }
    return sum.tally();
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
    if (detail != null) {
      detail.write(out);
    }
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
        nonEvents + other.nonEvents,
        events + other.events,
        unlabelled + other.unlabelled,
        detail == null ? other.detail : other.detail == null ? detail : detail.plus(other.detail));
  }

  public Tally minus(Tally other) {
    return new Tally(
        nonEvents - other.nonEvents,
        events - other.events,
        unlabelled - other.unlabelled,
        detail == null || other.detail == null
            ? detail
            : nonEvents > other.nonEvents ? detail.minus(other.detail) : null);
  }

  /** The tally with each outcome's weight changed alike. */
  public Tally map(DoubleUnaryOperator change) {
    return resized(
        change.applyAsDouble(nonEvents),
        change.applyAsDouble(events),
        change.applyAsDouble(unlabelled));
  }

  Tally resized(double newNonEvents, double newEvents, double newUnlabelled) {
    Detail scaled =
        detail == null || newNonEvents == nonEvents
            ? detail
            : newNonEvents > 0 ? detail.scaled(newNonEvents / nonEvents) : null;
    return new Tally(newNonEvents, newEvents, newUnlabelled, scaled);
  }

  /** Without its detail. */
  public Tally counts() {
    return new Tally(nonEvents, events, unlabelled);
  }

  public Sums sums() {
    return detail instanceof Sums sums ? sums : Sums.NONE;
  }

  public Classes classes() {
    return detail instanceof Classes classes ? classes : Classes.NONE;
  }

  /** What a trend is about: the mean of a continuous target, or else the event rate. */
  public double level() {
    return detail instanceof Sums sums ? sums.mean() : eventRate();
  }

  /** The degrees of freedom of a bin's target; 0 if it has but one value in these rows. */
  public int freedom() {
    return detail != null ? detail.freedom() : hasBothClasses() ? 1 : 0;
  }

  /** Whether the two differ by no more than the rounding of fractional weights. */
  public boolean isCloseTo(Tally other) {
    return counts().minus(other.counts()).map(Math::abs).total() <= 1e-9 * total()
        && ((detail == null || other.detail == null)
            ? (detail == null && other.detail == null)
            : devianceFrom(plus(other)) <= 1e-12 * total());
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
    return labelled() == 0 || detail != null ? labelled() : nonEvents * events / labelled();
  }

  /** Twice the log-likelihood that these rows gain by their own event rate over the total's. */
  public double devianceFrom(Tally total) {
    if (total.detail != null) {
      return detail == null ? 0 : detail.devianceFrom(total.detail);
    }
    double share = labelled() / total.labelled();
    return 2
        * (surprise(nonEvents, share * total.nonEvents) + surprise(events, share * total.events));
  }

  private static double surprise(double seen, double expected) {
    return seen > 0 && expected > 0 ? seen * StrictMath.log(seen / expected) : 0;
  }

  /** The tally under class weights. */
  public Tally weighted(double nonEventFactor, double eventFactor) {
    return resized(nonEvents * nonEventFactor, events * eventFactor, unlabelled);
  }
}
