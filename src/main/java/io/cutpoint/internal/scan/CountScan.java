package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.model.Partition;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.scoring.Slots;
import io.cutpoint.internal.targets.Details;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.List;
import java.util.stream.IntStream;

/** Counts rows into a variable's bins, exactly. */
public final class CountScan implements Scan {
  private static final String MAGIC = "CPCT";

  private final Scorer scorer;

  private final int parts;
  private final double[] counters;
  private final Details details;
  private Tally squares = Tally.ZERO;
  private long nullTargets;
  private long nullWeights;

  public CountScan(Scorer scorer) {
    this.scorer = scorer;
    this.parts = scorer.slots().count() - 1;
    this.counters = new double[Tally.WIDTH * parts];
    this.details = Details.of(type());
  }

  @Override
  public void add(Rows given) {
    Rows rows = RowChoice.ignoring(variable().fit().ignored()).apply(given);
    Outcomes outcomes = new Outcomes(rows, variable().domain().target().event(), type());
    add(Slots.ofAll(List.of(scorer), rows, 0, outcomes)[0], outcomes);
  }

  TargetType type() {
    return variable().domain().target().type();
  }

  void add(char[] slots, Outcomes outcomes) {
    byte[] classes = outcomes.codes();

    int other = scorer.slots().other();
    if (outcomes.labels() == null
        && outcomes.weights() == null
        && scorer.slots().unseen() == other) {
      countPlainly(slots, classes);
    } else {
      count(slots, outcomes, other);
    }
    squares = squares.plus(outcomes.squaredWeights());
    nullTargets += outcomes.nullTargets();
    nullWeights += outcomes.nullWeights();
  }

  private void countPlainly(char[] slots, byte[] classes) {
    for (int row = 0; row < classes.length; row++) {
      counters[Tally.WIDTH * slots[row] + classes[row]]++;
    }
  }

  private void count(char[] slots, Outcomes outcomes, int other) {
    byte[] classes = outcomes.codes();
    for (int row = 0; row < classes.length; row++) {
      if (classes[row] != Outcomes.WEIGHTLESS) {
        int position = slots[row] == parts ? other : slots[row];
        counters[Tally.WIDTH * position + classes[row]] += outcomes.weight(row);
        details.add(position, outcomes.labels(), row, outcomes.weight(row));
      }
    }
  }

  @Override
  public void merge(byte[] state) {
    ByteReader in = new ByteReader(state, MAGIC, 1, "partial count");
    for (int position = 0; position < parts; position++) {
      details.add(counters, position, Tally.read(in, type()));
    }
    squares = squares.plus(Tally.readDoubles(in));
    nullTargets += in.readVarLong();
    nullWeights += in.readVarLong();
    in.expectEnd();
  }

  @Override
  public byte[] state() {
    ByteWriter out = new ByteWriter(MAGIC, 1);
    tallies().forEach(tally -> tally.write(out));
    squares.writeDoubles(out);
    out.writeVarLong(nullTargets);
    out.writeVarLong(nullWeights);
    return out.finish();
  }

  public Variable variable() {
    return scorer.variable();
  }

  /** One for each part of the variable's {@link Partition#apart}. */
  public List<Tally> tallies() {
    return IntStream.range(0, parts)
        .mapToObj(position -> details.tally(counters, position))
        .toList();
  }

  public Tally squaredWeights() {
    return squares;
  }

  public long nullTargets() {
    return nullTargets;
  }

  public long nullWeights() {
    return nullWeights;
  }
}
