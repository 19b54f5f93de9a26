package io.cutpoint.internal.targets;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Groups;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The target and weight of each row of a batch, checked. The first three codes index a {@link
 * Tally}'s counters.
 */
public final class Outcomes {
  public static final byte NON_EVENT = 0;
  public static final byte EVENT = 1;
  public static final byte UNLABELLED = 2;

  /** A row whose weight is zero or NULL, which counts nowhere. */
  public static final byte WEIGHTLESS = 3;

  public static final double MAX_ROW_WEIGHT = 1e50;

  private final Rows rows;
  private final byte[] codes;
  private final double @Nullable [] weights;
  private @Nullable Labels labels;
  private @Nullable Tally squares;
  private long nullTargets;
  private long nullWeights;

  /**
   * Classifies a batch.
   *
   * @param event the target value that is an event, or null if the target is boolean or 0/1
   */
  public Outcomes(Rows rows, @Nullable Event event, TargetType type) {
    this.rows = rows;
    codes = new byte[rows.size()];
    Column y = rows.y();
    if (y == null) {
      Arrays.fill(codes, UNLABELLED);
    } else if (type != TargetType.BINARY) {
      labels =
          type == TargetType.CONTINUOUS
              ? Labels.ofAmounts(y, codes.length)
              : Labels.ofClasses(y, codes.length);
      markNulls(labels.values());
    } else if (y.type() == ValueType.TEXT) {
      classifyTexts(y.texts(), event);
    } else if (event == null) {
      classifyFlags(y.numbers());
    } else {
      classifyNumbers(y, event);
    }
    Column w = rows.w();
    weights = w == null ? null : checkWeights(w, y != null);
    if (labels != null && weights != null && rows.groups() != null && rows.groups().sumsTarget()) {
      labels = labels.ofGroups(rows.groups(), weights, codes);
    }
  }

  /** Classifies a batch only once for all the columns that share it. */
  public static Outcomes of(Rows rows, @Nullable Event event, TargetType type) {
    Map<Object, Object> derived = rows.derived();
    return derived == null
        ? new Outcomes(rows, event, type)
        : (Outcomes)
            derived.computeIfAbsent(
                Arrays.asList(event, type), key -> new Outcomes(rows, event, type));
  }

  public byte[] codes() {
    return codes;
  }

  /** Null for a binary target, or without one. */
  public @Nullable Labels labels() {
    return labels;
  }

  /** Null when every row weighs 1. */
  public double @Nullable [] weights() {
    return weights;
  }

  public double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  /** Of a labelled row: 0 or 1, or an amount. A row that stands for a group has their mean. */
  public double response(int row) {
    return labels == null
        ? codes[row]
        : labels.sums().isEmpty()
            ? labels.values()[row]
            : labels.sums().get((int) labels.values()[row]).mean();
  }

  /** The rows that have a target and a weight. */
  public int[] labelledRows() {
    int[] labelled = new int[codes.length];
    int found = 0;
    for (int row = 0; row < labelled.length; row++) {
      labelled[found] = row;
      found += codes[row] <= EVENT ? 1 : 0;
    }
    return Arrays.copyOf(labelled, found);
  }

  /** The sum of the squared weights of each outcome. */
  public Tally squaredWeights() {
    if (squares == null) {
      squares = sumSquares();
    }
    return squares;
  }

  private Tally sumSquares() {
    double[] sums = new double[Tally.WIDTH];
    Groups groups = rows.groups();
    for (int row = 0; row < codes.length; row++) {
      if (codes[row] != WEIGHTLESS) {
        sums[codes[row]] +=
            groups == null
                ? weight(row) * weight(row)
                : groups.get(Groups.Figure.SQUARED_WEIGHTS, row);
      }
    }
    return Tally.at(sums, 0);
  }

  /** Rows that carry weight, and whose given target is NULL. */
  public long nullTargets() {
    return nullTargets;
  }

  public long nullWeights() {
    return nullWeights;
  }

  private void classifyFlags(double[] values) {
    for (int row = 0; row < codes.length; row++) {
      // Branching on the class itself would be mispredicted on every other event.
      int flag = (int) values[row];
      if (flag == values[row] && (flag & ~1) == 0) {
        codes[row] = (byte) flag;
      } else if (Double.isNaN(values[row])) {
        markUnlabelled(row);
      } else {
        throw needsEvent(Decimals.text(values[row]));
      }
    }
  }

  private void classifyNumbers(Column y, Event event) {
    double[] events =
        event.values().stream().mapToDouble(text -> Values.tryParse(y.type(), text)).toArray();
    int unfit =
        IntStream.range(0, events.length)
            .filter(i -> Double.isNaN(events[i]))
            .findFirst()
            .orElse(-1);
    double[] values = y.numbers();
    for (int row = 0; row < codes.length; row++) {
      if (Double.isNaN(values[row])) {
        markUnlabelled(row);
      } else if (unfit >= 0) {
        throw Errors.invalid(
            "option \"event\" "
                + (event.isList() ? "lists " : "is ")
                + Errors.quote(event.values().get(unfit))
                + ", which a "
                + y.type().label()
                + " target cannot hold; name one of the target's values");
      } else {
        for (double each : events) {
          codes[row] |= values[row] == each ? EVENT : NON_EVENT;
        }
      }
    }
  }

  private void classifyTexts(@Nullable String[] values, @Nullable Event event) {
    for (int row = 0; row < codes.length; row++) {
      String value = values[row];
      if (value == null) {
        markUnlabelled(row);
      } else if (event == null) {
        throw needsEvent(Errors.quote(value));
      } else {
        codes[row] = event.values().contains(value) ? EVENT : NON_EVENT;
      }
    }
  }

  private void markNulls(double[] values) {
    for (int row = 0; row < codes.length; row++) {
      if (Double.isNaN(values[row])) {
        markUnlabelled(row);
      }
    }
  }

  private void markUnlabelled(int row) {
    codes[row] = UNLABELLED;
    nullTargets += rows.count(row);
  }

  private double[] checkWeights(Column w, boolean targetGiven) {
    if (w.type() != ValueType.NUMBER && w.type() != ValueType.REAL) {
      throw Errors.invalid("the weight is " + w.type().label() + "; it must be a number");
    }
    double[] values = w.numbers();
    for (int row = 0; row < codes.length; row++) {
      double weight = values[row];
      if (weight < 0 || weight > MAX_ROW_WEIGHT * rows.count(row)) {
        throw Errors.invalid(
            "a weight is "
                + Decimals.text(weight)
                + "; weights must be finite and not negative (from 0 to 1e50), so correct or filter"
                + " out such rows");
      }
      if (weight == 0 || Double.isNaN(weight)) {
        nullWeights += weight == 0 ? 0 : rows.count(row);
        nullTargets -= targetGiven && codes[row] == UNLABELLED ? rows.count(row) : 0;
        codes[row] = WEIGHTLESS;
      }
    }
    return values;
  }

  private static RuntimeException needsEvent(String value) {
    return Errors.invalid(
        "the target holds "
            + value
            + ", but must be boolean or 0/1; name the value that is an event with the option"
            + " \"event\", or set \"target_type\" to continuous or multiclass");
  }
}
