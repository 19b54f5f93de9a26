package io.cutpoint.internal.io.csv;

import io.cutpoint.internal.io.ReadOptions.DateOrder;
import io.cutpoint.internal.io.ReadOptions.DecimalMark;
import io.cutpoint.internal.io.Words;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** What the cells of one column look like, in constant memory. {@link Survey} judges it. */
final class TypeClues {
  private static final int REMEMBERED_CHARS = 1 << 15;
  private static final int LONGEST_INTEGER = 18;

  /** How often something was seen, and where first. */
  static final class Sighting {
    long count;
    long line;
    String text = "";

    boolean seen() {
      return count > 0;
    }

    String quoted() {
      return Errors.quote(text);
    }
  }

  // Every cell that is not missing is exactly one of these.
  final Sighting numbers = new Sighting();
  final Sighting numbersWithUnit = new Sighting();
  final Sighting dates = new Sighting();
  final Sighting booleans = new Sighting();
  final Sighting words = new Sighting();

  final Sighting onlyPoint = new Sighting();
  final Sighting onlyComma = new Sighting();
  final Sighting eitherMarkWithPoint = new Sighting();
  final Sighting eitherMarkWithComma = new Sighting();
  final Sighting leadingZero = new Sighting();
  final Sighting percent = new Sighting();
  final Sighting notPercent = new Sighting();
  final Sighting otherUnit = new Sighting();
  final Sighting otherCurrency = new Sighting();
  boolean fractions;
  boolean longIntegers;

  final Sighting onlyDayFirst = new Sighting();
  final Sighting onlyMonthFirst = new Sighting();
  final Sighting eitherOrder = new Sighting();
  final Sighting shortYear = new Sighting();
  boolean times;

  /** A text that differs from an earlier one, {@link #respelled}, only in case or a full stop. */
  final Sighting respelling = new Sighting();

  String respelled = "";

  private final int column;
  private final Set<String> missing;
  private final NumberScanner number = new NumberScanner();
  private final Sighting absent = new Sighting();
  private final Map<String, Sighting> kinds = new HashMap<>();
  private final Map<String, String> spellings = new HashMap<>();
  private int rememberedChars;
  private String unit = "";
  private char currency;
  private Cells cells;
  private int row;

  TypeClues(int column, Set<String> missing, Cells none) {
    cells = none;
    this.column = column;
    this.missing = missing;
  }

  void observe(Cells batch) {
    cells = batch;
    char[] chars = batch.chars();
    double[] values = batch.surveyedNumbers(column);
    for (row = 0; row < batch.rows(); row++) {
      int from = batch.start(row, column);
      int to = batch.end(row, column);
      if (from == to || (!missing.isEmpty() && missing.contains(batch.text(row, column)))) {
        continue;
      }
      if (number.scan(chars, from, to, DecimalMark.POINT)) {
        observeNumber();
        values[row] = number.unit() == null ? number.value() : Double.NaN;
        if (number.isMarked()) {
          observeMark(chars, from, to);
        }
      } else if (hasMark(chars, from, to) && number.scan(chars, from, to, DecimalMark.COMMA)) {
        observeNumber();
        see(onlyComma);
      } else {
        observeText(batch.text(row, column));
      }
    }
  }

  long present() {
    return numbers.count + numbersWithUnit.count + dates.count + booleans.count + words.count;
  }

  /** How many different texts were seen, as far as they are remembered. */
  int distinctTexts() {
    return kinds.size();
  }

  private void observeNumber() {
    fractions |= !number.isWhole();
    longIntegers |= number.integerDigits() > LONGEST_INTEGER;
    if (number.currency() != 0) {
      currency = currency == 0 ? number.currency() : currency;
      if (number.currency() != currency) {
        see(otherCurrency);
      }
    }
    String itsUnit = number.unit();
    if (itsUnit != null) {
      unit = unit.isEmpty() ? itsUnit : unit;
      if (!itsUnit.equalsIgnoreCase(unit)) {
        see(otherUnit);
      }
      remember(cells.text(row, column), numbersWithUnit);
      see(numbersWithUnit);
      return;
    }
    see(numbers);
    if (number.hasLeadingZero()) {
      see(leadingZero);
    }
    if (number.isPercent()) {
      see(percent);
    } else if (!notPercent.seen() && number.value() != 0) {
      see(notPercent);
    }
  }

  /** Takes note of a number that reads with a decimal point: might it read with a comma too? */
  private void observeMark(char[] chars, int from, int to) {
    if (onlyPoint.seen()) {
      return;
    }
    boolean grouped = !number.hasFraction();
    if (number.scan(chars, from, to, DecimalMark.COMMA)) {
      see(grouped ? eitherMarkWithComma : eitherMarkWithPoint);
    } else {
      see(onlyPoint);
    }
  }

  private static boolean hasMark(char[] chars, int from, int to) {
    for (int i = from; i < to; i++) {
      if (chars[i] == ',' || chars[i] == '.') {
        return true;
      }
    }
    return false;
  }

  private void observeText(String text) {
    Sighting kind = kinds.get(text);
    if (kind == null) {
      kind = classify(text);
      remember(text, kind);
    }
    see(kind);
  }

  private void remember(String text, Sighting kind) {
    if (rememberedChars > REMEMBERED_CHARS || kinds.put(text, kind) != null) {
      return;
    }
    rememberedChars += text.length();
    String folded = Spelling.fold(text.endsWith(".") ? text.substring(0, text.length() - 1) : text);
    String earlier = spellings.putIfAbsent(folded, text);
    if (earlier != null && !respelling.seen()) {
      respelled = earlier;
      see(respelling);
    }
  }

  private Sighting classify(String text) {
    if (Words.meansMissing(text)) {
      return absent;
    }
    if (Words.isBoolean(text)) {
      return booleans;
    }
    DateText date = DateText.of(text, false);
    if (date == null) {
      return words;
    }
    LocalDateTime dayFirst = date.resolve(DateOrder.DMY);
    if (date.shape() == DateText.Shape.UNORDERED || date.shape() == DateText.Shape.DOTTED) {
      LocalDateTime monthFirst = date.resolve(DateOrder.MDY);
      if (dayFirst == null && monthFirst == null) {
        return date.resolve(DateOrder.YMD) == null ? words : dates;
      } else if (dayFirst == null) {
        see(onlyMonthFirst);
      } else if (monthFirst == null) {
        see(onlyDayFirst);
      } else if (date.shape() == DateText.Shape.UNORDERED && !dayFirst.equals(monthFirst)) {
        see(eitherOrder);
      }
    } else if (dayFirst == null) {
      return words;
    }
    if (date.hasShortYear()) {
      see(shortYear);
    }
    times |= date.hasTime();
    return dates;
  }

  private void see(Sighting sighting) {
    if (sighting.count++ == 0) {
      sighting.line = cells.line(row);
      sighting.text = cells.text(row, column);
    }
  }
}
