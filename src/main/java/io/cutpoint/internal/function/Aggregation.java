package io.cutpoint.internal.function;

import io.cutpoint.internal.binning.Fitter;
import io.cutpoint.internal.binning.Recount;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.History;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.scan.CountScan;
import io.cutpoint.internal.scan.Scan;
import io.cutpoint.internal.scan.SketchScan;

/**
 * The state of one aggregate over one group. Results may be asked for repeatedly, with more rows in
 * between. Over no rows an aggregate is NULL, which the adapter sees to. Not thread-safe.
 */
public final class Aggregation implements Scan {
  private final Scan scan;
  private final Options options;

  /** Of the model that is being counted. */
  private final History history;

  Aggregation(Scan scan, Options options) {
    this(scan, options, History.NONE);
  }

  Aggregation(Scan scan, Options options, History history) {
    this.history = history;
    this.scan = scan;
    this.options = options;
  }

  @Override
  public void add(Rows rows) {
    scan.add(rows);
  }

  /** Adds the {@link #state} of the same {@link Call}; for {@code bin_merge}, any sketch. */
  @Override
  public void merge(byte[] state) {
    scan.merge(state);
  }

  /** Also the result of an aggregate that returns bytes. */
  @Override
  public byte[] state() {
    return scan.state();
  }

  /** The result of an aggregate that returns a model. */
  public String model() {
    Variable variable =
        scan instanceof CountScan counted
            ? Recount.of(counted)
            : Fitter.fit(
                ((SketchScan) scan).sketch(), options.withDefault(Option.METHOD, "optimal"));
    return ModelWriter.write(BinModel.of(variable).with(history));
  }
}
