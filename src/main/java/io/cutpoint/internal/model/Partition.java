package io.cutpoint.internal.model;

import io.cutpoint.internal.data.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where each of a variable's values falls, whatever the rows and their target. Its parts stand in
 * table order: the intervals, or the groups and the other categories; special groups; missing.
 */
public final class Partition {
  static final Partition NONE = new Partition(List.of(), null);

  private final List<Part> parts;
  private final List<String> labels = new ArrayList<>();
  private final int ordinary;

  /**
   * @param type gives the unit of the bounds
   */
  Partition(List<Part> parts, @Nullable ValueType type) {
    this.parts = List.copyOf(parts);
    int count = 0;
    for (Part part : parts) {
      labels.add(part.label(type == null ? ValueType.NUMBER : type));
      count += part.kind().isFitted() || part.kind() == BinKind.OTHER ? 1 : 0;
    }
    ordinary = count;
  }

  public static Partition intervals(
      List<Double> splits, @Nullable ValueType type, List<Part> specials) {
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i <= splits.size(); i++) {
      parts.add(
          Part.interval(
              i == 0 ? null : splits.get(i - 1), i == splits.size() ? null : splits.get(i)));
    }
    return endingWith(parts, specials, type);
  }

  /**
   * Groups of categories, and the other bin.
   *
   * @param rare the categories that were seen and are in no group
   */
  public static Partition groups(
      List<List<String>> groups, List<String> rare, List<Part> specials) {
    List<Part> parts = new ArrayList<>();
    groups.forEach(group -> parts.add(Part.of(BinKind.CATEGORIES, group)));
    parts.add(Part.of(BinKind.OTHER, rare));
    return endingWith(parts, specials, null);
  }

  private static Partition endingWith(
      List<Part> parts, List<Part> specials, @Nullable ValueType type) {
    parts.addAll(specials);
    parts.add(Part.MISSING);
    return new Partition(parts, type);
  }

  public List<Part> parts() {
    return parts;
  }

  /** The number of parts before the special groups. */
  public int ordinary() {
    return ordinary;
  }

  public String label(int position) {
    return labels.get(position);
  }

  /** From 1 for ordinary bins, from -1 down for special groups, and 0 for missing. */
  public int index(int position) {
    return position < ordinary
        ? position + 1
        : position < parts.size() - 1 ? ordinary - position - 1 : 0;
  }

  /** The lower bounds of all intervals but the first. */
  public double[] splits() {
    return parts.stream().map(Part::lower).filter(Objects::nonNull).mapToDouble(d -> d).toArray();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Partition that && parts.equals(that.parts);
  }

  @Override
  public int hashCode() {
    return parts.hashCode();
  }
}
