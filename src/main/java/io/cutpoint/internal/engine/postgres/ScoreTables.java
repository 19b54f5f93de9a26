package io.cutpoint.internal.engine.postgres;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.function.Catalogue;
import io.cutpoint.internal.function.Models;
import io.cutpoint.internal.function.SqlFunction;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Output;
import io.cutpoint.internal.model.Scorer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * Tabulates a scorer for {@code score_table.c}. It only finds the values where the bin can change;
 * which bin a value has is always the scorer's answer.
 */
final class ScoreTables {
  private ScoreTables() {}

  /** The missing value's result, the steps, and then the categories if the values are text. */
  static Reply table(CallFields request) {
    Output output = outputOf(request.text());
    Scorer scorer = Models.scorer(request.text(), output);
    ValueType type = Objects.requireNonNull(TypeLetters.of(request.text().charAt(0)));
    boolean categorical = scorer.variable().domain().categorical();
    Map<Double, ModelBin> steps =
        !categorical
            ? intervalSteps(scorer, type)
            : type == ValueType.TEXT ? Map.of() : categorySteps(scorer, type);

    Reply reply = add(Reply.success(), output, scorer.missing()).number((double) steps.size());
    for (Map.Entry<Double, ModelBin> step : steps.entrySet()) {
      add(reply.number(step.getKey()), output, step.getValue());
    }
    if (steps.isEmpty()) {
      addCategories(reply, output, scorer);
    }
    return reply;
  }

  static Reply text(CallFields request) {
    Output output = outputOf(request.text());
    Scorer scorer = Models.scorer(request.text(), output);
    return add(Reply.success(), output, scorer.binOfText(request.text()));
  }

  private static Output outputOf(String function) {
    return ((SqlFunction.Scoring) Catalogue.named(function)).output();
  }

  private static Reply add(Reply reply, Output output, ModelBin bin) {
    return reply.value(output.of(bin));
  }

  private static Map<Double, ModelBin> intervalSteps(Scorer scorer, ValueType type) {
    List<Double> edges = new ArrayList<>(List.of(Double.NEGATIVE_INFINITY));
    for (ModelBin bin : scorer.variable().bins()) {
      if (bin.lower() != null) {
        edges.add(bin.lower());
      }
      for (double code : bin.codes()) {
        edges.add(code);
        edges.add(Math.nextUp(code));
      }
    }
    boolean roundsText =
        type == ValueType.TEXT && scorer.variable().domain().type() == ValueType.REAL;
    DoubleUnaryOperator inOwnUnit = x -> roundsText ? (float) x : scorer.inOwnUnit(type, x);
    Map<Double, ModelBin> steps = new TreeMap<>();
    for (double edge : edges) {
      double step = leastReaching(edge, inOwnUnit) + 0.0;
      steps.put(step, scorer.binOfNumber(inOwnUnit.applyAsDouble(step)));
    }
    return steps;
  }

  /** The least double that a rising function takes to the edge or above. */
  private static double leastReaching(double edge, DoubleUnaryOperator rising) {
    long low = ordinal(Double.doubleToLongBits(Double.NEGATIVE_INFINITY));
    long high = Double.doubleToLongBits(Double.POSITIVE_INFINITY);
    while (low < high) {
      long middle = (low >> 1) + (high >> 1) + (low & high & 1);
      if (rising.applyAsDouble(Double.longBitsToDouble(ordinal(middle))) >= edge) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return Double.longBitsToDouble(ordinal(low));
  }

  /** Maps a double's bits to a long of the same order, and back. */
  private static long ordinal(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }

  /** A category that names a value is one point, and between the points nothing has been seen. */
  private static Map<Double, ModelBin> categorySteps(Scorer scorer, ValueType type) {
    List<Double> points =
        new ArrayList<>(List.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
    for (ModelBin bin : scorer.variable().bins()) {
      for (String category : bin.categories()) {
        points.add(Values.tryParse(type, category) + 0.0);
      }
    }
    Map<Double, ModelBin> steps = new TreeMap<>();
    for (double point : points) {
      if (!Double.isNaN(point)) {
        steps.put(point, scorer.binOf(type, point));
        steps.putIfAbsent(Math.nextUp(point) + 0.0, scorer.unseen());
      }
    }
    return steps;
  }

  private static void addCategories(Reply reply, Output output, Scorer scorer) {
    IdentityHashMap<ModelBin, List<String>> byBin = new IdentityHashMap<>();
    int count = 0;
    for (ModelBin bin : scorer.variable().bins()) {
      for (String category : bin.categories()) {
        byBin.computeIfAbsent(scorer.binOfText(category), key -> new ArrayList<>()).add(category);
        count++;
      }
    }
    add(reply.number((double) count), output, scorer.unseen());
    for (Map.Entry<ModelBin, List<String>> group : byBin.entrySet()) {
      add(reply, output, group.getKey()).number((double) group.getValue().size());
      group.getValue().forEach(reply::text);
    }
  }
}
