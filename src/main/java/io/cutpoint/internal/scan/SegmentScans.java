package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.scoring.CardScorer;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Errors;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One {@link ModelScan} for each segment of the rows. */
public final class SegmentScans implements Scan {
  private static final String MAGIC = "CPSS";
  private static final int MOST_SEGMENTS = 500;

  private final ModelRequest request;
  private final List<Scorer> scorers;
  private final @Nullable CardScorer card;
  private final SortedMap<String, ModelScan> segments = new TreeMap<>();

  SegmentScans(ModelRequest request) {
    this.request = request;
    this.scorers = request.model().variables().stream().map(Scorer::forCounting).toList();
    Scorecard scorecard = request.model().scorecard();
    this.card = scorecard == null ? null : new CardScorer(scorecard, scorers);
  }

  /** By name; without a segmenting column, the one name is empty. */
  public SortedMap<String, ModelScan> segments() {
    return segments;
  }

  public ModelScan whole() {
    if (segments.size() == 1) {
      return segments.values().iterator().next();
    }
    ModelScan whole = start();
    segments.values().forEach(segment -> whole.merge(segment.state()));
    return whole;
  }

  @Override
  public void add(Rows rows) {
    divide(rows, ModelScan::add);
  }

  /** Adds rows that have the columns of just one variable, of a model without a scorecard. */
  public void add(int variable, Rows given) {
    divide(given, (segment, rows) -> segment.add(variable, rows));
  }

  private void divide(Rows rows, BiConsumer<ModelScan, Rows> add) {
    if (request.by() == Segmentation.NONE) {
      add.accept(segment(""), rows);
      return;
    }
    Column by = rows.xs().get(rows.xs().size() - 1);
    Rows inputs = rows.with(rows.xs().subList(0, rows.xs().size() - 1));
    IntStream.range(0, rows.size())
        .boxed()
        .collect(Collectors.groupingBy(row -> request.by().segmentOf(by, row)))
        .forEach(
            (name, own) ->
                add.accept(
                    segment(name), inputs.select(own.stream().mapToInt(row -> row).toArray())));
  }

  @Override
  public void merge(byte[] state) {
    ByteReader in = new ByteReader(state, MAGIC, 1, "pass state");
    for (int left = in.readLength(2); left > 0; left--) {
      segment(in.readText()).merge(in.readBytes());
    }
  }

  @Override
  public byte[] state() {
    ByteWriter out = new ByteWriter(MAGIC, 1);
    out.writeVarLong(segments.size());
    segments.forEach(
        (name, segment) -> {
          out.writeText(name);
          out.writeBytes(segment.state());
        });
    return out.finish();
  }

  private ModelScan segment(String name) {
    if (segments.size() == MOST_SEGMENTS && !segments.containsKey(name)) {
      throw Errors.limit(
          "the rows fall into more than "
              + MOST_SEGMENTS
              + " segments; divide them by a column of fewer values, or dates by a period");
    }
    return segments.computeIfAbsent(name, key -> start());
  }

  private ModelScan start() {
    return new ModelScan(scorers, card, request.event());
  }
}
