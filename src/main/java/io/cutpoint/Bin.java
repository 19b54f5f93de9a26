package io.cutpoint;

import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scoring.Lookup;
import io.cutpoint.internal.scoring.Output;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One bin: what falls in it, what it held in the fit, and what it scores. Immutable. */
public final class Bin {
  /** What a bin holds. */
  public enum Kind {
    /** The numbers or times from a lower bound up to, but not including, an upper one. */
    INTERVAL,
    /** A group of categories, or a rectangle of a pair. */
    CATEGORIES,
    /** Rare and unseen categories. */
    OTHER,
    /** A group of special codes. */
    SPECIAL,
    /** Null and NaN. */
    MISSING
  }

  private final Variable variable;
  private final ModelBin bin;

  Bin(Variable variable, ModelBin bin) {
    this.variable = variable;
    this.bin = bin;
  }

  /** From 1 for ordinary bins, 0 for missing, and from -1 down for special groups. */
  public int index() {
    return bin.index();
  }

  /** What the bin holds. */
  public Kind kind() {
    return Kind.valueOf(bin.kind().name());
  }

  /** Text for people, such as {@code [25, 40)}. */
  public String label() {
    return bin.label();
  }

  /** Empty for the first interval and for other kinds of bin. */
  public OptionalDouble lowerBound() {
    return Optionals.of(bin.lower());
  }

  /** Empty for the last interval and for other kinds of bin. */
  public OptionalDouble upperBound() {
    return Optionals.of(bin.upper());
  }

  /** The categories that the fit put here. */
  public List<String> categories() {
    return variable.isPair() ? List.of() : bin.categories();
  }

  /** The number of rows, or their weight. */
  public double count() {
    return bin.count();
  }

  /** The part of {@link #count} that were events; 0 without a target. */
  public double events() {
    return bin.tally().events();
  }

  /** The part of {@link #count} that were non-events; 0 without a target. */
  public double nonEvents() {
    return bin.tally().detail() == null ? bin.tally().nonEvents() : 0;
  }

  /** Fails without a target. It is 0 for an empty bin. */
  public double eventRate() {
    return output(Output.EVENT_RATE);
  }

  /**
   * The log of the bin's share of non-events over its share of events. Fails without a target, and
   * is NaN where SQL gives NULL.
   */
  public double woe() {
    return output(Output.WOE);
  }

  /** The mean of a continuous target; for an empty bin, that of all rows. */
  public double mean() {
    return output(Output.MEAN);
  }

  /**
   * The share of the bin's rows that are of a class of a multiclass target; for an empty bin, of
   * all rows.
   */
  public double classRate(String name) {
    return output(Output.CLASS_RATE, name);
  }

  /** The weight of evidence with a class of a multiclass target as the event. */
  public double classWoe(String name) {
    return output(Output.CLASS_WOE, name);
  }

  /** Fails unless the model is a scorecard. */
  public double points() {
    return output(Output.POINTS);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bin that && bin.equals(that.bin);
  }

  @Override
  public int hashCode() {
    return Objects.hash(index(), label());
  }

  @Override
  public String toString() {
    return label();
  }

  private double output(Output output) {
    return output(output, "");
  }

  private double output(Output output, String ofClass) {
    return Lookup.of(output, variable, ofClass).of(bin) instanceof Double value
        ? value
        : Double.NaN;
  }
}
