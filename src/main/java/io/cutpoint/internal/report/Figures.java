package io.cutpoint.internal.report;

import io.cutpoint.internal.report.HtmlTable.Cell;
import io.cutpoint.internal.targets.Sums;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.validation.Stability;
import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers as the report prints them. An undefined one is blank. */
final class Figures {
  private Figures() {}

  static String fixed(@Nullable Double value, int decimals) {
    return value == null || !Double.isFinite(value) ? "" : Decimals.fixed(value, decimals);
  }

  static String percent(@Nullable Double share) {
    return share == null ? "" : Decimals.rate(share);
  }

  static String eventRate(Tally tally) {
    return tally.labelled() == 0 || tally.detail() != null ? "" : percent(tally.eventRate());
  }

  static String events(Tally tally) {
    return tally.labelled() == 0 || tally.detail() != null ? "" : count(tally.events());
  }

  /** An amount of a continuous target, to a few thousandths of its spread in all rows. */
  private static String amount(double value, Tally all) {
    double spread = all.sums().deviation();
    return fixed(
        value,
        spread > 0 ? (int) Math.max(0, Math.min(12, 2 - Math.floor(Math.log10(spread)))) : 2);
  }

  /** Blank unless the rows have a continuous target. */
  static String mean(Tally rows, Tally all) {
    return rows.detail() instanceof Sums sums ? amount(sums.mean(), all) : "";
  }

  /** Likewise. */
  static String deviation(Tally rows, Tally all) {
    return rows.detail() instanceof Sums sums ? amount(sums.deviation(), all) : "";
  }

  /** With the decimals that it needs, up to so many. */
  static String brief(double value, int decimals) {
    return new BigDecimal(fixed(value, decimals)).stripTrailingZeros().toPlainString();
  }

  /** A number of rows, or a sum of weights. */
  static String count(double count) {
    boolean whole = Math.abs(count - Math.rint(count)) <= 1e-9 * count;
    return String.format(Locale.ROOT, whole ? "%,.0f" : "%,.2f", count);
  }

  /** Points without a fraction if they are whole. */
  static String points(@Nullable Double points) {
    return fixed(points, points != null && points % 1 == 0 ? 0 : 1);
  }

  /** A position in a drawing. */
  static String pixels(double position) {
    return brief(position, 1);
  }

  static Cell psi(Stability stability) {
    return Cell.figure(stability.psi(), 3).styled(stability.grade());
  }

  static String capitalized(String sentence) {
    return Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1);
  }
}
