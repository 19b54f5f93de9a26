package io.cutpoint.internal.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RankStoreTest {
  private static final double EPS = 0.005;
  private static final double COMPRESSION = 200;

  enum Kind {
    GK,
    TDIGEST;

    NumberStore empty() {
      return this == GK
          ? new RankStore<>(GkSummary.empty(EPS))
          : new RankStore<>(Digest.empty(COMPRESSION));
    }

    NumberStore read(byte[] bytes) {
      ByteReader in = new ByteReader(bytes, "TEST", 1, "sketch");
      NumberStore store = empty();
      store.read(in);
      in.expectEnd();
      return store;
    }
  }

  enum Data {
    NORMAL,
    RISING,
    FALLING,
    HEAVY_TIES,
    FRACTIONAL_WEIGHTS,
    WILD_WEIGHTS,
    EXTREME_VALUES;

    Row row(int index, Random random) {
      double x =
          switch (this) {
            case RISING -> index;
            case FALLING -> -index;
            case HEAVY_TIES ->
                random.nextInt(3) == 0 ? 50 : Math.rint(Math.exp(random.nextGaussian(4, 2)));
            case EXTREME_VALUES ->
                random.nextDouble(-1, 1) * (random.nextBoolean() ? Double.MAX_VALUE : 1e-320);
            default -> random.nextGaussian();
          };
      double weight =
          switch (this) {
            case FRACTIONAL_WEIGHTS -> random.nextDouble(0.001, 1);
            case WILD_WEIGHTS -> Math.ceil(Math.exp(random.nextDouble(25)));
            default -> 1;
          };
      return new Row(x + 0.0, (byte) (random.nextInt(5) == 0 ? 1 : 0), weight);
    }

    List<Row> rows(int count, Random random) {
      List<Row> rows = new ArrayList<>();
      while (rows.size() < count) {
        rows.add(row(rows.size(), random));
      }
      return rows;
    }
  }

  record Row(double x, byte outcome, double weight) {}

  private static NumberStore storeOf(Kind kind, List<Row> rows) {
    NumberStore store = kind.empty();
    for (Row row : rows) {
      store.add(new double[] {row.x}, new byte[] {row.outcome}, new double[] {row.weight}, 1, null);
    }
    return store;
  }

  private static byte[] bytesOf(NumberStore store) {
    ByteWriter out = new ByteWriter("TEST", 1);
    store.write(out);
    return out.finish();
  }

  /** Merges along a random tree, and passes every part through its bytes. */
  private static NumberStore merged(Kind kind, List<Row> rows, int leafRows, Random random) {
    if (rows.size() <= leafRows) {
      return storeOf(kind, rows);
    }
    int cut = random.nextInt(rows.size());
    NumberStore store = merged(kind, rows.subList(cut, rows.size()), leafRows, random);
    store.merge(kind.read(bytesOf(merged(kind, rows.subList(0, cut), leafRows, random))));
    return store;
  }

  /** The greatest gap between the true and the counted weight below, or up to, any value. */
  private static double worstRankError(Histogram histogram, List<Row> rows) {
    Map<Double, Double> surplus = new TreeMap<>();
    rows.forEach(row -> surplus.merge(row.x, row.weight, Double::sum));
    histogram.cells().forEach(cell -> surplus.merge(cell.min(), -cell.weight(), Double::sum));
    double running = 0;
    double worst = 0;
    for (double step : surplus.values()) {
      running += step;
      worst = Math.max(worst, Math.abs(running));
    }
    return worst;
  }

  private static void assertTrueBasicsAndBound(Histogram histogram, List<Row> rows) {
    Tally total = Tally.sum(histogram.cells().stream().map(Cell::tally).toList());
    assertThat(total.events())
        .isCloseTo(
            rows.stream().mapToDouble(row -> row.outcome * row.weight).sum(),
            withinPercentage(1e-10));
    assertThat(total.total())
        .isCloseTo(rows.stream().mapToDouble(Row::weight).sum(), withinPercentage(1e-10));
    assertThat(histogram.min()).isEqualTo(rows.stream().mapToDouble(Row::x).min().orElseThrow());
    assertThat(histogram.max()).isEqualTo(rows.stream().mapToDouble(Row::x).max().orElseThrow());
    assertThat(worstRankError(histogram, rows))
        .isLessThanOrEqualTo(histogram.error() + 1e-12 * total.total());
  }

  @ParameterizedTest
  @EnumSource
  void gkKeepsItsRankGuaranteeThroughAnyMerges(Data data) {
    Random random = new Random(1);
    List<Row> rows = data.rows(25_000, random);
    for (int leafRows : new int[] {60, 1000, 25_000}) {
      Histogram histogram = merged(Kind.GK, rows, leafRows, random).histogram();
      assertTrueBasicsAndBound(histogram, rows);
      assertThat(histogram.error()).isPositive().isLessThan(1.000001 * EPS * histogram.weight());
      assertThat(histogram.cells()).hasSizeLessThan((int) (20 / EPS));
    }
  }

  @ParameterizedTest
  @EnumSource
  void tdigestStaysWithinTheBoundThatItReports(Data data) {
    Random random = new Random(2);
    List<Row> rows = data.rows(25_000, random);
    for (int leafRows : new int[] {60, 1000, 25_000}) {
      Histogram histogram = merged(Kind.TDIGEST, rows, leafRows, random).histogram();
      assertTrueBasicsAndBound(histogram, rows);
      // A central centroid holds at most pi / compression of the weight.
      assertThat(worstRankError(histogram, rows))
          .isLessThan(2 * Math.PI / COMPRESSION * histogram.weight());
      assertThat(histogram.error()).isPositive().isLessThan(0.15 * histogram.weight());
      assertThat(histogram.cells()).hasSizeLessThan((int) (10 * COMPRESSION));
    }
  }

  @ParameterizedTest
  @EnumSource
  void fewDistinctValuesAreKeptExactly(Kind kind) {
    Random random = new Random(3);
    List<Row> rows =
        Data.NORMAL.rows(30_000, random).stream()
            .map(row -> new Row(Math.rint(10 * row.x) + 0.0, row.outcome, 3))
            .toList();
    Histogram histogram = merged(kind, rows, 500, random).histogram();
    assertThat(histogram.error()).isZero();
    assertThat(worstRankError(histogram, rows)).isZero();
  }

  @Test
  void tdigestKeepsTiesThatAreLighterThanACentroidWhole() {
    Random random = new Random(6);
    List<Row> rows = Data.NORMAL.rows(6000, random);
    for (int i = 0; i < 15; i++) {
      rows.add(new Row(0.25, (byte) 0, 1));
    }
    assertThat(storeOf(Kind.TDIGEST, rows).histogram().cells())
        .anyMatch(cell -> cell.min() == 0.25 && cell.tally().nonEvents() >= 15);
  }

  @ParameterizedTest
  @EnumSource
  void theSameRowsGiveTheSameBytes(Kind kind) {
    List<Row> rows = Data.HEAVY_TIES.rows(20_000, new Random(4));
    byte[] bytes = bytesOf(storeOf(kind, rows));
    assertThat(bytesOf(storeOf(kind, rows))).isEqualTo(bytes);
    assertThat(bytesOf(kind.read(bytes))).isEqualTo(bytes);
  }

  @ParameterizedTest
  @EnumSource
  void alteredBytesWithAGoodChecksumAreRefusedOrUsable(Kind kind) {
    Random random = new Random(5);
    byte[] sound = bytesOf(storeOf(kind, Data.NORMAL.rows(600, random)));
    int refused = 0;
    for (int i = 0; i < 600; i++) {
      byte[] bytes = sound.clone();
      bytes[5 + random.nextInt(bytes.length - 9)] = (byte) random.nextInt();
      CRC32 checksum = new CRC32();
      checksum.update(bytes, 0, bytes.length - 4);
      ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) checksum.getValue());
      try {
        NumberStore store = kind.read(bytes);
        store.merge(kind.read(sound));
        assertThat(store.histogram().cells().stream().map(Cell::min).toList()).isSorted();
      } catch (CutpointException e) {
        assertThat(e.reason()).isEqualTo(CutpointException.Reason.DAMAGED);
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }

  @Test
  void anAbsurdLengthAllocatesNothing() {
    ByteWriter out = new ByteWriter("TEST", 1);
    out.writeVarLong(Integer.MAX_VALUE);
    byte[] bytes = out.finish();
    for (Kind kind : Kind.values()) {
      assertThatThrownBy(() -> kind.read(bytes)).hasMessageContaining("a length exceeds its bytes");
    }
  }
}
