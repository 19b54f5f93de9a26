package io.cutpoint.internal.scoring;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.Domain;
import io.cutpoint.internal.model.Part;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.util.Errors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Numbers all that a count or a score can tell apart in one column: each part of a variable's
 * partition, with joined parts apart, and then the unseen categories. It finds them for a batch of
 * rows at a time. Immutable.
 */
public final class Slots {
  private final Scorer apart;
  private final int unseen;
  private final Map<String, Integer> listed = new HashMap<>();

  /** Of a pair's two columns; otherwise none. */
  private final List<Slots> axes;

  /** Of a pair, its slot for each slot of the first column and of the second. */
  private final char[][] grid;

  /** The splits, and then infinities up to a power of two. */
  private final double[] splits;

  private final double leastCode;
  private final double greatestCode;

  Slots(Variable variable) {
    apart = Scorer.forCounting(variable.uncounted(variable.partition().apart()));
    List<Part> parts = apart.variable().partition().parts();
    unseen = variable.unseen() == null ? other() : parts.size();
    // Rare categories need no list while they score as the unseen ones do.
    parts.stream()
        .filter(part -> part.kind() != BinKind.OTHER || variable.unseen() != null)
        .flatMap(part -> part.categories().stream())
        .forEach(name -> listed.put(name, apart.binOfText(name).position()));
    axes = variable.isPair() ? apart.inputs().stream().map(Scorer::slots).toList() : List.of();
    grid =
        new char[axes.isEmpty() ? 0 : axes.get(0).count()]
            [axes.isEmpty() ? 0 : axes.get(1).count()];
    for (int first = 0; first < grid.length; first++) {
      for (int second = 0; second < grid[first].length; second++) {
        grid[first][second] =
            (char)
                apart
                    .binOfInputs(
                        List.of(
                            apart.inputs().get(0).binsBySlot().get(first),
                            apart.inputs().get(1).binsBySlot().get(second)))
                    .position();
      }
    }

    double[] given = variable.partition().splits();
    splits = Arrays.copyOf(given, Integer.highestOneBit(2 * given.length + 1));
    Arrays.fill(splits, given.length, splits.length, Double.POSITIVE_INFINITY);
    List<Double> codes = parts.stream().flatMap(part -> part.codes().stream()).sorted().toList();
    leastCode = codes.isEmpty() ? Double.POSITIVE_INFINITY : codes.get(0);
    greatestCode = codes.isEmpty() ? Double.NEGATIVE_INFINITY : codes.get(codes.size() - 1);
  }

  public int count() {
    return apart.variable().partition().parts().size() + 1;
  }

  public int missing() {
    return apart.missing().position();
  }

  /** Where unseen categories are counted. */
  public int other() {
    return apart.unseen().position();
  }

  /** Of any category that is not {@link #listed}. */
  public int unseen() {
    return unseen;
  }

  /** The categories of each slot. */
  public SortedMap<Integer, List<String>> listed() {
    return listed.keySet().stream()
        .sorted()
        .collect(Collectors.groupingBy(listed::get, TreeMap::new, Collectors.toList()));
  }

  /** The slot of a number, in the variable's own unit. */
  public int of(double value) {
    return apart.binOfNumber(value).position();
  }

  /** Whether a column of this type meets the splits as it is, with no parsing or change of unit. */
  public boolean comparesNumbersOf(ValueType type) {
    Domain domain = apart.variable().domain();
    return !domain.categorical()
        && type != ValueType.TEXT
        && (type == domain.type() || !type.isTemporal());
  }

  /**
   * By scorer, the slot of each row. A row without weight gets any, and its value is never refused.
   *
   * @param further how many columns follow those of the scorers
   * @param outcomes null if the rows have no weights
   */
  public static char[][] ofAll(
      List<Scorer> scorers, Rows rows, int further, @Nullable Outcomes outcomes) {
    if (rows.xs().size()
        != further + scorers.stream().mapToInt(each -> each.inputs().size()).sum()) {
      throw Errors.invalid("bin_pass is internal; call bin_scorecard or bin_recount instead");
    }
    byte[] codes = outcomes == null ? new byte[rows.size()] : outcomes.codes();
    Iterator<Column> columns = rows.xs().iterator();
    return scorers.stream()
        .map(scorer -> scorer.slots().ofNext(columns, codes))
        .toArray(char[][]::new);
  }

  private char[] ofNext(Iterator<Column> columns, byte[] outcomes) {
    if (axes.isEmpty()) {
      return of(columns.next(), outcomes);
    }
    char[] first = axes.get(0).ofNext(columns, outcomes);
    char[] second = axes.get(1).ofNext(columns, outcomes);
    char[] slots = new char[outcomes.length];
    for (int row = 0; row < slots.length; row++) {
      slots[row] = grid[first[row]][second[row]];
    }
    return slots;
  }

  private char[] of(Column column, byte[] outcomes) {
    char[] given = column.slots();
    if (given != null) {
      return given;
    }
    char[] slots = new char[outcomes.length];
    Domain domain = apart.variable().domain();
    if (comparesNumbersOf(column.type())) {
      for (int step = splits.length / 2; step > 0; step /= 2) {
        search(column.numbers(), step, slots);
      }
      setAside(column.numbers(), slots);
      return slots;
    }
    for (int row = 0; row < slots.length; row++) {
      if (outcomes[row] == Outcomes.WEIGHTLESS || column.isMissing(row)) {
        slots[row] = (char) missing();
      } else {
        slots[row] =
            (char)
                (domain.categorical()
                    ? listed.getOrDefault(column.asCategory(row), unseen)
                    : apart.binOf(column, row).position());
      }
    }
    return slots;
  }

  /**
   * One step of a binary search in every row. A sign stands in for a branch that would be a coin's
   * toss.
   */
  private void search(double[] values, int step, char[] slots) {
    double[] edges = splits;
    for (int row = 0; row < slots.length; row++) {
      int slot = slots[row];
      long isBelow = Double.doubleToRawLongBits(values[row] + 0.0 - edges[slot + step - 1]) >> 63;
      slots[row] = (char) (slot + (step & ~(int) isBelow));
    }
  }

  private void setAside(double[] values, char[] slots) {
    for (int row = 0; row < slots.length; row++) {
      double value = values[row];
      if (!Double.isFinite(value) || (value >= leastCode && value <= greatestCode)) {
        slots[row] = (char) of(value);
      }
    }
  }
}
