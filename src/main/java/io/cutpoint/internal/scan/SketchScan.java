package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.sketch.ColumnSketch;

/** Gathers a column's sketch. Its state is the stored form, so any sketch merges into it. */
public final class SketchScan implements Scan {
  private final boolean robust;
  private ColumnSketch sketch;

  public SketchScan(Options options) {
    robust = options.flag(Option.ROBUST);
    sketch = new ColumnSketch(options);
  }

  public ColumnSketch sketch() {
    return sketch;
  }

  @Override
  public void add(Rows rows) {
    sketch.add(rows);
  }

  @Override
  public void merge(byte[] state) {
    ColumnSketch other = ColumnSketch.fromBytes(state);
    if (sketch.rows() == 0 && other.rows() > 0) {
      sketch = other;
      if (robust) {
        sketch.keepSquaredWeights();
      }
    } else {
      sketch.merge(other);
    }
  }

  @Override
  public byte[] state() {
    return sketch.toBytes();
  }
}
