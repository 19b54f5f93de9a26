package io.cutpoint.internal.targets;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Errors;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A multiclass target over some rows: the weight of each class. Immutable. */
public final class Classes implements Detail {
  public static final int MOST = 100;
  static final Classes NONE = new Classes(List.of(), new double[0]);

  /**
   * In the order of text. The cells of one sketch share this list, which makes their sums quick.
   */
  private final List<String> names;

  private final double[] weights;

  Classes(List<String> names, double[] weights) {
    this.names = names;
    this.weights = weights;
  }

  public static Classes of(SortedMap<String, Double> weights) {
    return new Classes(
        List.copyOf(weights.keySet()),
        weights.values().stream().mapToDouble(weight -> weight).toArray());
  }

  static CutpointException tooMany() {
    return Errors.limit(
        "the target has more than "
            + MOST
            + " classes; join some in the query, or if they are amounts, set \"target_type\": \"continuous\"");
  }

  /** Names as people sort them: by value if all are numbers. */
  static List<String> sorted(Collection<String> names) {
    boolean areNumbers =
        names.stream().noneMatch(name -> Double.isNaN(Values.tryParse(ValueType.NUMBER, name)));
    return names.stream()
        .distinct()
        .sorted(
            Comparator.comparingDouble(
                    (String name) -> areNumbers ? Values.tryParse(ValueType.NUMBER, name) : 0)
                .thenComparing(Comparator.naturalOrder()))
        .toList();
  }

  static Classes read(ByteReader in) {
    SortedMap<String, Double> weights = new TreeMap<>();
    for (int left = in.readInt(MOST); left > 0; left--) {
      weights.put(in.readText(), in.readWeight());
    }
    Classes classes = of(weights);
    in.check(classes.total() > 0, "some of its rows have no class");
    return classes;
  }

  @Override
  public void write(ByteWriter out) {
    SortedMap<String, Double> present = present();
    out.writeVarLong(present.size());
    present.forEach(
        (name, weight) -> {
          out.writeText(name);
          out.writeWeight(weight);
        });
  }

  /** The classes that have rows. */
  public SortedMap<String, Double> present() {
    SortedMap<String, Double> present = new TreeMap<>();
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        present.put(names.get(i), weights[i]);
      }
    }
    return present;
  }

  public double weightOf(String name) {
    int at = Collections.binarySearch(names, name);
    return at < 0 ? 0 : weights[at];
  }

  private double total() {
    return Arrays.stream(weights).sum();
  }

  /** As a binary target, whose event is this class. */
  public Tally against(String name) {
    double rest = 0;
    int own = Collections.binarySearch(names, name);
    for (int i = 0; i < weights.length; i++) {
      rest += i == own ? 0 : weights[i];
    }
    return new Tally(rest, own < 0 ? 0 : weights[own], 0);
  }

  @Override
  public Classes plus(Detail other) {
    return add((Classes) other, 1);
  }

  @Override
  public Classes minus(Detail other) {
    return add((Classes) other, -1);
  }

  private Classes add(Classes other, int sign) {
    boolean alike = names.equals(other.names);
    List<String> both =
        alike
            ? names
            : Stream.concat(names.stream(), other.names.stream()).distinct().sorted().toList();
    double[] sums = new double[both.size()];
    for (int i = 0; i < sums.length; i++) {
      sums[i] =
          Math.max(
              0,
              alike
                  ? weights[i] + sign * other.weights[i]
                  : weightOf(both.get(i)) + sign * other.weightOf(both.get(i)));
    }
    return new Classes(both, sums);
  }

  @Override
  public Classes scaled(double factor) {
    return new Classes(names, Arrays.stream(weights).map(weight -> weight * factor).toArray());
  }

  /** Pearson's, whose mean on noise holds however few the rows are. */
  @Override
  public double devianceFrom(Detail total) {
    Classes all = (Classes) total;
    double share = total() / all.total();
    double sum = 0;
    for (int i = 0; i < all.weights.length; i++) {
      double expected = share * all.weights[i];
      double surplus = weightOf(all.names.get(i)) - expected;
      sum += expected > 0 ? surplus * surplus / expected : 0;
    }
    return sum;
  }

  @Override
  public int freedom() {
    return Math.max(0, present().size() - 1);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Classes that && present().equals(that.present());
  }

  @Override
  public int hashCode() {
    return present().hashCode();
  }

  @Override
  public String toString() {
    return present().toString();
  }
}
