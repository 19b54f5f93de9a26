package io.cutpoint.h2;

import io.cutpoint.internal.function.AggregateFunction;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.scan.Scan;
import io.cutpoint.internal.scan.SketchScan;
import java.sql.SQLException;
import org.h2.api.Aggregate;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/** The aggregates. Installed databases know these classes by name, so the names are fixed. */
public final class Aggregates {
  private Aggregates() {}

  /** {@code bin_sketch}. */
  public static final class BinSketch extends RowAggregate {
    public BinSketch() {
      super(AggregateFunction.SKETCH);
    }
  }

  /** {@code bin_merge}. */
  public static final class BinMerge implements Aggregate {
    private @Nullable Scan merged;

    @Override
    public int getInternalType(int[] types) throws SQLException {
      Border.guard(() -> AggregateFunction.MERGE.parametersOf(types.length, false));
      return Value.VARBINARY;
    }

    @Override
    public void add(@Nullable Object sketch) throws SQLException {
      if (sketch != null) {
        Scan scan = merged == null ? new SketchScan(Options.NONE) : merged;
        merged =
            Border.guard(
                () -> {
                  scan.merge(Border.sketch(sketch));
                  return scan;
                });
      }
    }

    @Override
    public @Nullable Object getResult() throws SQLException {
      return merged == null ? null : Border.guard(merged::state);
    }
  }

  /** {@code bin_optimal}. */
  public static final class BinOptimal extends RowAggregate {
    public BinOptimal() {
      super(AggregateFunction.OPTIMAL);
    }
  }

  /** {@code bin_bucket}. */
  public static final class BinBucket extends RowAggregate {
    public BinBucket() {
      super(AggregateFunction.BUCKET);
    }
  }

  /** {@code bin_quantile}. */
  public static final class BinQuantile extends RowAggregate {
    public BinQuantile() {
      super(AggregateFunction.QUANTILE);
    }
  }

  /** {@code bin_winsor}. */
  public static final class BinWinsor extends RowAggregate {
    public BinWinsor() {
      super(AggregateFunction.WINSOR);
    }
  }

  /** {@code bin_count}. */
  public static final class BinCount extends RowAggregate {
    public BinCount() {
      super(AggregateFunction.COUNT);
    }
  }

  /** {@code bin_pass}, the internal aggregate of fits that scan a relation. */
  public static final class BinPass extends RowAggregate {
    public BinPass() {
      super(AggregateFunction.PASS);
    }
  }
}
