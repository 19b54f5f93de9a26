package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts rows into the bins of every variable of a model, and sketches a scorecard's results. */
public final class ModelScan implements Scan {
  private static final String MAGIC = "CPMS";

  /** Scores take many values, and their figures are exact up to four times this many. */
  private static final int CELLS = 1 << 15;

  private final @Nullable Scorecard card;
  private final @Nullable Event event;
  private final List<CountScan> counts;

  /** Of a scorecard: by variable, what each of its slots adds. */
  private final List<double[]> points = new ArrayList<>();

  private final List<double[]> logOdds = new ArrayList<>();
  private final SketchScan scores;
  private final SketchScan probabilities;

  ModelScan(List<Scorer> scorers, @Nullable Scorecard card, @Nullable Event event) {
    this.card = card;
    this.event = event;
    counts = scorers.stream().map(CountScan::new).toList();
    Options options = Options.NONE.with(Option.CELLS, CELLS).with(Option.ROBUST, true);
    options = event == null ? options : options.with(Option.EVENT, event.toJson());
    scores = new SketchScan(options);
    probabilities = new SketchScan(options);
    for (int i = 0; card != null && i < scorers.size(); i++) {
      int position = i;
      points.add(scorers.get(i).bySlot(Scorecard::pointsOf));
      logOdds.add(scorers.get(i).bySlot(bin -> card.logOdds(position, bin)));
    }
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
    List<char[]> columns = new ArrayList<>();
    for (CountScan count : counts) {
      Outcomes outcomes =
          byType.computeIfAbsent(count.type(), type -> new Outcomes(rows, event, type));
      columns.add(count.add(rows.xs().get(columns.size()), outcomes));
    }
    if (card == null) {
      return;
    }
    double[] score = new double[rows.size()];
    double[] probability = new double[rows.size()];
    Arrays.fill(score, card.basePoints());
    Arrays.fill(probability, card.intercept().value());
    for (int i = 0; i < columns.size(); i++) {
      Vectors.addLookedUp(score, rows.size(), points.get(i), columns.get(i));
      Vectors.addLookedUp(probability, rows.size(), logOdds.get(i), columns.get(i));
    }
    Arrays.setAll(probability, row -> Scorecard.probabilityAt(probability[row]));
    scores.add(rows.with(List.of(Column.ofNumbers(ValueType.NUMBER, score))));
    probabilities.add(rows.with(List.of(Column.ofNumbers(ValueType.NUMBER, probability))));
  }

  /** Counts one variable of a model without a scorecard. */
  void add(int variable, Rows rows) {
    CountScan count = counts.get(variable);
    count.add(rows.x(), new Outcomes(rows, event, count.type()));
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
