package io.cutpoint.internal.io;

/** Some rows of a {@link RowSource}, which its {@link Field}s turn into values. */
public interface Batch {
  int rows();

  /** The share of the file read so far. */
  double progress();

  /** A cell as the file spells it; empty if there is nothing in it. */
  String text(int row, int column);
}
