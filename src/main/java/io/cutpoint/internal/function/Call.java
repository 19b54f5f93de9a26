package io.cutpoint.internal.function;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.job.JointScan;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scan.CountScan;
import io.cutpoint.internal.scan.SketchScan;
import io.cutpoint.internal.util.Errors;
import java.util.List;

/**
 * An aggregate with its constant arguments, which reduce to one text. Nothing is parsed until it
 * starts.
 *
 * @param argument options, a model or a plan; empty for none
 */
public record Call(Kind kind, String argument) {
  /** What the aggregate gathers and returns. */
  public enum Kind {
    SKETCH,
    /** A sketch and its fit in one step; the method is optimal unless the options say otherwise. */
    FIT,
    COUNT,
    PASS,
    MERGE;

    public boolean returnsModel() {
      return this == FIT || this == COUNT;
    }

    /** A batch from the column arguments, in their order. */
    public Rows rows(int size, List<Column> columns) {
      int count = columns.size();
      return this == PASS
          ? new Rows(size, columns.subList(2, count), columns.get(0), columns.get(1))
          : Rows.of(
              size,
              columns.get(0),
              count > 1 ? columns.get(1) : null,
              count > 2 ? columns.get(2) : null);
    }
  }

  /** The error for an argument that should be constant and is not. */
  public static CutpointException varies() {
    return Errors.invalid(
        "the options, bins, rate or model of an aggregate differ between rows of one group; pass a"
            + " constant, or group by that argument");
  }

  public Aggregation start() {
    if (kind == Kind.COUNT) {
      Models.parse(argument).only().reading(1);
      return new Aggregation(
          new CountScan(Models.scorer(argument)), Options.NONE, Models.parse(argument).history());
    } else if (kind == Kind.PASS) {
      return new Aggregation(JointScan.of(argument), Options.NONE);
    }
    Options options =
        kind == Kind.FIT
            ? Options.parse(argument, Stage.SKETCH, Stage.FIT)
            : Options.parse(argument, Stage.SKETCH);
    return new Aggregation(new SketchScan(options), options);
  }
}
