package io.cutpoint.internal.targets;

import io.cutpoint.internal.util.ByteWriter;

/**
 * What a {@link Tally} knows of a target that is not binary. Both sides of an operation are of one
 * kind.
 */
public sealed interface Detail permits Sums, Classes {
  Detail plus(Detail other);

  /** Without some of its own rows. */
  Detail minus(Detail other);

  /** With every weight multiplied. */
  Detail scaled(double factor);

  /** How far these rows' target is from that of all rows. On noise it adds up to a chi-square. */
  double devianceFrom(Detail total);

  /**
   * The degrees of freedom that each bin adds to that chi-square; 0 if the target has one value.
   */
  int freedom();

  void write(ByteWriter out);
}
