package io.cutpoint.internal.engine.pushdown;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scan.Fingerprint;
import io.cutpoint.internal.scan.Segmentation;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.scoring.Slots;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * Groups rows by the bins that they fall in. The {@link Slots} of many columns are the digits of
 * one key. A column that SQL could not bin as the scorer does is grouped by its values.
 */
final class BinGroups {
  /** Lists of more categories would make the statement too long for some databases. */
  private static final int MOST_LISTED = 200;

  private static final int MOST_LISTED_IN_ALL = 2000;

  /** With more groups than this they are fetched a batch at a time. */
  private static final int FEW = 100_000;

  /** About how many values a column has that is not binned. */
  private static final int SOME_VALUES = 30;

  private static final double EXACT_IN_A_DOUBLE = 0x1p53;

  private final Grouping grouping;
  private final DoubleSql sql;

  /** Each finds its column among the keys. */
  private final List<Function<Rows, Column>> readers = new ArrayList<>();

  /** The key that is being filled, and the place of its next digit. */
  private int packed = -1;

  private long radix;
  private int listed;
  private double combinations = 2;

  /**
   * @param columns those of the variables, and then the one that divides the rows, if any does
   */
  BinGroups(
      List<Variable> variables, List<SqlColumn> columns, Segmentation by, OutcomeSql outcomes) {
    this.grouping = new Grouping(outcomes, columns);
    this.sql = outcomes.sql();
    Iterator<SqlColumn> next = columns.iterator();
    variables.stream()
        .flatMap(variable -> variable.inputs().stream())
        .forEach(input -> add(input, next.next()));
    next.forEachRemaining(column -> addValues(by == Segmentation.VALUE ? column : daysOf(column)));
  }

  Question ask(Consumer<Rows> sink, ConsistencyCheck consistency) {
    AtomicLong fingerprint = new AtomicLong();
    Consumer<Rows> each =
        batch -> {
          fingerprint.addAndGet(
              Fingerprint.of(new Rows(batch.size(), batch.xs(), batch.y(), null, batch.groups())));
          sink.accept(batch.with(readers.stream().map(reader -> reader.apply(batch)).toList()));
        };
    long expected = 100 + (long) Math.min(combinations, (double) consistency.mostRows());
    Question all =
        expected > FEW
            ? Question.forAll(grouping, each)
            : Question.forFew(
                grouping.expecting(expected, FEW), each, () -> Question.forAll(grouping, each));
    return all.andThen(
        () ->
            consistency.require(
                List.of(grouping.outcomes, grouping.values, grouping.keys), fingerprint.get()));
  }

  private void add(Variable variable, SqlColumn column) {
    Slots slots = Scorer.forCounting(variable).slots();
    int categories = slots.listed().values().stream().mapToInt(List::size).sum();
    if (variable.domain().categorical()
        && column.isText()
        && categories <= MOST_LISTED
        && listed + categories <= MOST_LISTED_IN_ALL) {
      listed += categories;
      addDigit(slots, digit -> grouping.value(slotOfText(column, slots, digit)));
    } else if (slots.comparesNumbersOf(column.type())) {
      String x = grouping.value(column.value());
      addDigit(slots, digit -> slotOfNumber(x, variable, slots, digit));
    } else {
      addValues(column);
    }
  }

  private String slotOfText(SqlColumn column, Slots slots, IntFunction<String> digit) {
    CaseBuilder cases =
        new CaseBuilder().when(column.quoted() + " IS NULL", digit.apply(slots.missing()));
    for (Map.Entry<Integer, List<String>> slot : slots.listed().entrySet()) {
      for (String test : sql.dialect().isAmongTexts(column.quoted(), slot.getValue())) {
        cases.when(test, digit.apply(slot.getKey()));
      }
    }
    return cases.otherwise(digit.apply(slots.unseen()));
  }

  private String slotOfNumber(String x, Variable variable, Slots slots, IntFunction<String> digit) {
    CaseBuilder cases = new CaseBuilder();
    variable.bins().stream()
        .flatMap(bin -> bin.codes().stream())
        .collect(Collectors.groupingBy(slots::of, TreeMap::new, Collectors.toList()))
        .forEach((slot, codes) -> cases.when(sql.isAmong(x, codes), digit.apply(slot)));
    return cases
        .when(sql.dialect().isNumber(x), sql.bySlot(x, variable.partition().splits(), digit))
        .otherwise(digit.apply(slots.missing()));
  }

  /** Digits are doubles, whose sum cannot overflow as that of integers can. */
  private void addDigit(Slots slots, Function<IntFunction<String>, String> expression) {
    int base = slots.count();
    boolean starts = packed < 0 || (double) radix * base >= EXACT_IN_A_DOUBLE;
    long place = starts ? 1 : radix;
    String digit = expression.apply(slot -> sql.of((double) (slot * place)));
    if (starts) {
      packed = grouping.keys.size();
      grouping.by(digit);
    } else {
      grouping.keys.set(
          packed, Grouping.Term.number(grouping.keys.get(packed).sql() + "\n  + " + digit));
    }
    int key = packed;
    readers.add(batch -> digits(batch.xs().get(key).numbers(), batch.size(), place, base));
    radix = place * base;
    combinations *= base - 1;
  }

  private static Column digits(double[] keys, int size, long place, int base) {
    char[] slots = new char[size];
    for (int row = 0; row < size; row++) {
      slots[row] = (char) ((long) keys[row] / place % base);
    }
    return Column.ofSlots(slots);
  }

  private void addValues(SqlColumn column) {
    int key = grouping.keys.size();
    grouping.byValueOf(column);
    readers.add(batch -> column.typed(batch.xs().get(key)));
    combinations *= SOME_VALUES;
  }

  /** A period is made of whole days. */
  private SqlColumn daysOf(SqlColumn time) {
    String days =
        time.type() == ValueType.DATE
            ? time.value()
            : "FLOOR(" + time.value() + " / " + sql.of(Values.SECONDS_PER_DAY) + ")";
    return time.as(ValueType.DATE, days);
  }
}
