package io.cutpoint.internal.binning.robust;

import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.Woe;
import io.cutpoint.internal.util.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/**
 * The information value that a way of binning keeps on rows it has not seen. Dealing each level's
 * counts to the folds at random is the same as dealing the rows, so it takes no scan. The counts
 * seed the dealing, which is therefore the same for any row order and engine.
 */
public final class CrossValidation {
  public static final int FOLDS = 5;

  /** A small table is dealt several times, until the rounds have this much information in all. */
  private static final double ENOUGH = 1000;

  private static final int MOST_ROUNDS = 2;

  /** More rows than this are dealt by the normal approximation. */
  private static final int MOST_DEALT_SINGLY = 100;

  /** What the weights of the four folds are multiplied by, so that limits on counts still fit. */
  private static final double SCALE = FOLDS / (FOLDS - 1.0);

  private final LevelCounts column;
  private final ClassWeights toRows;
  private final Random random;

  private CrossValidation(LevelCounts column, ClassWeights toRows) {
    this.column = column;
    this.toRows = toRows;
    long seed = 0;
    for (Tally level : column.weighed(toRows).all()) {
      seed = 1_000_003 * seed + 1009 * rows(level.events()) + rows(level.nonEvents());
    }
    random = new UnsharedRandom((seed * 0x9E3779B97F4A7C15L) >>> 16);
  }

  /**
   * The mean over the folds of {@code sum (p - q) woe}, with the shares from the fold.
   *
   * @param toRows turns weights into independent rows, each of which goes whole to one fold
   * @param fit gives the WoE that each of {@link LevelCounts#all} scores, from the other folds
   */
  public static double iv(
      LevelCounts column, ClassWeights toRows, Function<LevelCounts, double[]> fit) {
    CrossValidation dealer = new CrossValidation(column, toRows);
    double rounds =
        Math.min(MOST_ROUNDS, Math.ceil(ENOUGH / toRows.weigh(column.total()).information()));
    List<Double> held = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      dealer.addRound(fit, held);
    }
    return held.stream().mapToDouble(iv -> iv).average().orElse(0);
  }

  /** The factors that turn the weights that a fit is given into independent rows. */
  public static ClassWeights inFold(ClassWeights toRows) {
    return new ClassWeights(toRows.nonEvent() / SCALE, toRows.event() / SCALE);
  }

  private void addRound(Function<LevelCounts, double[]> fit, List<Double> held) {
    Tally[] all = column.all().toArray(new Tally[0]);
    double[][] nonEvents = new double[FOLDS][all.length];
    double[][] events = new double[FOLDS][all.length];
    for (int i = 0; i < all.length; i++) {
      deal(all[i].nonEvents() * toRows.nonEvent(), nonEvents, i);
      deal(all[i].events() * toRows.event(), events, i);
    }
    for (int fold = 0; fold < FOLDS; fold++) {
      Cancellation.check();
      List<Tally> own = shares(all, nonEvents[fold], events[fold], false);
      List<Tally> others = shares(all, nonEvents[fold], events[fold], true);
      Tally total = Tally.sum(own);
      if (total.hasBothClasses() && Tally.sum(others).hasBothClasses()) {
        held.add(ivOf(own, total, fit.apply(column.with(others))));
      }
    }
  }

  /** The rows of one fold, or those of the others. */
  private static List<Tally> shares(
      Tally[] all, double[] nonEvents, double[] events, boolean ofOthers) {
    List<Tally> shares = new ArrayList<>(all.length);
    for (int i = 0; i < all.length; i++) {
      shares.add(
          ofOthers
              ? all[i].weighted(SCALE * (1 - nonEvents[i]), SCALE * (1 - events[i]))
              : all[i].weighted(nonEvents[i], events[i]));
    }
    return shares;
  }

  private static double ivOf(List<Tally> levels, Tally total, double[] woes) {
    double[] terms = new double[woes.length];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = Woe.iv(levels.get(i), total, woes[i]);
    }
    return Arrays.stream(terms).sum();
  }

  /** Sets each fold's share of a level that is worth so many independent rows. */
  private void deal(double worth, double[][] shares, int level) {
    long rows = rows(worth);
    if (rows <= MOST_DEALT_SINGLY) {
      for (int row = 0; row < rows; row++) {
        shares[random.nextInt(FOLDS)][level]++;
      }
    } else {
      double left = (double) rows;
      for (int fold = 0; fold < FOLDS; fold++) {
        double chance = 1.0 / (FOLDS - fold);
        double drawn =
            left * chance + random.nextGaussian() * Math.sqrt(left * chance * (1 - chance));
        shares[fold][level] = Math.max(0, Math.min(left, Math.rint(drawn)));
        left -= shares[fold][level];
      }
    }
    for (int fold = 0; fold < FOLDS && rows > 1; fold++) {
      shares[fold][level] /= (double) rows;
    }
  }

  /** Rounded away from the halves, where the last digits of a fractional sum would decide. */
  private static long rows(double worth) {
    return worth > 0 ? Math.max(1, Math.round(worth + 1e-6)) : 0;
  }
}
