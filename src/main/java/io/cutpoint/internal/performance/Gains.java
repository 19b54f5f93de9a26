package io.cutpoint.internal.performance;

import io.cutpoint.internal.model.Band;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bands of scores from the riskiest on, each with what a cut-off after it would do. */
public final class Gains {
  /**
   * One band.
   *
   * @param lower inclusive; null for the lowest band, as {@code upper} is for the highest
   * @param rejected this band and all riskier ones
   * @param approved the safer ones
   */
  public record Row(
      @Nullable Double lower, @Nullable Double upper, Band band, Tally rejected, Tally approved) {
    private Tally total() {
      return rejected.plus(approved);
    }

    /** Null for an empty band, as are its mean and lift. */
    public @Nullable Double eventRate() {
      return ratio(band.tally().events(), band.tally().labelled());
    }

    public @Nullable Double mean() {
      return band.tally().total() > 0 ? (Double) band.mean() : null;
    }

    /** The band's event rate over that of all rows. */
    public @Nullable Double lift() {
      return eventRate() == null ? null : ratio(band.tally().eventRate(), total().eventRate());
    }

    public double cumulativeShare() {
      return total().total() == 0 ? 0 : rejected.total() / total().total();
    }

    public @Nullable Double cumulativeEventShare() {
      return ratio(rejected.events(), total().events());
    }

    public @Nullable Double cumulativeNonEventShare() {
      return ratio(rejected.nonEvents(), total().nonEvents());
    }

    public double approvalRate() {
      return total().total() == 0 ? 0 : approved.total() / total().total();
    }

    public @Nullable Double approvedEventRate() {
      return ratio(approved.events(), approved.labelled());
    }

    private static @Nullable Double ratio(double part, double whole) {
      return whole > 0 ? (Double) (part / whole) : null;
    }
  }

  private Gains() {}

  /** Of ascending bands, each of which starts at its least score. */
  public static List<Row> of(List<Band> bands, boolean highIsEvent) {
    return of(bands, bands.stream().skip(1).map(Band::min).toList(), highIsEvent);
  }

  static List<Row> of(List<Band> bands, List<Double> splits, boolean highIsEvent) {
    List<Tally> tallies = bands.stream().map(Band::tally).toList();
    List<Row> rows = new ArrayList<>();
    for (int rank = 0; rank < bands.size(); rank++) {
      int i = highIsEvent ? bands.size() - 1 - rank : rank;
      int cut = highIsEvent ? i : i + 1;
      Tally below = Tally.sum(tallies.subList(0, cut));
      Tally above = Tally.sum(tallies.subList(cut, tallies.size()));
      rows.add(
          new Row(
              i == 0 ? null : splits.get(i - 1),
              i == splits.size() ? null : splits.get(i),
              bands.get(i),
              highIsEvent ? above : below,
              highIsEvent ? below : above));
    }
    return rows;
  }
}
