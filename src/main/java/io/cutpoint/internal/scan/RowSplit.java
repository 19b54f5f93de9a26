package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Decimals;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * Keeps one side of a holdout, by a column that follows those of a pass.
 *
 * @param share of the rows that are held out
 */
public record RowSplit(String column, Kind kind, double share, boolean isHeldOut) {
  /** What the column holds, and what it divides. */
  public enum Kind {
    /** Any values; rows with the same one stay together. */
    KEY,
    /** A random number from 0 to 1 for each row. */
    ROWS,
    /** Likewise, but each row's weight counts rows that are dealt out one by one. */
    COUNTS
  }

  private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d{1,40}(\\.\\d{1,40})?");
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  /** Beyond this variance of a count, the normal distribution stands in for the binomial. */
  private static final double NORMAL_VARIANCE = 20;

  static RowSplit read(ByteReader in) {
    return new RowSplit(
        in.readText(),
        List.of(Kind.values()).get(in.readInt(Kind.values().length - 1)),
        in.readFinite(),
        in.readBoolean());
  }

  void write(ByteWriter out) {
    out.writeText(column);
    out.writeVarLong(List.of(Kind.values()).indexOf(kind));
    out.writeDouble(share);
    out.writeBoolean(isHeldOut);
  }

  Rows apply(Rows given) {
    int size = given.size();
    Column by = given.xs().get(given.xs().size() - 1);
    List<Column> xs = given.xs().subList(0, given.xs().size() - 1);
    IntToDoubleFunction draw =
        kind == Kind.KEY ? row -> drawOfKey(by, row) : row -> by.numbers()[row];
    Column w = given.w();
    if (kind != Kind.COUNTS || w == null || w.type() == ValueType.TEXT) {
      return given
          .with(xs)
          .select(IntStream.range(0, size).filter(row -> isOwn(draw.applyAsDouble(row))).toArray());
    }
    double[] own = new double[size];
    Arrays.setAll(own, row -> ownPart(w.numbers()[row], draw.applyAsDouble(row)));
    return new Rows(size, xs, given.y(), Column.ofNumbers(w.type(), own))
        .select(IntStream.range(0, size).filter(row -> own[row] != 0).toArray());
  }

  private boolean isOwn(double draw) {
    return (draw < share) == isHeldOut;
  }

  /** A weight that is no count stays whole, and so still meets its checks. */
  private double ownPart(double weight, double draw) {
    if (weight <= 1 || !Decimals.isWhole(weight)) {
      return isOwn(draw) ? weight : 0;
    }
    double heldOut =
        share <= 0.5
            ? binomial(weight, share, 1 - draw)
            : weight - binomial(weight, 1 - share, draw);
    return isHeldOut ? heldOut : weight - heldOut;
  }

  /** The quantile of the successes in so many trials, whose chance is at most a half. */
  private static double binomial(double trials, double chance, double quantile) {
    double variance = trials * chance * (1 - chance);
    if (variance > NORMAL_VARIANCE) {
      double count = trials * chance - Math.sqrt(2 * variance) * InverseErfc.value(2 * quantile);
      return Math.max(0, Math.min(trials, Math.rint(count)));
    }
    double probability = StrictMath.pow(1 - chance, trials);
    double count = 0;
    for (double below = probability;
        below < quantile && count < trials && probability > 0;
        below += probability) {
      probability *= (trials - count) / (count + 1) * chance / (1 - chance);
      count++;
    }
    return count;
  }

  /**
   * A number from 0 to 1 that depends on the key alone. One file holds 42 where another holds "042"
   * or 42.0, so numbers count by their value. Users rely on a key keeping its side, so this never
   * changes.
   */
  private static double drawOfKey(Column keys, int row) {
    String key = keys.asCategory(row);
    if (key == null) {
      return 1;
    } else if (keys.type() == ValueType.TEXT) {
      key = key.strip();
      key =
          DECIMAL.matcher(key).matches()
              ? new BigDecimal(key).stripTrailingZeros().toPlainString()
              : key;
    }
    long hash = 0;
    for (int i = 0; i < key.length(); i++) {
      hash = (hash + key.charAt(i) + 1) * GOLDEN;
      hash ^= hash >>> 29;
    }
    return ((hash * GOLDEN) >>> 11) * 0x1p-53;
  }
}
