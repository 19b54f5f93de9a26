package io.cutpoint.internal.targets;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Groups;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A batch's target, where that is not binary.
 *
 * @param values an amount, or a place among the classes or the sums; NaN where the target is NULL
 * @param sums of a continuous target, where rows stand for groups; otherwise none
 */
@SuppressWarnings("ArrayRecordComponent") // Batches are passed on, never compared.
public record Labels(double[] values, List<String> classes, List<Sums> sums) {
  /** Squares of this, times any weight, still add up within a double. */
  public static final double LARGEST = 1e100;

  private static final int SMALL_CODES = 128;

  static Labels ofAmounts(Column y, int size) {
    if (!y.hasValue(size)) {
      double[] none = new double[size];
      Arrays.fill(none, Double.NaN);
      return new Labels(none, List.of(), List.of());
    } else if (y.type() == ValueType.TEXT || y.type().isTemporal()) {
      throw Errors.invalid(
          "a continuous target must be a number, and this one is "
              + y.type().label()
              + "; cast it, or set \"target_type\": \"multiclass\"");
    }
    double[] values = y.numbers();
    for (int row = 0; row < size; row++) {
      if (Math.abs(values[row]) > LARGEST) {
        throw Errors.invalid(
            "the target holds "
                + Decimals.text(values[row])
                + "; a continuous target must lie within 1e100, so correct or filter out such rows");
      }
    }
    return new Labels(values, List.of(), List.of());
  }

  /** The sums of the groups whose least amounts these are. */
  Labels ofGroups(Groups groups, double[] weights, byte[] outcomes) {
    double[] places = new double[outcomes.length];
    List<Sums> found = new ArrayList<>();
    for (int row = 0; row < places.length; row++) {
      places[row] = outcomes[row] == Outcomes.NON_EVENT ? found.size() : Double.NaN;
      if (outcomes[row] == Outcomes.NON_EVENT) {
        found.add(Sums.ofGroup(groups, row, weights[row], values[row] + 0.0));
      }
    }
    return new Labels(places, classes, found);
  }

  static Labels ofClasses(Column y, int size) {
    double[] places = new double[size];
    Map<String, Integer> byName = new LinkedHashMap<>();
    Map<Double, Integer> byNumber = new HashMap<>();
    // Most classes are small whole numbers, which need no hashing. Each holds its place plus one.
    int[] bySmallCode = new int[SMALL_CODES];
    double[] numbers = y.type() == ValueType.TEXT ? null : y.numbers();
    for (int row = 0; row < size; row++) {
      int code = numbers == null ? -1 : (int) numbers[row];
      boolean isSmall = numbers != null && code == numbers[row] && code >= 0 && code < SMALL_CODES;
      if (isSmall && bySmallCode[code] > 0) {
        places[row] = bySmallCode[code] - 1;
      } else if (y.isMissing(row)) {
        places[row] = Double.NaN;
      } else {
        Integer known = numbers == null ? null : byNumber.get(numbers[row]);
        int place =
            known != null
                ? known
                : byName.computeIfAbsent(
                    Objects.requireNonNull(y.asCategory(row)), name -> byName.size());
        if (place >= Classes.MOST) {
          throw Classes.tooMany();
        } else if (isSmall) {
          bySmallCode[code] = place + 1;
        } else if (numbers != null && known == null) {
          byNumber.put(numbers[row], place);
        }
        places[row] = place;
      }
    }
    return new Labels(places, List.copyOf(byName.keySet()), List.of());
  }
}
