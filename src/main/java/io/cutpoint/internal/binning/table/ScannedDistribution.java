package io.cutpoint.internal.binning.table;

import io.cutpoint.internal.scan.ProbeRequest;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.sketch.Probe;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * All that the scans so far have shown of a numerical column. It answers exactly or not at all: a
 * question that it cannot answer is noted, and ends the fit with {@link ScanNeeded}.
 */
final class ScannedDistribution extends Distribution {
  private static final String MAGIC = "CPCG";

  private final ColumnSketch sketch;
  private final List<Histogram> refinements = new ArrayList<>();
  private final List<Histogram> counts = new ArrayList<>();
  private Histogram refined;
  private final NavigableSet<Cell> wantedCells =
      new TreeSet<>(Comparator.comparingDouble(Cell::min));
  private @Nullable Edges wantedEdges;

  /** Unwinds a fit that must start over after another scan. */
  static final class ScanNeeded extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private ScanNeeded() {
      super(null, null, false, false);
    }
  }

  ScannedDistribution(ColumnSketch sketch) {
    super(sketch);
    this.sketch = sketch;
    this.refined = sketched();
  }

  static ScannedDistribution fromBytes(byte[] bytes) {
    ByteReader in = new ByteReader(bytes, MAGIC, 1, "task");
    ScannedDistribution values = new ScannedDistribution(ColumnSketch.fromBytes(in.readBytes()));
    for (int left = in.readLength(1); left > 0; left--) {
      values.refine(Histogram.read(in, values.sketch.settings().target()));
    }
    for (int left = in.readLength(1); left > 0; left--) {
      values.counts.add(Histogram.read(in, values.sketch.settings().target()));
    }
    return values;
  }

  byte[] toBytes() {
    ByteWriter out = new ByteWriter(MAGIC, 1);
    out.writeBytes(sketch.toBytes());
    for (List<Histogram> histograms : List.of(refinements, counts)) {
      out.writeVarLong(histograms.size());
      histograms.forEach(histogram -> histogram.write(out));
    }
    return out.finish();
  }

  ColumnSketch sketch() {
    return sketch;
  }

  ScannedDistribution learn(Probe probe) {
    refine(probe.finer());
    Histogram counted = probe.counted();
    if (counted != null) {
      counts.add(counted);
    }
    return this;
  }

  /** The scan that answers the noted questions. */
  ProbeRequest nextProbe(int budget) {
    return ProbeRequest.of(sketch.settings(), wantedEdges, List.copyOf(wantedCells), budget);
  }

  /** Has the next scan look into the cells that hide these ranks. */
  void want(double[] ranks) {
    for (double rank : ranks) {
      if (!refined.resolves(rank)) {
        wantedCells.add(refined.cells().get(refined.cellAt(rank)));
      }
    }
  }

  /** Whether the fit leaves them to a {@link PercentileSearch}, which spares it starting over. */
  boolean defersPercentiles() {
    return refinements.isEmpty() && counts.isEmpty() && !hasHeavyCell();
  }

  private boolean hasHeavyCell() {
    return sketched().heaviestMixedCell() > HEAVY_SHARE * sketched().weight();
  }

  @Override
  public Histogram forPercentiles(double[] ranks) {
    return defersPercentiles() ? sketched() : resolving(ranks);
  }

  @Override
  public boolean isFromOnePass() {
    return false;
  }

  @Override
  public Histogram cells() {
    // Without a heavy cell the sketch stands as it is, so the fit equals the one-pass fit.
    if (!hasHeavyCell()) {
      return sketched();
    }
    double heavy = HEAVY_SHARE * sketched().weight();
    for (Cell cell : refined.cells()) {
      if (!cell.isSingleValue() && cell.weight() > heavy) {
        wantedCells.add(cell);
      }
    }
    return refinedOrScan();
  }

  @Override
  public Histogram resolving(double[] ranks) {
    want(ranks);
    return refinedOrScan();
  }

  @Override
  public Histogram cutAt(Edges edges) {
    if (!sketched().straddles(edges)) {
      return sketched();
    }
    return refined.straddles(edges) ? counted(edges) : refined;
  }

  @Override
  public Histogram bucketCells() {
    // The grid has no sums, which cells of one value do not need.
    return sketched().heaviestMixedCell() == 0 ? sketched() : counted(buckets());
  }

  private Histogram counted(Edges edges) {
    for (Histogram known : counts) {
      if (!known.straddles(edges)) {
        return known;
      }
    }
    wantedEdges = edges;
    throw new ScanNeeded();
  }

  private Histogram refinedOrScan() {
    if (!wantedCells.isEmpty()) {
      throw new ScanNeeded();
    }
    return refined;
  }

  private void refine(Histogram finer) {
    if (!finer.isEmpty()) {
      refinements.add(finer);
      refined = refined.refinedBy(finer);
    }
  }
}
