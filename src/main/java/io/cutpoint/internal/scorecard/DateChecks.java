package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.util.Decimals;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Recognises a variable that tells when a row was made, also where that is written as a number or
 * as text.
 */
final class DateChecks {
  private static final String YEAR = "(19|20)\\d\\d";
  private static final String MONTH = "(0[1-9]|1[0-2])";

  /** Such as 2023, 202301, 20230131, or that with a time of day. */
  private static final Pattern CALENDAR_NUMBER =
      Pattern.compile(YEAR + "(" + MONTH + "((0[1-9]|[12]\\d|3[01])(\\d{4}|\\d{6})?)?)?");

  /** Such as 2023-01, 2023Q1, 01/2023 or Jan-2023. */
  private static final Pattern CALENDAR_TEXT =
      Pattern.compile(
          "(?i)%1$s([-/_. ]?(M?%2$s|[QH][1-4])([-/.]?\\d\\d)?)?|((\\d\\d[-/.])?%2$s|Q[1-4]|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[-/. ]?%1$s"
              .formatted(YEAR, MONTH));

  private static final Pattern DATE_NAME =
      Pattern.compile("(?i)(.*[_ ])?(dt|ts|at|time)|.*(date|timestamp|epoch).*|dt_.*");

  /**
   * From about 1990 to 2070: the days of SAS, of Unix and of a spreadsheet, then seconds and
   * milliseconds.
   */
  private static final double[][] COUNTERS = {{7_000, 62_000}, {6e8, 3.5e9}, {6e11, 3.2e12}};

  private static final List<Statistic> VALUES =
      List.of(Statistic.MIN, Statistic.P25, Statistic.P50, Statistic.P75, Statistic.MAX);

  private DateChecks() {}

  static List<Warning> of(Variable variable) {
    String remedy = "; exclude it, or turn it into an age at the time of scoring";
    if (variable.inputs().stream().anyMatch(input -> input.unit().isTemporal())) {
      return List.of(FindingCode.DATE.headed("later rows will gather in its last bin" + remedy));
    } else if (isDateAsNumber(variable)) {
      return List.of(
          FindingCode.DATE.headed(
              "it looks like a date that is written as a number, so later rows will gather in its last bin"
                  + remedy));
    }
    List<String> categories =
        variable.fittedBins().stream().flatMap(bin -> bin.part().categories().stream()).toList();
    return categories.size() > 1 && categories.stream().allMatch(CALENDAR_TEXT.asMatchPredicate())
        ? List.of(
            FindingCode.DATE.headed(
                "its categories look like periods, so later rows will have one that it never saw"
                    + remedy))
        : List.of();
  }

  private static boolean isDateAsNumber(Variable variable) {
    double[] values =
        VALUES.stream()
            .mapToDouble(each -> variable.statistics().getOrDefault(each, Double.NaN))
            .toArray();
    double least = values[0];
    double greatest = values[values.length - 1];
    List<String> digits = Arrays.stream(values).mapToObj(Decimals::text).toList();
    boolean isCalendar =
        digits.stream()
            .allMatch(
                each ->
                    each.length() == digits.get(0).length()
                        && CALENDAR_NUMBER.matcher(each).matches());
    return least < greatest
        && (isCalendar
            || (DATE_NAME.matcher(variable.name()).matches()
                && Arrays.stream(COUNTERS)
                    .anyMatch(range -> least >= range[0] && greatest <= range[1])));
  }
}
