package io.cutpoint.internal.solver;

import io.cutpoint.internal.solver.TilingProblem.Tile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tiling of a grid that gains most, pinwheels included. It always fills the lowest free
 * cell, and gives up where the tiles' losses pass a limit, which grows until a tiling is within it.
 */
public final class TilingSolver {
  private static final double TIE = 1e-12;
  private static final int FIRST_STEPS = 20_000;
  private static final int MOST_REMEMBERED = 300_000;

  /** The best tiles, and whether they were proved so. */
  public record Tiling(List<Tile> tiles, boolean optimal) {}

  private record Choice(int id, Tile tile, double loss) {}

  private final TilingProblem problem;
  private final TilePrices prices;
  private final Deadline deadline;

  /** By cell, the tiles whose corner it is, the least loss first. */
  private final List<List<Choice>> byCorner = new ArrayList<>();

  /** The uppermost tile of each column. Later tiles touch no others. */
  private final @Nullable Choice[] tops;

  private final List<Tile> placed = new ArrayList<>();
  private final Map<List<Integer>, Double> leastLossAt = new HashMap<>();
  private @Nullable List<Tile> best;
  private double bestGain = Double.NEGATIVE_INFINITY;
  private Predicate<Rectangle> usable = area -> true;
  private double limit;
  private long stepsLeft;
  private boolean wasLimited;

  private TilingSolver(TilingProblem problem) {
    this.problem = problem;
    deadline = new Deadline(problem.timeLimitSeconds());
    prices = new TilePrices(problem);
    tops = new Choice[problem.columns()];
    IntStream.range(0, problem.columns() * problem.rows())
        .forEach(cell -> byCorner.add(new ArrayList<>()));
    for (int id = 0; id < problem.tiles().size(); id++) {
      Tile tile = problem.tiles().get(id);
      byCorner
          .get(tile.area().left() * problem.rows() + tile.area().bottom())
          .add(new Choice(id, tile, prices.lossOf(id)));
    }
    byCorner.forEach(choices -> choices.sort(Comparator.comparingDouble(Choice::loss)));
  }

  /** Null if no tiling that meets the constraints was found. */
  public static @Nullable Tiling solve(TilingProblem problem) {
    return new TilingSolver(problem).run();
  }

  private @Nullable Tiling run() {
    // A short free search leaves an answer in case time runs out.
    search(Double.POSITIVE_INFINITY, FIRST_STEPS);
    boolean isProved = stepsLeft > 0;
    if (!isProved && best == null) {
      // Trends can lead that search into dead ends. Strips have few of them.
      searchAmong(area -> area.top() - area.bottom() == problem.rows());
      searchAmong(area -> area.right() - area.left() == problem.columns());
    }
    for (double most = 1e-3 * Math.abs(prices.bound) + TIE;
        !isProved && !deadline.missed();
        most *= 1.5) {
      search(most, Long.MAX_VALUE);
      isProved = !wasLimited || prices.bound - bestGain <= most;
    }
    return best == null ? null : new Tiling(best, !deadline.missed());
  }

  private void searchAmong(Predicate<Rectangle> some) {
    usable = some;
    search(Double.POSITIVE_INFINITY, FIRST_STEPS);
    usable = area -> true;
  }

  private void search(double mostLoss, long steps) {
    limit = mostLoss;
    stepsLeft = steps;
    wasLimited = false;
    leastLossAt.clear();
    fill(0, 0, Double.POSITIVE_INFINITY, 0);
  }

  private void fill(double loss, double gain, double smallest, double largest) {
    int column = 0;
    for (int other = 1; other < tops.length; other++) {
      column = height(other) < height(column) ? other : column;
    }
    int bottom = height(column);
    if (bottom == problem.rows()) {
      keepIfBest(gain - problem.gamma() * (largest - smallest));
      return;
    } else if (placed.size() == problem.maxBins() || wasReachedBetter(loss)) {
      return;
    }
    for (Choice choice : byCorner.get(column * problem.rows() + bottom)) {
      Tile tile = choice.tile;
      double least = Math.min(smallest, tile.share());
      double most = Math.max(largest, tile.share());
      double lost = loss + choice.loss + problem.gamma() * (most - least);
      if (stepsLeft == 0 || deadline.missed()) {
        return;
      } else if (prices.bound - lost <= bestGain + TIE
          || !usable.test(tile.area())
          || !fits(tile)) {
        continue;
      } else if (lost > limit) {
        wasLimited = true;
        continue;
      } else if ((--stepsLeft & 0x3FF) == 0
          && (best != null || limit < Double.POSITIVE_INFINITY)
          && deadline.stopsSearch()) {
        return;
      }
      @Nullable Choice[] before = tops.clone();
      Arrays.fill(tops, tile.area().left(), tile.area().right(), choice);
      placed.add(tile);
      fill(loss + choice.loss, gain + tile.gain(), least, most);
      placed.remove(placed.size() - 1);
      System.arraycopy(before, 0, tops, 0, tops.length);
    }
  }

  private void keepIfBest(double gain) {
    if (placed.size() >= problem.minBins() && gain > bestGain + TIE) {
      bestGain = gain;
      best = List.copyOf(placed);
    }
  }

  private int height(int column) {
    Choice top = tops[column];
    return top == null ? 0 : top.tile.area().top();
  }

  /**
   * Whether its columns are free from its bottom up, and it keeps the trends with all it touches.
   */
  private boolean fits(Tile tile) {
    Rectangle area = tile.area();
    for (int column = area.left(); column < area.right(); column++) {
      Choice below = tops[column];
      if (height(column) != area.bottom()
          || (below != null && !problem.upwards().allows(below.tile, tile))) {
        return false;
      }
    }
    Choice left =
        area.left() > 0 && height(area.left() - 1) > area.bottom() ? tops[area.left() - 1] : null;
    Choice right =
        area.right() < tops.length && height(area.right()) > area.bottom()
            ? tops[area.right()]
            : null;
    return (left == null || problem.across().allows(left.tile, tile))
        && (right == null || problem.across().allows(tile, right.tile));
  }

  /**
   * Whether the same ways to go on were open before, at no more loss. Under gamma, sizes matter
   * too.
   */
  private boolean wasReachedBetter(double loss) {
    if (problem.gamma() > 0) {
      return false;
    }
    boolean hasTrend = problem.across().direction() != 0 || problem.upwards().direction() != 0;
    List<Integer> state = new ArrayList<>(tops.length + 1);
    for (int column = 0; column < tops.length; column++) {
      Choice top = tops[column];
      state.add(hasTrend && top != null ? -1 - top.id : height(column));
    }
    state.add(problem.minBins() > 1 || problem.maxBins() < byCorner.size() ? placed.size() : 0);
    Double before = leastLossAt.get(state);
    if (before != null && before <= loss) {
      return true;
    } else if (before != null || leastLossAt.size() < MOST_REMEMBERED) {
      leastLossAt.put(state, loss);
    }
    return false;
  }
}
