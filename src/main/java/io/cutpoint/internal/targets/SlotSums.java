package io.cutpoint.internal.targets;

import io.cutpoint.internal.util.Exact;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The {@link Sums} of each slot. A sum is a few doubles, each taking the rounding error of the one
 * before, so that adding a row is exact and costs a few additions. What even the last one cannot
 * hold goes to a slow store.
 */
final class SlotSums extends Details {
  private static final int WEIGHT = 0;
  private static final int SUM = 2;
  private static final int SQUARES = 5;
  private static final int LEAST = 10;
  private static final int GREATEST = 11;
  private static final int ZEROS = 12;
  private static final int WIDTH = 13;

  private double[] terms = {};

  /** By the index that follows a sum's terms. */
  private final Map<Integer, Exact> spilled = new HashMap<>();

  @Override
  void addLabelled(int slot, Labels labels, int row, double weight) {
    if (!labels.sums().isEmpty()) {
      add(slot, labels.sums().get((int) labels.values()[row]));
      return;
    }
    int at = open(slot);
    double y = labels.values()[row] + 0.0;
    grow(at + WEIGHT, at + SUM, weight);
    double weighed = weight * y;
    addAmount(at, weighed, y);
    if (weight != 1) {
      addAmount(at, Math.fma(weight, y, -weighed), y);
    }
    note(at, y, y, y == 0 ? weight : 0);
  }

  private void addAmount(int at, double weighed, double y) {
    double square = weighed * y;
    grow(at + SUM, at + SQUARES, weighed);
    grow(at + SQUARES, at + LEAST, square);
    grow(at + SQUARES + 1, at + LEAST, Math.fma(weighed, y, -square));
  }

  /** Knuth's two-sum, passed down the terms from {@code from} up to {@code end}. */
  private void grow(int from, int end, double amount) {
    double rest = amount;
    for (int i = from; i < end && rest != 0; i++) {
      double before = terms[i];
      double after = before + rest;
      double taken = after - before;
      rest = (before - (after - taken)) + (rest - taken);
      terms[i] = after;
    }
    if (rest != 0) {
      spill(end, Exact.of(rest));
    }
  }

  private void spill(int end, Exact amount) {
    spilled.merge(end, amount, Exact::plus);
  }

  private void note(int at, double least, double greatest, double zeros) {
    if (least < terms[at + LEAST]) {
      terms[at + LEAST] = least;
    }
    if (greatest > terms[at + GREATEST]) {
      terms[at + GREATEST] = greatest;
    }
    terms[at + ZEROS] += zeros;
  }

  private int open(int slot) {
    if (WIDTH * slot >= terms.length) {
      int before = terms.length;
      terms = Arrays.copyOf(terms, Math.max(2 * before, WIDTH * (slot + 1)));
      for (int at = before; at < terms.length; at += WIDTH) {
        terms[at + LEAST] = Double.POSITIVE_INFINITY;
        terms[at + GREATEST] = Double.NEGATIVE_INFINITY;
      }
    }
    return WIDTH * slot;
  }

  @Override
  void add(int slot, Detail detail) {
    Sums sums = (Sums) detail;
    int at = open(slot);
    spill(at + SUM, sums.weight());
    spill(at + SQUARES, sums.sum());
    spill(at + LEAST, sums.squares());
    note(at, sums.least(), sums.greatest(), sums.zeros());
  }

  @Override
  public void add(int slot, Details other, int theirs) {
    SlotSums source = (SlotSums) other;
    int at = open(slot);
    int from = source.open(theirs);
    for (int term = 0; term < LEAST; term++) {
      int end = term < SUM ? SUM : term < SQUARES ? SQUARES : LEAST;
      grow(at + term, at + end, source.terms[from + term]);
      Exact slow =
          term + 1 == end && !source.spilled.isEmpty() ? source.spilled.get(from + end) : null;
      if (slow != null) {
        spill(at + end, slow);
      }
    }
    note(at, source.terms[from + LEAST], source.terms[from + GREATEST], source.terms[from + ZEROS]);
  }

  @Override
  Detail at(int slot) {
    int at = open(slot);
    return new Sums(
        sum(at + WEIGHT, at + SUM),
        sum(at + SUM, at + SQUARES),
        sum(at + SQUARES, at + LEAST),
        terms[at + LEAST],
        terms[at + GREATEST],
        terms[at + ZEROS]);
  }

  private Exact sum(int from, int end) {
    Exact sum = spilled.getOrDefault(end, Exact.ZERO);
    for (int i = from; i < end; i++) {
      sum = sum.plus(Exact.of(terms[i]));
    }
    return sum;
  }
}
