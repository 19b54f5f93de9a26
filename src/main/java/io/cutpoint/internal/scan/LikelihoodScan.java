package io.cutpoint.internal.scan;

import io.cutpoint.internal.additive.Coding;
import io.cutpoint.internal.additive.Derivatives;
import io.cutpoint.internal.additive.Observations;
import io.cutpoint.internal.additive.RowKernel;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.scoring.Slots;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Vectors;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pass of a regression: bins each batch, and hands it to the {@link RowKernel}. */
public final class LikelihoodScan implements Scan {
  private static final String MAGIC = "CPLS";

  private final LikelihoodRequest request;
  private final int oneIn;
  private final List<Scorer> scorers;

  /** Each is made when it is first needed, since they may be large. */
  private @Nullable RowKernel kernel;

  private @Nullable Derivatives sums;

  /** The weights by the rows' outcome, and then their squares. */
  private final double[] totals = new double[Tally.WIDTH];

  private final double[] squares = new double[Tally.WIDTH];

  LikelihoodScan(LikelihoodRequest request, int oneIn) {
    this.request = request;
    this.oneIn = oneIn;
    scorers = request.variables().stream().map(Scorer::new).toList();
  }

  /** Whether the information comes from a sample. */
  public boolean isEstimate() {
    return oneIn > 1;
  }

  public Tally total() {
    return Tally.at(totals, 0);
  }

  /** Only a pass by bins has them. */
  public Tally squaredWeights() {
    return Tally.at(squares, 0);
  }

  public Derivatives derivatives() {
    Derivatives all =
        kernel != null
            ? kernel.finish()
            : sums != null ? sums : new Derivatives(request.coefficients().length);
    if (kernel != null && sums != null) {
      DoubleBuffer earlier = DoubleBuffer.allocate(sums.size());
      sums.writeTo(earlier);
      all.add(sums.logLikelihood(), earlier.flip());
    }
    kernel = null;
    sums = all;
    return all;
  }

  @Override
  public void add(Rows rows) {
    Outcomes outcomes = request.response().outcomes(rows);
    char[][] slots = Slots.ofAll(scorers, rows, request.response().hasOffset() ? 1 : 0, outcomes);
    int[] known = outcomes.labelledRows();
    Arrays.setAll(
        slots, i -> known.length == rows.size() ? slots[i] : Vectors.select(slots[i], known));
    double[] responses = new double[known.length];
    double[] weights = new double[known.length];
    for (int i = 0; i < known.length; i++) {
      responses[i] = outcomes.response(known[i]);
      weights[i] = outcomes.weight(known[i]);
      totals[outcomes.codes()[known[i]]] += weights[i];
    }
    if (request.byBins()) {
      outcomes.squaredWeights().addTo(squares, 0);
    }
    double[] offsets = request.response().offsets(rows);
    if (kernel == null) {
      kernel = new RowKernel(request.response().family(), codings(), request.coefficients(), oneIn);
    }
    kernel.add(
        slots,
        new Observations(
            responses, weights, offsets == null ? null : Vectors.select(offsets, known)));
  }

  private List<Coding> codings() {
    List<Coding> codings = new ArrayList<>();
    int next = 1;
    for (Scorer scorer : scorers) {
      int first = next;
      double[] counts = scorer.bySlot(ModelBin::count);
      BitSet expected = new BitSet();
      IntStream.range(0, counts.length)
          .filter(slot -> slot == 0 || counts[slot] > 0)
          .forEach(expected::set);
      double[] columns =
          scorer.bySlot(bin -> first + (request.byBins() ? scorer.outcomeOf(bin) : 0));
      codings.add(
          new Coding(
              Arrays.stream(columns).mapToInt(column -> (int) column).toArray(),
              scorer.bySlot(bin -> request.byBins() ? 1 : Scorecard.woeOf(bin)),
              expected));
      next += request.byBins() ? scorer.variable().outcomes().size() : 1;
    }
    return codings;
  }

  @Override
  public void merge(byte[] state) {
    ByteReader in = new ByteReader(state, MAGIC, 1, "pass state");
    DoubleBuffer other = DoubleBuffer.wrap(in.readDoubles());
    in.check(other.remaining() == stateSize(), "it belongs to another regression");
    double logLikelihood = other.get();
    totals[Outcomes.NON_EVENT] += other.get();
    totals[Outcomes.EVENT] += other.get();
    derivatives().add(logLikelihood, other);
    for (int i = 0; other.hasRemaining(); i++) {
      squares[i] += other.get();
    }
  }

  @Override
  public byte[] state() {
    DoubleBuffer all = DoubleBuffer.allocate(stateSize());
    derivatives().writeTo(all.put(derivatives().logLikelihood()).put(totals, 0, 2));
    ByteWriter out = new ByteWriter(MAGIC, 1);
    out.writeDoubles(all.put(squares, 0, all.remaining()).array());
    return out.finish();
  }

  private int stateSize() {
    return 3 + derivatives().size() + (request.byBins() ? squares.length : 0);
  }
}
