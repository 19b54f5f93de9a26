package io.cutpoint.internal.targets;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The {@link Classes} of each slot, as one array of weights for each class. */
final class SlotClasses extends Details {
  private final SortedMap<String, double[]> byName = new TreeMap<>();
  private List<String> names = List.of();
  private int slots;

  /** The arrays of the classes of the batch that is being added. */
  private double[][] ofBatch = {};

  private @Nullable List<String> batchClasses;

  @Override
  @SuppressWarnings("ReferenceEquality") // Each batch has a list of its own.
  void addLabelled(int slot, Labels y, int row, double weight) {
    if (slot >= slots || y.classes() != batchClasses) {
      open(slot);
      batchClasses = y.classes();
      ofBatch = y.classes().stream().map(this::weightsOf).toArray(double[][]::new);
    }
    ofBatch[(int) y.values()[row]][slot] += weight;
  }

  private void open(int slot) {
    if (slot >= slots) {
      slots = Math.max(2 * slots, slot + 1);
      byName.replaceAll((name, weights) -> Arrays.copyOf(weights, slots));
      batchClasses = null;
    }
  }

  private double[] weightsOf(String name) {
    double[] weights = byName.get(name);
    if (weights == null) {
      if (byName.size() == Classes.MOST) {
        throw Classes.tooMany();
      }
      weights = new double[slots];
      byName.put(name, weights);
      names = List.copyOf(byName.keySet());
    }
    return weights;
  }

  @Override
  void add(int slot, Detail detail) {
    open(slot);
    ((Classes) detail).present().forEach((name, weight) -> weightsOf(name)[slot] += weight);
  }

  @Override
  public void add(int slot, Details other, int theirs) {
    open(slot);
    ((SlotClasses) other)
        .byName.forEach(
            (name, weights) -> {
              if (theirs < weights.length && weights[theirs] > 0) {
                weightsOf(name)[slot] += weights[theirs];
              }
            });
  }

  @Override
  Detail at(int slot) {
    open(slot);
    return new Classes(
        names, byName.values().stream().mapToDouble(weights -> weights[slot]).toArray());
  }
}
