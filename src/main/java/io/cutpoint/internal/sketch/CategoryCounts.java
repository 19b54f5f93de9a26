package io.cutpoint.internal.sketch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.targets.Details;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Exact counts for each category. Past the limits it forgets the categories and keeps their total:
 * unlike evicting rare ones, that gives the same state for any row order.
 *
 * <p>It is stored as a flag for having passed the limit, then one tally if it has, and otherwise a
 * count and each name with its tally.
 */
final class CategoryCounts {
  private static final int LEAST_ENTRY_BYTES = 4;

  private final int limit;
  private final TargetType target;
  private Map<String, Integer> slots = new HashMap<>();
  private double[] counters = new double[Tally.WIDTH];
  private Details details;
  private long characters;

  /** If so, slot 0 holds all rows. */
  private boolean overflowed;

  CategoryCounts(int limit, TargetType target) {
    this.limit = limit;
    this.target = target;
    this.details = Details.of(target);
  }

  CategoryCounts(ByteReader in, int limit, TargetType target) {
    this(limit, target);
    overflowed = in.readBoolean();
    if (overflowed) {
      add(0, Tally.read(in, target));
      return;
    }
    for (int left = in.readLength(LEAST_ENTRY_BYTES); left > 0; left--) {
      String category = in.readText();
      Tally tally = Tally.read(in, target);
      in.check(tally.total() > 0, "a category is empty");
      add(slotOf(category), tally);
    }
  }

  void write(ByteWriter out) {
    out.writeBoolean(overflowed);
    if (overflowed) {
      total().write(out);
      return;
    }
    out.writeVarLong(slots.size());
    for (Map.Entry<String, Tally> entry : tallies().entrySet()) {
      out.writeText(entry.getKey());
      entry.getValue().write(out);
    }
  }

  void add(String category, Outcomes outcomes, int row) {
    int slot = slotOf(category);
    counters[Tally.WIDTH * slot + outcomes.codes()[row]] += outcomes.weight(row);
    details.add(slot, outcomes.labels(), row, outcomes.weight(row));
  }

  private void add(int slot, Tally tally) {
    details.add(counters, slot, tally);
  }

  void merge(CategoryCounts other) {
    if (other.overflowed) {
      forgetCategories();
      add(0, other.total());
    }
    other.slots.forEach((category, theirs) -> add(slotOf(category), other.tally(theirs)));
  }

  boolean overflowed() {
    return overflowed;
  }

  NavigableMap<String, Tally> tallies() {
    NavigableMap<String, Tally> tallies = new TreeMap<>();
    slots.forEach((category, slot) -> tallies.put(category, tally(slot)));
    return tallies;
  }

  Tally total() {
    return overflowed ? tally(0) : Tally.sum(slots.values().stream().map(this::tally).toList());
  }

  private Tally tally(int slot) {
    return details.tally(counters, slot);
  }

  private int slotOf(String category) {
    Integer found = overflowed ? (Integer) 0 : slots.get(category);
    if (found != null) {
      return found;
    }
    // Half a surrogate pair can be neither stored nor written as JSON.
    String stored = new String(category.getBytes(UTF_8), UTF_8);
    if (!stored.equals(category)) {
      return slotOf(stored);
    }
    characters += category.length();
    int slot = slots.size();
    if (slot == limit || characters > Limits.CATEGORY_CHARS) {
      forgetCategories();
      return 0;
    }
    if (Tally.WIDTH * slot == counters.length) {
      counters = Arrays.copyOf(counters, 2 * counters.length);
    }
    slots.put(category, slot);
    return slot;
  }

  void forgetCategories() {
    Tally total = total();
    slots = Map.of();
    counters = new double[Tally.WIDTH];
    details = Details.of(target);
    overflowed = true;
    add(0, total);
  }
}
