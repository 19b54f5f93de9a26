package io.cutpoint.internal.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Numbers all that a count or a score can tell apart in one column: each part of a variable's
 * partition, with joined parts apart, and then the unseen categories. A {@link Scorer} reads a
 * column of these numbers as it reads the values.
 */
public final class Slots {
  private final Scorer apart;
  private final int unseen;
  private final Set<String> listed = new HashSet<>();

  public Slots(Variable variable) {
    apart = Scorer.forCounting(variable.uncounted(variable.partition().apart()));
    List<Part> parts = apart.variable().partition().parts();
    unseen = variable.unseen() == null ? apart.unseen().position() : parts.size();
    // Rare categories need no list while they score as the unseen ones do.
    parts.stream()
        .filter(part -> part.kind() != BinKind.OTHER || variable.unseen() != null)
        .forEach(part -> listed.addAll(part.categories()));
  }

  public int count() {
    return apart.variable().partition().parts().size() + 1;
  }

  public int missing() {
    return apart.missing().position();
  }

  /** Of any category that is not {@link #listed}. */
  public int unseen() {
    return unseen;
  }

  /** The categories of each slot. */
  public SortedMap<Integer, List<String>> listed() {
    return listed.stream()
        .sorted()
        .collect(
            Collectors.groupingBy(
                name -> apart.binOfText(name).position(), TreeMap::new, Collectors.toList()));
  }

  /** The slot of a number, in the variable's own unit. */
  public int of(double value) {
    return apart.binOfNumber(value).position();
  }
}
