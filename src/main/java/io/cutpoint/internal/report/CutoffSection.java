package io.cutpoint.internal.report;

import io.cutpoint.internal.model.Band;
import io.cutpoint.internal.performance.Gains;
import io.cutpoint.internal.performance.Gains.Row;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bands of scores from the riskiest on, and what rejecting each with the riskier ones would do. */
record CutoffSection(boolean onTestRows, HtmlTable<Row> table) {
  private static final int BANDS = 10;
  private static final int MOST_DECIMALS = 8;

  /** On the test rows if they can judge it. Null if there are no scores with a target. */
  static @Nullable CutoffSection of(Subject subject) {
    SampleFigures test = subject.judged();
    SampleFigures rows = test != null ? test : subject.development();
    if (rows == null || !rows.total().hasBothClasses()) {
      return null;
    }
    boolean reversed = subject.model().card().reversed();
    List<Band> bands = Band.join(rows.summary().scores(), BANDS);
    int decimals = decimals(bands);
    HtmlTable<Row> table =
        new HtmlTable<>(Gains.of(bands, reversed))
            .names(
                "Scores", row -> range(bound(row.lower(), decimals), bound(row.upper(), decimals)))
            .figures("Rows", row -> Figures.count(row.band().tally().total()))
            .figures("Events", row -> Figures.events(row.band().tally()))
            .figures("Event rate", row -> Figures.eventRate(row.band().tally()))
            .figures("Lift", row -> Figures.fixed(row.lift(), 2))
            .texts(
                reversed ? "Approve below" : "Approve from",
                "apart",
                "apart lead",
                row -> bound(reversed ? row.lower() : row.upper(), decimals))
            .figures("Approval rate", row -> Figures.percent(row.approvalRate()))
            .figures("Event rate if approved", row -> Figures.percent(row.approvedEventRate()))
            .figures("Events rejected", row -> Figures.percent(row.cumulativeEventShare()))
            .figures("Non-events rejected", row -> Figures.percent(row.cumulativeNonEventShare()));
    return new CutoffSection(test != null, table);
  }

  /** The fewest with which each printed cut-off divides the rows just as the table does. */
  private static int decimals(List<Band> bands) {
    int decimals = 0;
    for (int i = 1; i < bands.size(); i++) {
      while (decimals < MOST_DECIMALS
          && floor(bands.get(i).min(), decimals).doubleValue() <= bands.get(i - 1).max()) {
        decimals++;
      }
    }
    return decimals;
  }

  private static BigDecimal floor(double score, int decimals) {
    return BigDecimal.valueOf(score).setScale(decimals, RoundingMode.FLOOR);
  }

  private static String bound(@Nullable Double score, int decimals) {
    return score == null ? "" : floor(score, decimals).toPlainString();
  }

  private static String range(String lower, String upper) {
    return (lower.isEmpty() ? "(-inf" : "[" + lower)
        + ", "
        + (upper.isEmpty() ? "inf" : upper)
        + ")";
  }
}
