package io.cutpoint.internal.job;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.scan.RowChoice;
import io.cutpoint.internal.scan.RowSplit;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One side of a holdout. An engine either keeps only its rows, or adds the column {@link #DRAW} for
 * {@link #of} to divide them by.
 *
 * @param share of the rows that are held out; with 0, either side is all rows
 * @param key the column whose value decides a row's side; null if all of the row does
 * @param hasCounts whether a row's weight counts rows, which are then divided too
 */
public record Side(double share, boolean isHeldOut, @Nullable String key, boolean hasCounts) {
  public static final Side ALL = new Side(0, false, null, false);

  /** A number from 0 to 1 that a hash of the row gives, or else the key as text. */
  public static final String DRAW = "cutpoint_draw";

  public static final RelationColumn DRAWS = new RelationColumn(DRAW, ValueType.NUMBER, "DOUBLE");

  public Side withCounts(boolean counts) {
    return new Side(share, isHeldOut, key, counts && isDrawn());
  }

  /** The same holdout, whichever side this is. */
  public Side development() {
    return new Side(share, false, key, hasCounts);
  }

  /** Whether the engine must hash its rows. */
  public boolean isDrawn() {
    return share > 0 && key == null;
  }

  /** A job on this side of the rows that an engine gives. */
  public Job of(List<RelationColumn> columns, Function<List<RelationColumn>, Job> maker) {
    List<RelationColumn> own =
        columns.stream().filter(column -> share == 0 || !column.name().equals(DRAW)).toList();
    Job job = maker.apply(own);
    String by =
        own.size() < columns.size()
            ? DRAW
            : RelationColumn.nameOrNull(columns, key, "the holdout's key");
    RowSplit.Kind kind =
        key != null ? RowSplit.Kind.KEY : hasCounts ? RowSplit.Kind.COUNTS : RowSplit.Kind.ROWS;
    return by == null
        ? job
        : new OnSide(
            job, new RowChoice(job.choice().ignored(), new RowSplit(by, kind, share, isHeldOut)));
  }

  private record OnSide(Job job, RowChoice choice) implements Job {
    @Override
    public @Nullable String target() {
      return job.target();
    }

    @Override
    public @Nullable String weight() {
      return job.weight();
    }

    @Override
    public List<Task<?>> tasks() {
      return job.tasks();
    }

    @Override
    public Job step() {
      return job.step();
    }

    @Override
    public BinModel result() {
      return job.result();
    }
  }
}
