package io.cutpoint.internal.sketch;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.targets.Details;
import io.cutpoint.internal.targets.Labels;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts the missing, infinite and special rows of a column, and passes on the others. */
final class SetAsideRows {
  static final int MISSING = 0;
  static final int NEGATIVE_INFINITY = 1;
  static final int POSITIVE_INFINITY = 2;
  static final int FIRST_SPECIAL = 3;

  private static final int ORDINARY = -1;

  private final List<SpecialGroup> specials;
  private final double[] counters;
  private @Nullable ValueType codeType;
  private double[] codes = new double[0];
  private int[] codeSlots = new int[0];
  private double leastCode = Double.POSITIVE_INFINITY;
  private double greatestCode = Double.NEGATIVE_INFINITY;

  private final TargetType target;
  private final Details details;

  SetAsideRows(SketchSettings settings) {
    this.specials = settings.specials();
    this.target = settings.target();
    this.details = Details.of(target);
    this.counters = new double[Tally.WIDTH * slots()];
  }

  int slots() {
    return FIRST_SPECIAL + specials.size();
  }

  Tally tally(int slot) {
    return details.tally(counters, slot);
  }

  void merge(SetAsideRows other) {
    for (int slot = 0; slot < slots(); slot++) {
      details.add(counters, slot, other.tally(slot));
    }
  }

  void addFrom(ByteReader in) {
    for (int slot = 0; slot < slots(); slot++) {
      details.add(counters, slot, Tally.read(in, target));
    }
  }

  void write(ByteWriter out) {
    for (int slot = 0; slot < slots(); slot++) {
      tally(slot).write(out);
    }
  }

  /** Counts a batch that has no value worth looking at. */
  void addMissing(Outcomes outcomes) {
    byte[] classes = outcomes.codes();
    for (int row = 0; row < classes.length; row++) {
      if (classes[row] != Outcomes.WEIGHTLESS) {
        count(MISSING, outcomes, row);
      }
    }
  }

  private void count(int slot, Outcomes outcomes, int row) {
    counters[Tally.WIDTH * slot + outcomes.codes()[row]] += outcomes.weight(row);
    details.add(slot, outcomes.labels(), row, outcomes.weight(row));
  }

  void sift(Column x, Outcomes outcomes, CategoryCounts categories) {
    Map<String, Integer> specialSlots = new HashMap<>();
    for (int group = 0; group < specials.size(); group++) {
      for (String code : specials.get(group).codes()) {
        specialSlots.put(code, FIRST_SPECIAL + group);
      }
    }
    byte[] classes = outcomes.codes();
    for (int row = 0; row < classes.length; row++) {
      if (classes[row] == Outcomes.WEIGHTLESS) {
        continue;
      }
      String category = x.asCategory(row);
      int slot = category == null ? MISSING : specialSlots.getOrDefault(category, ORDINARY);
      if (category != null && slot == ORDINARY) {
        categories.add(category, outcomes, row);
      } else {
        count(slot, outcomes, row);
      }
    }
  }

  void sift(Column x, Outcomes outcomes, NumberSink sink) {
    resolveCodes(x.type());
    int rows = outcomes.codes().length;
    double[] values = x.asNumbers(rows);
    int chunk = Math.min(rows, NumberSink.CHUNK);
    double[] keptValues = new double[chunk];
    byte[] keptClasses = new byte[chunk];
    double[] keptWeights = outcomes.weights() == null ? null : new double[chunk];
    Labels labels = outcomes.labels();
    Labels keptLabels =
        labels == null ? null : new Labels(new double[chunk], labels.classes(), labels.sums());
    for (int from = 0; from < rows; from += chunk) {
      int to = Math.min(rows, from + chunk);
      int kept =
          siftChunk(values, outcomes, from, to, keptValues, keptClasses, keptWeights, keptLabels);
      sink.add(keptValues, keptClasses, keptWeights, kept, keptLabels);
    }
  }

  private int siftChunk(
      double[] values,
      Outcomes outcomes,
      int from,
      int to,
      double[] keptValues,
      byte[] keptClasses,
      double @Nullable [] keptWeights,
      @Nullable Labels keptLabels) {
    Labels labels = outcomes.labels();
    byte[] classes = outcomes.codes();
    if (keptWeights == null && areOrdinary(values, from, to, keptValues)) {
      System.arraycopy(classes, from, keptClasses, 0, to - from);
      if (labels != null && keptLabels != null) {
        System.arraycopy(labels.values(), from, keptLabels.values(), 0, to - from);
      }
      return to - from;
    }
    int kept = 0;
    for (int row = from; row < to; row++) {
      if (classes[row] == Outcomes.WEIGHTLESS) {
        continue;
      }
      double value = values[row] + 0.0;
      int slot = slotOf(value);
      if (slot != ORDINARY) {
        count(slot, outcomes, row);
        continue;
      }
      if (labels != null && keptLabels != null) {
        keptLabels.values()[kept] = labels.values()[row];
      }
      if (keptWeights != null) {
        keptWeights[kept] = outcomes.weight(row);
      }
      keptValues[kept] = value;
      keptClasses[kept++] = classes[row];
    }
    return kept;
  }

  /** Copies the values in a loop without branches, which serves if none has to be set aside. */
  private boolean areOrdinary(double[] values, int from, int to, double[] copy) {
    if (codes.length > 0) {
      return false;
    }
    long overflows = 0;
    for (int row = from; row < to; row++) {
      copy[row - from] = values[row] + 0.0;
      // Only the exponent of an infinity or a NaN carries into the sign bit.
      overflows |= (Double.doubleToRawLongBits(values[row]) & Long.MAX_VALUE) + (1L << 52);
    }
    return overflows >= 0;
  }

  private int slotOf(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? MISSING : value < 0 ? NEGATIVE_INFINITY : POSITIVE_INFINITY;
    }
    if (value < leastCode || value > greatestCode) {
      return ORDINARY;
    }
    int found = Arrays.binarySearch(codes, value);
    return found < 0 ? ORDINARY : codeSlots[found];
  }

  private void resolveCodes(ValueType type) {
    if (type == codeType || specials.isEmpty()) {
      return;
    }
    Map<Double, Integer> slotsByCode = new TreeMap<>();
    for (int group = 0; group < specials.size(); group++) {
      for (double code : specials.get(group).numbers(type)) {
        slotsByCode.putIfAbsent(code, FIRST_SPECIAL + group);
      }
    }
    codes = new double[slotsByCode.size()];
    codeSlots = new int[codes.length];
    int next = 0;
    for (Map.Entry<Double, Integer> entry : slotsByCode.entrySet()) {
      codes[next] = entry.getKey();
      codeSlots[next++] = entry.getValue();
      leastCode = Math.min(leastCode, entry.getKey());
      greatestCode = Math.max(greatestCode, entry.getKey());
    }
    codeType = type;
  }
}
