package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.scoring.CardScorer;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.scoring.Slots;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts rows into the bins of every variable of a model, and sketches a scorecard's results. */
public final class ModelScan implements Scan {
  private static final String MAGIC = "CPMS";

  /** Scores take many values, and their figures are exact up to four times this many. */
  private static final int CELLS = 1 << 15;

  private final List<Scorer> scorers;
  private final @Nullable CardScorer card;
  private final @Nullable Event event;
  private final List<CountScan> counts;

  private final SketchScan scores;
  private final SketchScan probabilities;

  ModelScan(List<Scorer> scorers, @Nullable CardScorer card, @Nullable Event event) {
    this.scorers = scorers;
    this.card = card;
    this.event = event;
    counts = scorers.stream().map(CountScan::new).toList();
    Options options = Options.NONE.with(Option.CELLS, CELLS).with(Option.ROBUST, true);
    options = event == null ? options : options.with(Option.EVENT, event.toJson());
    scores = new SketchScan(options);
    probabilities = new SketchScan(options);
  }

  public List<CountScan> counts() {
    return counts;
  }

  public ColumnSketch scores() {
    return scores.sketch();
  }

  public ColumnSketch probabilities() {
    return probabilities.sketch();
  }

  @Override
  public void add(Rows rows) {
    Map<TargetType, Outcomes> byType = new EnumMap<>(TargetType.class);
    counts.forEach(
        count -> byType.computeIfAbsent(count.type(), type -> new Outcomes(rows, event, type)));
    char[][] slots = Slots.ofAll(scorers, rows, 0, byType.get(counts.get(0).type()));
    for (int i = 0; i < slots.length; i++) {
      counts.get(i).add(slots[i], Objects.requireNonNull(byType.get(counts.get(i).type())));
    }
    if (card != null) {
      scores.add(
          rows.with(List.of(Column.ofNumbers(ValueType.NUMBER, card.scores(slots, rows.size())))));
      probabilities.add(
          rows.with(
              List.of(Column.ofNumbers(ValueType.NUMBER, card.predictions(slots, rows.size())))));
    }
  }

  /** Counts one variable of a model without a scorecard. */
  void add(int variable, Rows rows) {
    CountScan count = counts.get(variable);
    Outcomes outcomes = new Outcomes(rows, event, count.type());
    count.add(Slots.ofAll(List.of(scorers.get(variable)), rows, 0, outcomes)[0], outcomes);
  }

  @Override
  public void merge(byte[] state) {
    ByteReader in = new ByteReader(state, MAGIC, 1, "pass state");
    parts().forEach(part -> part.merge(in.readBytes()));
  }

  @Override
  public byte[] state() {
    ByteWriter out = new ByteWriter(MAGIC, 1);
    parts().forEach(part -> out.writeBytes(part.state()));
    return out.finish();
  }

  private Stream<Scan> parts() {
    return Stream.concat(counts.stream(), Stream.of(scores, probabilities));
  }
}
