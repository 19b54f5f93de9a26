package io.cutpoint.internal.io.cells;

import io.cutpoint.internal.io.Words;
import io.cutpoint.internal.model.Notation.DecimalMark;
import io.cutpoint.internal.util.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** What the cells of one column look like, in constant memory. {@link Survey} judges it. */
final class TypeClues {
  private static final int REMEMBERED_CHARS = 1 << 15;
  private static final int LONGEST_INTEGER = 18;

  /** Whole numbers of fewer digits are exact as doubles. */
  private static final int LONG_DIGITS = 16;

  private static final Pattern QUARTER =
      Pattern.compile("\\d{4}[-/ ]?[Qq][1-4]|[Qq][1-4][-/ ]?\\d{4}");

  // Every cell that is not empty, or given as missing, is exactly one of these.
  final Sighting numbers = new Sighting();
  final Sighting numbersWithUnit = new Sighting();
  final Sighting dates = new Sighting();
  final Sighting quarters = new Sighting();
  final Sighting booleans = new Sighting();
  final Sighting words = new Sighting();

  /** NA and its like, and the errors of spreadsheets. */
  final Sighting absent = new Sighting();

  final Sighting errors = new Sighting();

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
  boolean wideIntegers;
  boolean longIntegers;
  boolean accounting;
  boolean glued;
  String unit = "";
  char currency;

  final DateClues calendar = new DateClues();

  /** A text that differs from an earlier one, {@link #respelled}, only in case or a full stop. */
  final Sighting respelling = new Sighting();

  String respelled = "";

  /** R quotes every text, and no NA. */
  boolean quotesTellMissing = true;

  private final int column;
  private final Set<String> missing;
  private final NumberScanner number = new NumberScanner();
  private final Map<String, Sighting> kinds = new HashMap<>();
  private final Map<String, String> spellings = new HashMap<>();
  private int rememberedChars;

  /** A bit for each number, by its hash. */
  private long numberBits;

  private Cells cells = new Cells(0);
  private int row;

  TypeClues(int column, Set<String> missing) {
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
      if (number.scanSimple(chars, from, to, DecimalMark.POINT)) {
        values[row] = number.value();
        observePlain();
        if (number.isMarked() && !onlyPoint.seen()) {
          observeMark(chars, from, to);
        }
      } else {
        values[row] = observeOther(chars, from, to);
      }
    }
  }

  /** Takes note of a number without a unit. */
  private void observePlain() {
    if (number.integerDigits() < LONG_DIGITS) {
      fractions |= !number.isWhole();
    } else {
      fractions |= !number.isWholeInValue();
      wideIntegers |= Math.abs(number.value()) >= 0x1p53;
      longIntegers |= number.integerDigits() > LONGEST_INTEGER;
    }
    see(numbers);
    if (numberBits != -1) {
      numberBits |=
          1L << ((Double.doubleToRawLongBits(number.value()) * 0x9E3779B97F4A7C15L) >>> 58);
    }
    if (number.hasLeadingZero()) {
      see(leadingZero);
    }
    if (number.isPercent()) {
      see(percent);
    } else if (!notPercent.seen() && number.value() != 0 && !isStoredNumber()) {
      see(notPercent);
    }
  }

  /**
   * Returns the cell's value if it is a number with a decimal point and no unit, and otherwise NaN.
   */
  private double observeOther(char[] chars, int from, int to) {
    // A text that was seen before has nothing new to show.
    Sighting known = kinds.isEmpty() ? null : kinds.get(cells.text(row, column));
    double value = Double.NaN;
    if (known != null) {
      count(known);
    } else if (number.scan(chars, from, to, DecimalMark.POINT)) {
      value = number.unit() == null ? number.value() : value;
      if (observeNumber() && number.isMarked()) {
        observeMark(chars, from, to);
      }
    } else if (hasMark(chars, from, to) && number.scan(chars, from, to, DecimalMark.COMMA)) {

      if (observeNumber()) {
        see(onlyComma);
      }
    } else {
      observeText(cells.text(row, column), words);
    }
    return value;
  }

  /** The kinds of cell that hold a value. */
  List<Sighting> kinds() {
    return List.of(numbers, numbersWithUnit, dates, quarters, booleans, words);
  }

  long present() {
    return kinds().stream().mapToLong(kind -> kind.count).sum();
  }

  /** How many different texts were seen, as far as they are remembered. */
  int distinctTexts() {
    return kinds.size();
  }

  /** About how many different numbers were seen, while they are few; at most 64. */
  int distinctNumbers() {
    return Long.bitCount(numberBits);
  }

  /** Whether two words are one unit, as month and months are. */
  static boolean isSameUnit(String one, String other) {
    return one.equalsIgnoreCase(other) || singular(one).equalsIgnoreCase(singular(other));
  }

  private static String singular(String unit) {
    return unit.endsWith(".") || (unit.length() > 2 && unit.endsWith("s"))
        ? unit.substring(0, unit.length() - 1)
        : unit;
  }

  /** Returns false if the cell is a date after all, as Jan 2024 is. */
  private boolean observeNumber() {
    String itsUnit = number.unit();
    if (itsUnit == null) {
      observePlain();
    } else if (observeUnit(itsUnit)) {
      fractions |= !number.isWhole();
    } else {
      return false;
    }
    if (number.isAccounting()) {
      accounting = true;
      currency = currency == 0 ? number.currency() : currency;
      if (number.currency() != 0 && number.currency() != currency) {
        see(otherCurrency);
      }
    }
    return true;
  }

  private boolean observeUnit(String itsUnit) {
    if (!observeText(cells.text(row, column), numbersWithUnit).equals(numbersWithUnit)) {
      return false;
    }
    glued |= number.isGlued();
    unit = unit.isEmpty() ? itsUnit : unit;
    if (!otherUnit.seen() && !isSameUnit(itsUnit, unit)) {
      see(otherUnit);
    }
    return true;
  }

  private boolean isStoredNumber() {
    return cells.mark(row, column) == Cells.Mark.NUMBER;
  }

  /** Takes note of a number that reads with a decimal point: might it read with a comma too? */
  private void observeMark(char[] chars, int from, int to) {
    if (onlyPoint.seen() || isStoredNumber()) {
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

  /** Returns the kind of a text that is not remembered. */
  private Sighting observeText(String text, Sighting otherwise) {
    Sighting kind = classify(text, otherwise);
    kind.addSpelling(text);
    remember(text, kind);
    count(kind);
    return kind;
  }

  private void count(Sighting kind) {
    see(kind);
    quotesTellMissing =
        quotesTellMissing && kind.equals(absent) != (cells.mark(row, column) == Cells.Mark.QUOTED);
  }

  private void remember(String text, Sighting kind) {
    if (rememberedChars > REMEMBERED_CHARS) {
      return;
    }
    kinds.put(text, kind);
    rememberedChars += text.length();
    String folded = Spelling.fold(text.endsWith(".") ? text.substring(0, text.length() - 1) : text);
    String earlier = spellings.putIfAbsent(folded, text);
    if (earlier != null && !respelling.seen()) {
      respelled = earlier;
      see(respelling);
    }
  }

  private Sighting classify(String text, Sighting otherwise) {
    if (Words.meansMissing(text)) {
      return Words.marksNoValue(text) && !text.equalsIgnoreCase("#N/A") ? errors : absent;
    } else if (Words.isBoolean(text)) {
      return booleans;
    }
    DateText date = DateText.of(text, false);
    if (date != null && calendar.observe(date, this::see)) {
      return dates;
    }
    return text.length() <= 7 && QUARTER.matcher(text).matches() ? quarters : otherwise;
  }

  private void see(Sighting sighting) {
    sighting.see(cells, row, column);
  }
}
