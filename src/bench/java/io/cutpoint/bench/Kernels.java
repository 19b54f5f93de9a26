package io.cutpoint.bench;

import io.cutpoint.internal.binning.Fitter;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.function.SketchFunctions;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.solver.Problem;
import io.cutpoint.internal.solver.Runs;
import io.cutpoint.internal.solver.Solution;
import io.cutpoint.internal.solver.Solver;
import io.cutpoint.internal.solver.Trend;
import io.cutpoint.internal.targets.Divergence;
import io.cutpoint.internal.targets.RateRuns;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.testing.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The inner loops, on synthetic rows. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class Kernels {
  private static final int ROWS = 1 << 20;

  /** Normal values, and two stored sketches of them. */
  @State(Scope.Benchmark)
  public static class Sketches {
    @Param({"grid", "gk", "tdigest"})
    public String sketch;

    Options options;
    Rows rows;
    byte[] left;
    byte[] right;

    @Setup
    public void make() {
      options = Options.parse("{\"sketch\": \"" + sketch + "\"}", Stage.SKETCH);
      rows = normalRows(1);
      left = sketchOf(rows, options).toBytes();
      right = sketchOf(normalRows(2), options).toBytes();
    }
  }

  /** A default sketch and its optimal bins. */
  @State(Scope.Benchmark)
  public static class Fitted {
    final Rows rows = normalRows(1);
    final ColumnSketch sketch = sketchOf(rows, Options.NONE);
    final Scorer scorer = new Scorer(Fitter.fit(sketch, Options.NONE));
  }

  /** Pre-bins of 500 rows whose noisy event rate rises to a peak at two thirds. */
  @State(Scope.Benchmark)
  public static class PreBins {
    @Param({"20", "120"})
    public int count;

    @Param({"ASCENDING", "PEAK"})
    public Trend trend;

    final List<Tally> tallies = new ArrayList<>();

    @Setup
    public void make() {
      Random random = new Random(3);

      for (int i = 0; i < count; i++) {
        double rate = 0.35 - 0.4 * Math.abs((double) i / count - 2.0 / 3);
        double events = (double) random.doubles(500).filter(draw -> draw < rate).count();
        tallies.add(new Tally(500 - events, events, 0));
      }
    }
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  @OutputTimeUnit(TimeUnit.NANOSECONDS)
  public ColumnSketch add(Sketches state) {
    return sketchOf(state.rows, state.options);
  }

  @Benchmark
  public byte[] merge(Sketches state) {
    return SketchFunctions.union(state.left, state.right);
  }

  @Benchmark
  public Solution solve(PreBins state) {
    Runs runs = new RateRuns(state.tallies, Tally.sum(state.tallies), Divergence.IV);
    return Solver.solve(new Problem(runs).trend(state.trend).limit(Option.MIN_BIN_SIZE, 0.05));
  }

  @Benchmark
  public Variable fit(Fitted state) {
    return Fitter.fit(state.sketch, Options.NONE);
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  @OutputTimeUnit(TimeUnit.NANOSECONDS)
  public int score(Fitted state) {
    int sum = 0;
    for (double value : state.rows.x().numbers()) {
      sum += state.scorer.binOfNumber(value).index();
    }
    return sum;
  }

  private static Rows normalRows(long seed) {
    return new Sample(Sample.Shape.NORMAL, ROWS, new Random(seed)).rows(false);
  }

  private static ColumnSketch sketchOf(Rows rows, Options options) {
    ColumnSketch sketch = new ColumnSketch(options);
    sketch.add(rows);
    return sketch;
  }
}
