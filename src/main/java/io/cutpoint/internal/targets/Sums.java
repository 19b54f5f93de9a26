package io.cutpoint.internal.targets;

import io.cutpoint.internal.data.Groups;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Exact;

/**
 * A continuous target over some rows. The sums are exact, so they depend on no order, and a spread
 * that the values dwarf survives.
 *
 * <p>The sums of w, w y and w y y are each stored as a varint e and the bytes of a two's-complement
 * m, for {@code m * 2^(e - 16384)}. The least and greatest y follow as doubles, then the weight of
 * the zeros.
 *
 * @param least the least value, or a bound on it after {@link #minus}; {@code greatest} likewise
 * @param zeros the weight of the rows whose target is 0
 */
public record Sums(
    Exact weight, Exact sum, Exact squares, double least, double greatest, double zeros)
    implements Detail {
  /** Enough for sums of products of a few doubles. It is also the bias of a stored exponent. */
  private static final int MOST_BITS = 1 << 14;

  static final Sums NONE =
      new Sums(
          Exact.ZERO,
          Exact.ZERO,
          Exact.ZERO,
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY,
          0);

  /** The sums that give back exactly this mean and deviation. */
  public static Sums of(
      double n, double mean, double deviation, double least, double greatest, double zeros) {
    Exact weight = Exact.of(n);
    Exact centre = Exact.of(mean);
    Exact spread = Exact.of(deviation);
    return new Sums(
        weight,
        weight.times(centre),
        weight.times(centre.times(centre).plus(spread.times(spread))),
        least,
        greatest,
        zeros);
  }

  /** From a database's sums, which are rounded. Where all amounts are equal, nothing is. */
  static Sums ofGroup(Groups groups, int row, double n, double least) {
    double greatest = groups.get(Groups.Figure.GREATEST, row) + 0.0;
    boolean isConstant = least == greatest;
    Exact weight = Exact.of(n);
    Exact pivot = Exact.of(isConstant ? least : groups.pivot());
    Exact offsets = Exact.of(isConstant ? 0 : groups.get(Groups.Figure.SUM, row));
    Exact squares = Exact.of(isConstant ? 0 : groups.get(Groups.Figure.SQUARES, row));
    Exact sum = weight.times(pivot).plus(offsets);
    return new Sums(
        weight,
        sum,
        pivot.times(sum.plus(offsets)).plus(squares),
        least,
        greatest,
        groups.get(Groups.Figure.ZEROS, row));
  }

  static Sums read(ByteReader in) {
    Sums sums =
        new Sums(
            readSum(in),
            readSum(in),
            readSum(in),
            in.readFinite(),
            in.readFinite(),
            in.readWeight());
    in.check(
        sums.weight.signum() > 0
            && sums.least <= sums.greatest
            && Math.abs(sums.mean()) + sums.deviation() <= 2 * Labels.LARGEST,
        "the sums of its target are out of range");
    return sums;
  }

  private static Exact readSum(ByteReader in) {
    return Exact.read(in, MOST_BITS, 2 * MOST_BITS, MOST_BITS);
  }

  @Override
  public void write(ByteWriter out) {
    weight.write(out, MOST_BITS);
    sum.write(out, MOST_BITS);
    squares.write(out, MOST_BITS);
    out.writeDouble(least);
    out.writeDouble(greatest);
    out.writeWeight(zeros);
  }

  /** 0 without rows. */
  public double mean() {
    return sum.over(weight);
  }

  /** This mean less another, with nothing lost to what they have in common. */
  public double meanAbove(Sums other) {
    return sum.times(other.weight).minus(other.sum.times(weight)).over(weight.times(other.weight));
  }

  /** Of the rows as a whole population. */
  public double variance() {
    return Math.max(0, squares.times(weight).minus(sum.times(sum)).over(weight.times(weight)));
  }

  public double deviation() {
    return Math.sqrt(variance());
  }

  @Override
  public Sums plus(Detail other) {
    Sums that = (Sums) other;
    return new Sums(
        weight.plus(that.weight),
        sum.plus(that.sum),
        squares.plus(that.squares),
        Math.min(least, that.least),
        Math.max(greatest, that.greatest),
        zeros + that.zeros);
  }

  @Override
  public Sums minus(Detail other) {
    Sums that = (Sums) other;
    return new Sums(
        weight.minus(that.weight),
        sum.minus(that.sum),
        squares.minus(that.squares),
        least,
        greatest,
        Math.max(0, zeros - that.zeros));
  }

  @Override
  public Sums scaled(double factor) {
    Exact by = Exact.of(factor);
    return new Sums(
        weight.times(by), sum.times(by), squares.times(by), least, greatest, zeros * factor);
  }

  @Override
  public double devianceFrom(Detail total) {
    double gap = meanAbove((Sums) total);
    double variance = ((Sums) total).variance();
    return variance > 0 ? weight.over(Exact.ONE) * (gap * gap / variance) : 0;
  }

  @Override
  public int freedom() {
    return variance() > 0 ? 1 : 0;
  }
}
