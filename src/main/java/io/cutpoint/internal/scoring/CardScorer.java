package io.cutpoint.internal.scoring;

import io.cutpoint.internal.additive.Link;
import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.util.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Scores batches of rows with a scorecard, from the {@link Slots} of its variables. Immutable. */
public final class CardScorer {
  private final Scorecard card;
  private final List<Scorer> scorers;

  /** By term and slot. */
  private final List<double[]> points;

  private final List<double[]> effects;

  /**
   * Tabulates the card.
   *
   * @param scorers of its variables; any others may follow, and so may their slots
   */
  public CardScorer(Scorecard card, List<Scorer> scorers) {
    this.card = card;
    this.scorers = scorers;
    points = bySlot(card.score()::amount);
    effects = bySlot(card.additive().linear()::amount);
  }

  public double[] scores(char[][] slots, int size) {
    return sum(card.score().constant(), points, slots, size);
  }

  public double[] predictions(char[][] slots, int size) {
    double[] sums = sum(card.additive().linear().constant(), effects, slots, size);
    Link link = card.additive().family().link();
    Arrays.setAll(sums, row -> link.prediction(sums[row]));
    return sums;
  }

  /**
   * Makes what gives, by rank and row, the variables of so many reasons; null where there is none.
   */
  public BiFunction<char[][], Integer, List<Column>> reasons(int count) {
    Reasons reasons = new Reasons(card);
    List<double[]> keys = bySlot((position, bin) -> (double) reasons.key(position, bin));
    List<@Nullable String> names = new ArrayList<>(Collections.singleton(null));
    card.variables().forEach(variable -> names.add(variable.name()));
    long radix = reasons.radix();
    return (slots, size) -> {
      long[][] greatest = new long[count][size];
      for (int i = 0; i < keys.size(); i++) {
        double[] ofTerm = keys.get(i);
        for (int row = 0; row < size; row++) {
          long key = (long) ofTerm[slots[i][row]];
          for (int rank = 0; rank < count; rank++) {
            long held = greatest[rank][row];
            greatest[rank][row] = Math.max(held, key);
            key = Math.min(held, key);
          }
        }
      }
      return Arrays.stream(greatest)
          .map(
              ranked ->
                  Column.ofTexts(
                      Arrays.stream(ranked)
                          .<@Nullable String>mapToObj(key -> names.get((int) (key % radix)))
                          .toArray(String[]::new)))
          .toList();
    };
  }

  private List<double[]> bySlot(ToDoubleBiFunction<Integer, ModelBin> amount) {
    return IntStream.range(0, card.terms().size())
        .mapToObj(i -> scorers.get(i).bySlot(bin -> amount.applyAsDouble(i, bin)))
        .toList();
  }

  private static double[] sum(double constant, List<double[]> amounts, char[][] slots, int size) {
    double[] sums = new double[size];
    Arrays.fill(sums, constant);
    for (int i = 0; i < amounts.size(); i++) {
      Vectors.addLookedUp(sums, size, amounts.get(i), slots[i]);
    }
    return sums;
  }
}
