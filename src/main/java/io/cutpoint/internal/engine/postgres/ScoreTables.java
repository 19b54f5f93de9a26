package io.cutpoint.internal.engine.postgres;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.function.Catalogue;
import io.cutpoint.internal.function.SqlFunction;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.scoring.BinRule;
import io.cutpoint.internal.scoring.Lookup;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.scoring.Scorer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tabulates a scorer for {@code score_table.c}. It only finds the values where the bin can change;
 * which bin a value has is always the scorer's answer.
 */
final class ScoreTables {
  private ScoreTables() {}

  /** What finds a value's bin, and what C gets for each bin. */
  private record Question(Scorer scorer, Function<ModelBin, @Nullable Object> answer) {
    /**
     * The key is a class. Of a pair, an empty key asks for the position of the first value's bin,
     * and that position as the key asks for what the second value scores.
     */
    static Question read(CallFields request) {
      SqlFunction.Scoring function = (SqlFunction.Scoring) Catalogue.named(request.text());
      Scorer scorer = function.scorer(request.text());
      String key = request.text();
      Output output = function.output();
      if (!function.ofPair()) {
        return new Question(scorer, Lookup.of(output, scorer.variable(), key)::of);
      }
      Scorer first = scorer.inputs().get(0);
      if (key.isEmpty()) {
        return new Question(
            first,
            bin ->
                output == Output.INDEX
                    ? (Object) bin.position()
                    : (Object) (double) bin.position());
      }
      ModelBin one = first.variable().bins().get(Integer.parseInt(key));
      return new Question(
          scorer.inputs().get(1), other -> output.of(scorer.binOfInputs(List.of(one, other))));
    }
  }

  /** The missing value's result, the steps, and then the categories if the values are text. */
  static Reply table(CallFields request) {
    Question output = Question.read(request);
    Scorer scorer = output.scorer;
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
    Question question = Question.read(request);
    return add(Reply.success(), question, question.scorer.binOfText(request.text()));
  }

  private static Reply add(Reply reply, Question question, ModelBin bin) {
    return reply.value(question.answer.apply(bin));
  }

  private static Map<Double, ModelBin> intervalSteps(Scorer scorer, ValueType type) {
    List<Double> edges = new ArrayList<>(List.of(Double.NEGATIVE_INFINITY));
    for (BinRule rule : scorer.rules(type)) {
      for (double number : rule.numbers()) {
        edges.addAll(
            rule.test() == BinRule.Test.BELOW
                ? List.of(number)
                : List.of(number, Math.nextUp(number)));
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
    Map<Double, ModelBin> steps = new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, scorer.unseen()));
    for (BinRule rule : scorer.rules(type)) {
      for (double point : rule.numbers()) {
        steps.put(point + 0.0, rule.bin());
        steps.putIfAbsent(Math.nextUp(point) + 0.0, scorer.unseen());
      }
    }
    return steps;
  }

  private static void addCategories(Reply reply, Question output, Scorer scorer) {
    List<BinRule> lists =
        scorer.rules(ValueType.TEXT).stream().filter(rule -> !rule.texts().isEmpty()).toList();
    add(
        reply.number((double) lists.stream().mapToInt(rule -> rule.texts().size()).sum()),
        output,
        scorer.unseen());
    for (BinRule rule : lists) {
      add(reply, output, rule.bin()).number((double) rule.texts().size());
      rule.texts().forEach(reply::text);
    }
  }
}
