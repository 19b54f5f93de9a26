package io.cutpoint.internal.engine.pushdown;

import static io.cutpoint.internal.engine.pushdown.CaseBuilder.ifElse;
import static io.cutpoint.internal.engine.pushdown.CaseBuilder.onlyIf;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Groups;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Labels;
import io.cutpoint.internal.targets.Outcomes;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A row's target and weight, as keys and sums of a grouping. A value that is not allowed becomes a
 * group of its own, so that {@link Outcomes} refuses it in the same words as on every engine.
 *
 * @param events groups a binary target into events and others; null to group it by its values
 * @param pivot what the sums of a continuous target are measured from; null to group it by its
 *     values
 * @param stays its value is 1 for a row that keeps its weight, else 0; null if all do
 */
record OutcomeSql(
    DoubleSql sql,
    @Nullable SqlColumn y,
    @Nullable Event events,
    @Nullable Double pivot,
    @Nullable SqlColumn w,
    @Nullable SqlColumn stays) {
  private static final String TARGET = "cp_y";
  private static final String AMOUNT = "cp_amount";
  private static final String WEIGHT = "cp_w";

  /** 1 for a weight that counts, or else the weight. */
  private static final String WEIGHT_KEY = "cp_weighs";

  /** Only counts the rows. */
  static OutcomeSql none(DoubleSql sql) {
    return new OutcomeSql(sql, null, null, null, null, null);
  }

  OutcomeSql filtered(@Nullable SqlColumn keeps) {
    return new OutcomeSql(sql, y, events, pivot, w, keeps);
  }

  List<Object> shape() {
    return List.of(filtered(null), stays == null);
  }

  Stream<SqlColumn> columns() {
    return Stream.of(y, w, stays).flatMap(Stream::ofNullable);
  }

  /** An expression where its row has weight, and otherwise NULL. */
  String ifWeighed(String expression) {
    String key = values().get(WEIGHT_KEY);
    return key == null ? expression : onlyIf(key + " = 1", expression);
  }

  /** What each row gives, by name. */
  Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    if (y != null && pivot != null) {
      String isAllowed = "ABS(" + y.value() + ") <= " + sql.of(Labels.LARGEST);
      values.put(TARGET, ifElse(isAllowed, "0", y.value()));
      values.put(AMOUNT, onlyIf(isAllowed, y.value()));
    } else if (y != null) {
      values.put(TARGET, events == null ? y.key() : eventFlag(y, events));
    }
    String key = "1";
    if (w != null) {
      String counts =
          w.value() + " > 0 AND " + w.value() + " <= " + sql.of(Outcomes.MAX_ROW_WEIGHT);
      values.put(WEIGHT, onlyIf(counts, w.value()));
      key = ifElse(counts, "1", w.value());
    }
    if (w != null || stays != null) {
      values.put(WEIGHT_KEY, stays == null ? key : ifElse(stays.value() + " = 1", key, "0"));
    }
    return values;
  }

  private String eventFlag(SqlColumn target, Event event) {
    List<String> tests =
        target.isText()
            ? sql.dialect().isAmongTexts(target.quoted(), event.values())
            : List.of(sql.isAmong(target.value(), target.numbersOf(event.values())));
    String isPresent =
        target.isText() ? target.quoted() + " IS NOT NULL" : sql.dialect().isNumber(target.value());
    CaseBuilder cases = new CaseBuilder();
    tests.forEach(test -> cases.when(test, "1"));
    return cases.when(isPresent, "0").end();
  }

  List<Grouping.Term> keys() {
    List<Grouping.Term> keys = new ArrayList<>();
    if (y != null) {
      keys.add(new Grouping.Term(TARGET, y.isText() && events == null));
    }
    if (w != null || stays != null) {
      keys.add(Grouping.Term.number(WEIGHT_KEY));
    }
    return keys;
  }

  List<String> aggregates() {
    List<String> aggregates = new ArrayList<>(List.of(sql.dialect().countOfRows()));
    if (w != null) {
      aggregates.addAll(List.of("SUM(" + WEIGHT + ")", "SUM(" + sql.square(WEIGHT) + ")"));
    }
    if (pivot != null) {
      String offset = pivot == 0 ? AMOUNT : "(" + AMOUNT + " - " + sql.of(pivot) + ")";
      aggregates.addAll(
          List.of(
              "MIN(" + AMOUNT + ")",
              "MAX(" + AMOUNT + ")",
              weightedSum(offset),
              weightedSum(sql.square(offset)),
              weightedSum(ifElse(AMOUNT + " = 0", sql.of(1), "0"))));
    }
    return aggregates;
  }

  String weightedSum(String term) {
    return "SUM(" + (w == null ? term : WEIGHT + " * (" + term + ")") + ")";
  }

  /** Makes rows of the columns that {@link #keys} and then {@link #aggregates} gave. */
  Rows rows(int size, List<Column> xs, Iterator<Column> given) {
    Column target = y == null ? null : given.next();
    double[] weighs = w == null && stays == null ? null : given.next().numbers();
    double[] counts = given.next().numbers();
    double[] sums = w == null ? counts : given.next().numbers();
    List<double[]> figures =
        new ArrayList<>(List.of(counts, w == null ? counts : given.next().numbers()));
    if (y != null && target != null && pivot != null) {
      target = Column.ofNumbers(y.type(), where(target.numbers(), 0, given.next().numbers(), size));
      Stream.generate(given::next).limit(4).forEach(column -> figures.add(column.numbers()));
    } else if (y != null && target != null) {
      target = events == null ? y.typed(target) : Event.target(events, target.numbers(), size);
    }
    double[] weights = weighs == null ? sums : where(weighs, 1, sums, size);
    ValueType type = w == null ? ValueType.NUMBER : w.type();
    return new Rows(
        size,
        xs,
        target,
        Column.ofNumbers(type, weights),
        new Groups(figures, pivot == null ? 0 : pivot));
  }

  /** The keys, but a figure in place of each usual one. */
  private static double[] where(double[] keys, double usual, double[] figures, int size) {
    return IntStream.range(0, size)
        .mapToDouble(row -> keys[row] == usual ? figures[row] : keys[row])
        .toArray();
  }
}
