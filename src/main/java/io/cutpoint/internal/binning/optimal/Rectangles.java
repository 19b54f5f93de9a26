package io.cutpoint.internal.binning.optimal;

import com.google.gson.JsonArray;
import io.cutpoint.internal.model.Status;
import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.solver.Rectangle;
import io.cutpoint.internal.solver.TilingProblem;
import io.cutpoint.internal.solver.TilingSolver;
import io.cutpoint.internal.targets.Gain;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Cuts the two columns of a pair into a grid, and lets the solver join its cells. */
public final class Rectangles {
  private static final double NOISE = 1e-12;

  /** The options of one of the two columns. */
  public enum Axis {
    X(
        Option.MAX_N_PREBINS_X,
        Option.MIN_PREBIN_SIZE_X,
        Option.MONOTONIC_TREND_X,
        Option.MIN_EVENT_RATE_DIFF_X,
        Option.MIN_MEAN_DIFF_X),
    Y(
        Option.MAX_N_PREBINS_Y,
        Option.MIN_PREBIN_SIZE_Y,
        Option.MONOTONIC_TREND_Y,
        Option.MIN_EVENT_RATE_DIFF_Y,
        Option.MIN_MEAN_DIFF_Y);

    private final Option most;
    private final Option size;
    private final Option trend;
    private final Option rateStep;
    private final Option meanStep;

    Axis(Option most, Option size, Option trend, Option rateStep, Option meanStep) {
      this.most = most;
      this.size = size;
      this.trend = trend;
      this.rateStep = rateStep;
      this.meanStep = meanStep;
    }

    TilingProblem.Slope slope(Options options, Tally all) {
      boolean isBinary = all.detail() == null;
      (isBinary ? TargetType.BINARY : TargetType.CONTINUOUS)
          .refuse(options, isBinary ? meanStep : rateStep);
      Option step = isBinary ? rateStep : meanStep;
      if (options.number(step) > 0 && options.is(trend, "none")) {
        throw Errors.invalid(
            "option \"" + step.key() + "\" needs \"" + trend.key() + "\"; give both or neither");
      }
      return new TilingProblem.Slope(
          options.is(trend, "none") ? 0 : options.is(trend, "ascending") ? 1 : -1,
          options.number(step));
    }

    /** The leaves of a tree over the column alone, as {@code user_splits}. */
    public JsonArray preBins(ColumnSketch sketch, Options options, double tableWeight) {
      Distribution values = new Distribution(sketch);
      List<Map.Entry<String, Tally>> categories =
          sketch.categories().entrySet().stream()
              .filter(each -> each.getValue().labelled() > 0)
              .sorted(Comparator.comparingDouble(each -> each.getValue().level()))
              .toList();
      List<Tally> levels =
          sketch.isCategorical()
              ? categories.stream().map(Map.Entry::getValue).toList()
              : values.tallies(values.cells());
      BitSet boundaries =
          Tree.boundaries(
              new Levels(levels),
              options.whole(most),
              Limits.weightOf(options.number(size), tableWeight));
      JsonArray splits = new JsonArray();
      if (sketch.isCategorical()) {
        boundaries.set(levels.size());
        int from = 0;
        for (int end : boundaries.stream().toArray()) {
          splits.add(Json.list(categories.subList(from, end), each -> Json.scalar(each.getKey())));
          from = end;
        }
      } else {
        List<Cell> cells = values.cells().cells();
        for (int at : boundaries.stream().toArray()) {
          splits.add(values.splitBetween(cells.get(at - 1).max(), cells.get(at).min()));
        }
      }
      return splits;
    }
  }

  private final Options options;
  private final Tally total;

  /**
   * @param total every row of the table, those outside the grid included
   */
  public Rectangles(Options options, Tally total) {
    this.options = options;
    this.total = total;
  }

  /** The rows in some cells of a grid, which are numbered as by {@link Rectangle#cells}. */
  public static Tally tallyOf(Rectangle area, List<Tally> cells, int rows) {
    return Tally.sum(Arrays.stream(area.cells(rows)).mapToObj(cells::get).toList());
  }

  /**
   * The best rectangles, from left to right and upwards.
   *
   * @param cells numbered as by {@link Rectangle#cells}
   */
  public Placement<Rectangle> place(List<Tally> cells, int columns, int rows) {
    Tally all = Tally.sum(cells);
    Gain gain = Problems.plainGain(options, all, cells);
    List<TilingProblem.Tile> tiles = new ArrayList<>();
    for (Rectangle area : Rectangle.all(columns, rows)) {
      Cancellation.check();
      Tally bin = tallyOf(area, cells, rows);
      if (isAllowed(bin)) {
        double level = all.detail() == null ? bin.eventRate() : bin.sums().meanAbove(all.sums());
        // Of equally good tilings, the one with fewer bins wins.
        tiles.add(
            new TilingProblem.Tile(
                area, gain.of(bin, all) - 100 * NOISE, level, bin.labelled() / all.labelled()));
      }
    }
    TilingSolver.Tiling tiling =
        TilingSolver.solve(
            new TilingProblem(
                columns,
                rows,
                tiles,
                Axis.X.slope(options, all),
                Axis.Y.slope(options, all),
                (int) limit(Option.MIN_N_BINS, 1),
                (int) Math.min(cells.size(), limit(Option.MAX_N_BINS, cells.size())),
                options.number(Option.GAMMA),
                options.number(Option.TIME_LIMIT)));
    if (tiling == null) {
      throw Errors.fitFailed(
          "no rectangles were found that meet the constraints on a grid of "
              + columns
              + " by "
              + rows
              + " cells; loosen min_bin_size, the other limits or the trends, or on a large grid raise time_limit");
    }
    List<Rectangle> areas =
        tiling.tiles().stream()
            .map(TilingProblem.Tile::area)
            .sorted(Comparator.comparingInt(Rectangle::bottom).thenComparingInt(Rectangle::left))
            .toList();
    return new Placement<>(
        areas,
        tiling.optimal() ? Status.OPTIMAL : Status.FEASIBLE,
        null,
        tiling.optimal() ? List.of() : List.of(SolverSetup.OUT_OF_TIME));
  }

  private boolean isAllowed(Tally bin) {
    return (bin.detail() != null || bin.hasBothClasses())
        && within(
            bin.labelled(),
            Limits.weightOf(limit(Option.MIN_BIN_SIZE, 0), total.labelled()),
            Limits.weightOf(limit(Option.MAX_BIN_SIZE, 1), total.labelled()))
        && within(
            bin.events(),
            limit(Option.MIN_BIN_N_EVENT, 0),
            limit(Option.MAX_BIN_N_EVENT, Double.MAX_VALUE))
        && within(
            bin.nonEvents(),
            limit(Option.MIN_BIN_N_NONEVENT, 0),
            limit(Option.MAX_BIN_N_NONEVENT, Double.MAX_VALUE));
  }

  private static boolean within(double count, double least, double most) {
    return count * (1 + NOISE) >= least && count * (1 - NOISE) <= most;
  }

  private double limit(Option option, double otherwise) {
    return options.json(option) == null ? otherwise : options.number(option);
  }
}
