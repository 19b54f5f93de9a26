package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.sketch.Probe;
import io.cutpoint.internal.sketch.SketchSettings;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a sketched column's counts between edges, and for a closer look at some of its cells.
 *
 * @param windows each odd slot is a cell to divide
 * @param budget how many finer cells each of them may become
 * @param cells those of the windows, where they are known; a plan does not carry them
 */
public record ProbeRequest(
    SketchSettings settings, @Nullable Edges edges, Edges windows, int budget, List<Cell> cells)
    implements ScanRequest<ProbeRequest.ProbeScan> {
  private static final String STATE = "CPPB";
  private static final int LEAST_BUDGET = 16;

  /**
   * Plans a scan.
   *
   * @param cells ascending cells to divide
   * @param budget how many finer cells they may become in all
   */
  public static ProbeRequest of(
      SketchSettings settings, @Nullable Edges edges, List<Cell> cells, int budget) {
    double[] bounds = new double[2 * cells.size()];
    for (int i = 0; i < cells.size(); i++) {
      bounds[2 * i] = cells.get(i).min();
      bounds[2 * i + 1] = Math.nextUp(cells.get(i).max());
    }
    int share = Math.max(LEAST_BUDGET, budget / Math.max(1, cells.size()));
    return new ProbeRequest(settings, edges, Edges.of(bounds), share, cells);
  }

  static ProbeRequest read(ByteReader in) {
    SketchSettings settings = SketchSettings.read(in);
    Edges edges = in.readBoolean() ? Edges.read(in) : null;
    Edges windows = Edges.read(in);
    int budget = in.readInt(Limits.CELLS);
    in.check(budget >= LEAST_BUDGET && windows.slots() % 2 == 1, "its windows are wrong");
    return new ProbeRequest(settings, edges, windows, budget, List.of());
  }

  public ProbeRequest withoutEdges() {
    return new ProbeRequest(settings, null, windows, budget, cells);
  }

  public ProbeRequest withoutWindows() {
    return of(settings, edges, List.of(), budget);
  }

  @Override
  public ProbeScan start() {
    return new ProbeScan(new Probe(settings, edges, windows, budget));
  }

  @Override
  public String kind() {
    return SketchRequest.KIND;
  }

  @Override
  public byte[] toBytes() {
    ByteWriter out = new ByteWriter(SketchRequest.MAGIC, 1);
    out.writeBoolean(true);
    settings.write(out);
    out.writeBoolean(edges != null);
    if (edges != null) {
      edges.write(out);
    }
    windows.write(out);
    out.writeVarLong(budget);
    return out.finish();
  }

  /** Gathers the answer. */
  public record ProbeScan(Probe probe) implements Scan {
    @Override
    public void add(Rows rows) {
      probe.add(rows);
    }

    @Override
    public void merge(byte[] state) {
      probe.mergeFrom(new ByteReader(state, STATE, 1, "pass state"));
    }

    @Override
    public byte[] state() {
      ByteWriter out = new ByteWriter(STATE, 1);
      probe.writeState(out);
      return out.finish();
    }
  }
}
