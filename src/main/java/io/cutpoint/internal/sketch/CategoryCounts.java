package io.cutpoint.internal.sketch;

import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Exact counts for each category. Past the limits it forgets the categories and keeps their total:
 * unlike evicting rare ones, that gives the same state for any row order.
 */
final class CategoryCounts {
  private static final int LEAST_ENTRY_BYTES = 4;

  private final int limit;
  private Map<String, double[]> counters = new HashMap<>();
  private long characters;
  private boolean overflowed;
  private final double[] overflow = new double[Tally.WIDTH];

  CategoryCounts(int limit) {
    this.limit = limit;
  }

  CategoryCounts(ByteReader in, int limit) {
    this(limit);
    overflowed = in.readBoolean();
    if (overflowed) {
      Tally.read(in).addTo(overflow, 0);
      return;
    }
    for (int left = in.readLength(LEAST_ENTRY_BYTES); left > 0; left--) {
      String category = in.readText();
      Tally tally = Tally.read(in);
      in.check(tally.total() > 0, "a category is empty");
      tally.addTo(countersOf(category), 0);
    }
  }

  void write(ByteWriter out) {
    out.writeBoolean(overflowed);
    if (overflowed) {
      total().write(out);
      return;
    }
    out.writeVarLong(counters.size());
    for (Map.Entry<String, Tally> entry : tallies().entrySet()) {
      out.writeText(entry.getKey());
      entry.getValue().write(out);
    }
  }

  void add(String category, int outcome, double weight) {
    countersOf(category)[outcome] += weight;
  }

  void merge(CategoryCounts other) {
    if (other.overflowed) {
      forgetCategories();
      other.total().addTo(overflow, 0);
    }
    for (Map.Entry<String, double[]> entry : other.counters.entrySet()) {
      Tally.at(entry.getValue(), 0).addTo(countersOf(entry.getKey()), 0);
    }
  }

  boolean overflowed() {
    return overflowed;
  }

  NavigableMap<String, Tally> tallies() {
    NavigableMap<String, Tally> tallies = new TreeMap<>();
    for (Map.Entry<String, double[]> entry : counters.entrySet()) {
      tallies.put(entry.getKey(), Tally.at(entry.getValue(), 0));
    }
    return tallies;
  }

  Tally total() {
    Tally total = Tally.at(overflow, 0);
    for (double[] category : counters.values()) {
      total = total.plus(Tally.at(category, 0));
    }
    return total;
  }

  private double[] countersOf(String category) {
    double[] found = overflowed ? overflow : counters.get(category);
    if (found != null) {
      return found;
    }
    characters += category.length();
    if (counters.size() == limit || characters > Limits.CATEGORY_CHARS) {
      forgetCategories();
      return overflow;
    }
    double[] fresh = new double[Tally.WIDTH];
    counters.put(category, fresh);
    return fresh;
  }

  private void forgetCategories() {
    for (double[] category : counters.values()) {
      Tally.at(category, 0).addTo(overflow, 0);
    }
    counters = Map.of();
    overflowed = true;
  }
}
