package io.cutpoint.internal.model;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where each of a variable's values falls, whatever the rows and their target. Its parts stand in
 * table order: the intervals, or the groups and the other categories; special groups; missing. Each
 * of the last three may instead be joined to an earlier part.
 */
public final class Partition {
  static final Partition NONE = new Partition(List.of(), null);

  private final List<Part> parts;
  private final List<String> labels = new ArrayList<>();
  private final int ordinary;
  private final @Nullable ValueType type;

  /**
   * @param type gives the unit of the bounds
   */
  public Partition(List<Part> parts, @Nullable ValueType type) {
    this.type = type;
    this.parts = List.copyOf(parts);
    int count = 0;
    for (Part part : parts) {
      labels.add(part.label(type == null ? ValueType.NUMBER : type));
      count += part.kind().isOrdinary() ? 1 : 0;
    }
    ordinary = count;
  }

  public static Partition intervals(
      List<Double> splits, @Nullable ValueType type, List<Part> specials) {
    return endingWith(Part.intervals(splits), specials, type);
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
      List<Part> ordinary, List<Part> specials, @Nullable ValueType type) {
    List<Part> parts = new ArrayList<>(ordinary);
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
        : parts.get(position).kind() == BinKind.MISSING ? 0 : ordinary - position - 1;
  }

  /** The position of the first part that holds this kind; 0 if none does. */
  public int holderOf(BinKind kind) {
    return IntStream.range(0, parts.size())
        .filter(position -> parts.get(position).holds(kind))
        .findFirst()
        .orElse(0);
  }

  public boolean hasJoinedParts() {
    return parts.stream().anyMatch(part -> !part.joined().isEmpty());
  }

  /** With every joined part as a part of its own. */
  public Partition apart() {
    return hasJoinedParts()
        ? new Partition(members().stream().map(Map.Entry::getKey).toList(), type)
        : this;
  }

  /** The tallies of the parts, from those of the parts of {@link #apart}. */
  public List<Tally> gather(List<Tally> apart) {
    List<Tally> gathered = new ArrayList<>(Collections.nCopies(parts.size(), Tally.ZERO));
    Iterator<Tally> tallies = apart.iterator();
    for (Map.Entry<Part, Integer> member : members()) {
      gathered.set(member.getValue(), gathered.get(member.getValue()).plus(tallies.next()));
    }
    return gathered;
  }

  /** For each part of {@link #apart}, the position that holds it. */
  public List<Integer> holders() {
    return members().stream().map(Map.Entry::getValue).toList();
  }

  /** All parts, joined or not, in table order, each with the position that holds it. */
  private List<Map.Entry<Part, Integer>> members() {
    return IntStream.range(0, parts.size())
        .boxed()
        .flatMap(
            position ->
                parts.get(position).members().stream().map(member -> Map.entry(member, position)))
        .sorted(Comparator.comparing(member -> member.getKey().kind()))
        .toList();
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
