package io.cutpoint.internal.sketch;

import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;

/** The part of a sketch that differs by kind: a mergeable summary of the ordinary values. */
public interface NumberStore extends NumberSink {
  /** Adds a store of the same kind and settings, which is left as it was. */
  void merge(NumberStore other);

  /** The first cell starts at the true minimum, and the last ends at the true maximum. */
  Histogram histogram();

  Moments moments();

  void write(ByteWriter out);

  /** Fills this store, which must be empty, with what one of the same settings wrote. */
  void read(ByteReader in);
}
