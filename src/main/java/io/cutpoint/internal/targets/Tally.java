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

  public boolean hasBothClasses() {
    return nonEvents > 0 && events > 0;
  }

  /** 0 without labelled rows. */
  public double eventRate() {
    return labelled() == 0 ? 0 : events / labelled();
  }

  /** The tally under class weights. */
  public Tally weighted(double nonEventFactor, double eventFactor) {
    return new Tally(nonEvents * nonEventFactor, events * eventFactor, unlabelled);
  }
}
