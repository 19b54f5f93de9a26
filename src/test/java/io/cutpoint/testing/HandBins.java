package io.cutpoint.testing;

import static java.util.stream.Collectors.joining;

import io.cutpoint.suite.Data;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Bins as plain sets of a small column's values, which random edits change beside a model. The
 * values are 0 to 29, as numbers or as the categories c0 to c29, and missing and two special codes.
 */
public final class HandBins {
  public static final int MISSING = -3;
  private static final int VALUES = 30;

  private final boolean categorical;
  private final Random random;

  /** The ordinary bins in order; of categories, the last one is Other. */
  private final List<Set<Integer>> ordinary = new ArrayList<>();

  /** The missing and special values that are bins of their own. */
  private final Set<Integer> apart = new TreeSet<>(List.of(MISSING, -2, -1));

  public HandBins(boolean categorical, long seed) {
    this.categorical = categorical;
    this.random = new Random(seed);
    for (int from = 0; from < VALUES; from += 10) {
      ordinary.add(new TreeSet<>(IntStream.range(from, from + 10).boxed().toList()));
    }
  }

  public String columns() {
    return "v INT, x " + (categorical ? "TEXT" : "INT") + ", y INT";
  }

  /** The options of a fit that gives the first bins. */
  public String options() {
    String splits =
        categorical
            ? "[" + names(ordinary.get(0)) + ", " + names(ordinary.get(1)) + "]"
            : "[10, 20]";
    return "{\"method\": \"fixed\", \"user_splits\": %s, \"special_codes\": {\"a\": %s, \"b\": %s}}"
        .formatted(splits, names(List.of(-1)), names(List.of(-2)));
  }

  /** Rows {@code (v, x, y)}, where v numbers the value x. */
  public Data rows() {
    Data data = Data.of();
    for (int v = MISSING; v < VALUES; v++) {
      data.times(events(v), v, value(v), 1).times(nonEvents(v), v, value(v), 0);
    }
    return data;
  }

  public static int events(int v) {
    return 1 + Math.floorMod(v * 7, 4);
  }

  public static int nonEvents(int v) {
    return 1 + Math.floorMod(v * 3, 5);
  }

  public Object value(int v) {
    return v == MISSING ? null : categorical ? (Object) ("c" + v) : (Object) v;
  }

  public List<Set<Integer>> bins() {
    return Stream.concat(ordinary.stream(), apart.stream().map(Set::of)).toList();
  }

  /** The number of the ordinary bin that holds a value; 0 if it is apart. */
  public int numberOf(int v) {
    return IntStream.range(0, ordinary.size())
            .filter(i -> ordinary.get(i).contains(v))
            .findFirst()
            .orElse(-1)
        + 1;
  }

  /** Makes so many random edits, and returns them as a JSON list. */
  public String edit(int count) {
    return Stream.generate(this::tryEdit)
        .filter(Objects::nonNull)
        .limit(count)
        .collect(joining(", ", "[", "]"));
  }

  private String tryEdit() {
    return switch (random.nextInt(4)) {
      case 0 -> merge();
      case 1 -> place();
      case 2 -> categorical ? regroup(true) : split();
      default -> categorical ? regroup(false) : move();
    };
  }

  private String merge() {
    int mergeable = ordinary.size() - (categorical ? 1 : 0);
    if (mergeable < 2) {
      return null;
    }
    int first = random.nextInt(mergeable - 1);
    int second = first + 1 + (categorical ? random.nextInt(mergeable - first - 1) : 0);
    ordinary.get(first).addAll(ordinary.remove(second));
    return "{\"merge\": [%d, %d]}".formatted(second + 1, first + 1);
  }

  private String place() {
    int v = -1 - random.nextInt(3);
    int to = random.nextInt(ordinary.size() + 1);
    if (to == numberOf(v)) {
      return null;
    }
    bins().subList(0, ordinary.size()).forEach(bin -> bin.remove(v));
    apart.remove(v);
    (to == 0 ? apart : ordinary.get(to - 1)).add(v);
    String what =
        v == MISSING ? "\"missing\": true" : "\"special\": \"" + (v == -1 ? "a" : "b") + "\"";
    return "{%s, \"to\": %s}".formatted(what, to == 0 ? "\"own\"" : to);
  }

  private String split() {
    int cut = 1 + random.nextInt(VALUES - 1);
    if (numberOf(cut) != numberOf(cut - 1)) {
      return null;
    }
    int number = numberOf(cut);
    Set<Integer> upper = new TreeSet<>(ordinary.get(number - 1));
    upper.removeIf(v -> v < cut);
    ordinary.get(number - 1).removeAll(upper);
    ordinary.add(number, upper);
    return "{\"split\": " + cut + "}";
  }

  private String move() {
    int from = 1 + random.nextInt(VALUES - 1);
    int to = 1 + random.nextInt(VALUES - 1);
    int below = numberOf(from - 1);
    if (below == numberOf(from) || numberOf(to - 1) < below || numberOf(to) > below + 1) {
      return null;
    }
    for (int v = Math.min(from, to); v < Math.max(from, to); v++) {
      ordinary.get(v < to ? below : below - 1).remove(v);
      ordinary.get(v < to ? below - 1 : below).add(v);
    }
    return "{\"move\": %d, \"to\": %d}".formatted(from, to);
  }

  /** Moves some categories, or at times all those of one bin. */
  private String regroup(boolean toNew) {
    List<Integer> moved =
        random.nextInt(3) == 0
            ? ordinary.get(random.nextInt(ordinary.size())).stream().filter(v -> v >= 0).toList()
            : random.ints(3, 0, VALUES).distinct().boxed().toList();
    if (moved.isEmpty()) {
      return null;
    }
    int to = toNew ? ordinary.size() - 1 : random.nextInt(ordinary.size());
    if (toNew) {
      ordinary.add(to, new TreeSet<>());
    }
    ordinary.forEach(bin -> bin.removeAll(moved));
    ordinary.get(to).addAll(moved);
    for (int i = ordinary.size() - 2; i >= 0; i--) {
      if (ordinary.get(i).stream().allMatch(v -> v < 0)) {
        apart.addAll(ordinary.remove(i));
      }
    }
    return "{\"categories\": %s, \"to\": %s}".formatted(names(moved), toNew ? "\"new\"" : to + 1);
  }

  private String names(Collection<Integer> values) {
    return values.stream()
        .map(v -> categorical ? "\"c" + v + "\"" : v.toString())
        .collect(joining(", ", "[", "]"));
  }
}
