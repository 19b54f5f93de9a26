package io.cutpoint.internal.io.cells;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.cutpoint.internal.model.Notation.DecimalMark;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a number as people write it: {@code 1,234.5}, {@code 1 234,5}, {@code (12)}, {@code
 * 12-}, {@code $5}, {@code R$ (5)}, {@code 7%}, {@code 1e-3}, {@code 12 kg}. It is reused from cell
 * to cell and describes the last one that it accepted.
 */
final class NumberScanner {
  private static final int LONGEST = 400;
  private static final int LONGEST_EXPONENT = 4;

  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  /** The number respelled as Java reads it. */
  private final char[] plain = new char[LONGEST + 16];

  private int length;
  private char[] chars = plain;
  private int at;
  private int end;

  private boolean negative;
  private boolean percent;
  private boolean marked;
  private boolean whole;
  private boolean leadingZero;
  private boolean infinite;
  private int integerDigits;
  private int exponent;
  private double shortMagnitude;
  private @Nullable String unit;
  private char currency;
  private boolean bracketed;
  private boolean unclosed;
  private boolean glued;

  boolean scan(String text, DecimalMark mark) {
    return scan(text.toCharArray(), 0, text.length(), mark);
  }

  boolean scan(char[] text, int from, int to, DecimalMark mark) {
    if (from == to || to - from > LONGEST) {
      return false;
    }
    return scanSimple(text, from, to, mark) || scanAny(text, from, to, mark);
  }

  /** Takes the usual cell, digits with perhaps a minus and a decimal mark, in one tight loop. */
  boolean scanSimple(char[] text, int from, int to, DecimalMark mark) {
    if (to - from > LONGEST) {
      return false;
    }
    int start = from + (text[from] == '-' ? 1 : 0);
    int markAt = to;
    int size = 0;
    long digits = 0;
    for (int i = start; i < to; i++) {
      char c = text[i];
      if (isPlainDigit(c)) {
        digits = 10 * digits + (c - '0');
      } else if (c == mark.symbol && markAt == to) {
        markAt = i;
        c = '.';
      } else {
        return false;
      }
      plain[size++] = c;
    }
    length = size;
    // Both operands are exact, so the quotient is the nearest double.
    shortMagnitude =
        size < POWERS_OF_TEN.length
            ? (double) digits / POWERS_OF_TEN[Math.max(0, to - markAt - 1)]
            : Double.NaN;
    negative = start > from;
    marked = markAt < to;
    whole = !marked;
    integerDigits = markAt - start;
    leadingZero = integerDigits > 1 && plain[0] == '0';
    percent = infinite = bracketed = glued = false;
    exponent = 0;
    currency = 0;
    unit = null;
    return integerDigits > 0;
  }

  private boolean scanAny(char[] text, int from, int to, DecimalMark mark) {
    chars = text;
    at = from;
    end = to;
    negative = percent = marked = leadingZero = infinite = bracketed = unclosed = glued = false;
    shortMagnitude = Double.NaN;
    whole = true;
    length = integerDigits = exponent = 0;
    currency = 0;
    unit = null;
    if (!isPlainDigit(text[from]) && !prefix()) {
      return isAccountingZero();
    }
    return infinite || (digits(mark) && (at == end || suffix()) && !unclosed);
  }

  /** Whether the cell was a currency's sign and a dash, which it then takes for 0. */
  private boolean isAccountingZero() {
    boolean isZero =
        at == end && negative && !bracketed && currency != 0 && currency != '\\' && unit == null;
    plain[0] = '0';
    length = integerDigits = 1;
    return isZero;
  }

  double value() {
    double magnitude = Double.isNaN(shortMagnitude) ? magnitude() : shortMagnitude;
    // Adding zero turns a negative zero into zero.
    return (negative ? -1.0 : 1.0) * magnitude + 0.0;
  }

  private double magnitude() {
    if (infinite) {
      return Double.POSITIVE_INFINITY;
    }
    int size = length;
    int shift = percent ? exponent - 2 : exponent;
    if (shift != 0) {
      String tail = "e" + shift;
      tail.getChars(0, tail.length(), plain, size);
      size += tail.length();
    }
    return JavaDoubleParser.parseDouble(plain, 0, size);
  }

  /** The exact value of a {@linkplain #isWhole whole} number. */
  BigDecimal wholeValue() {
    BigDecimal magnitude = new BigDecimal(plain, 0, integerDigits);
    return negative ? magnitude.negate() : magnitude;
  }

  /** Whether a point or comma occurs, so that the decimal mark matters. */
  boolean isMarked() {
    return marked;
  }

  /** Whether it is written without fraction, exponent or percent sign. */
  boolean isWhole() {
    return whole;
  }

  /** Whether it is whole but for a fraction of zeros, as pandas writes 12.0. */
  boolean isWholeInValue() {
    return !percent
        && !infinite
        && exponent == 0
        && IntStream.range(integerDigits + 1, length).allMatch(i -> plain[i] == '0');
  }

  boolean hasFraction() {
    return length > integerDigits;
  }

  boolean isPercent() {
    return percent;
  }

  /** Whether it looks like a code, such as 007. */
  boolean hasLeadingZero() {
    return leadingZero;
  }

  int integerDigits() {
    return integerDigits;
  }

  /** The word before or after the number, if any. */
  @Nullable String unit() {
    return unit;
  }

  /** The currency symbol, or 0. */
  char currency() {
    return currency;
  }

  /** Whether it is written as in a ledger: with a currency's sign, or negative in brackets. */
  boolean isAccounting() {
    return bracketed || currency != 0;
  }

  /** Whether letters stand right before the digits, as in a code such as A11. */
  boolean isGlued() {
    return glued;
  }

  private boolean prefix() {
    boolean signed = false;
    while (at < end) {
      char c = chars[at];
      if (!signed && c == '(') {
        negative = signed = bracketed = true;
        unclosed = chars[end - 1] != ')';
        end -= unclosed ? 0 : 1;
      } else if (!signed && (c == '+' || isMinus(c))) {
        negative = c != '+';
        signed = true;
      } else if (currency == 0 && (isCurrency(c) || c == '\\')) {
        // Japanese and Korean code pages keep the yen and the won where ASCII has the backslash.
        currency = c;
      } else if (Character.isLetter(c)) {
        if (unit != null || !word()) {
          return infinite;
        }
        continue;
      } else if (!Character.isSpaceChar(c)) {
        return true;
      }
      at++;
    }
    return false;
  }

  /** Reads infinity, or else tells whether it read a word as in {@code USD 12} and {@code R$12}. */
  private boolean word() {
    int start = at;
    while (at < end && Character.isLetter(chars[at])) {
      at++;
    }
    if (at == end) {
      if (at - start == 3 || at - start == 8) {
        String word = new String(chars, start, at - start).toLowerCase(Locale.ROOT);
        infinite = word.equals("inf") || word.equals("infinity");
        whole = false;
      }
      at = start;
      return false;
    }
    int letters = at;
    while (at < end && (isCurrency(chars[at]) || chars[at] == '.' || chars[at] == '/')) {
      at++;
    }
    glued = at < end && !Character.isSpaceChar(chars[at]) && !isCurrency(chars[letters]);
    unit = new String(chars, start, at - start);
    return true;
  }

  private boolean digits(DecimalMark mark) {
    int first = run();
    if (first > 0 && at < end && chars[at] != mark.symbol && !groups(first, mark)) {
      return false;
    }
    integerDigits = length;
    leadingZero = length > 1 && plain[0] == '0';
    int fraction = 0;
    if (at < end && narrow(chars[at]) == mark.symbol) {
      at++;
      plain[length++] = '.';
      marked = true;
      whole = false;
      fraction = run();
      // 1.250,- is a round amount, and no negative one.
      while (fraction == 0 && at < end && isMinus(chars[at])) {
        at++;
      }
    }
    if (first + fraction == 0) {
      return false;
    }
    if (at + 1 < end && (chars[at] == 'e' || chars[at] == 'E')) {
      exponent();
    }
    return true;
  }

  /** Reads groups of three digits, or of two as in the Indian 12,34,567. */
  private boolean groups(int first, DecimalMark mark) {
    char separator = chars[at];
    boolean grouping =
        separator == mark.grouping
            || separator == '\''
            || separator == '\u2019'
            || Character.isSpaceChar(separator);
    int last = -1;
    while (grouping && at + 1 < end && chars[at] == separator && digit(chars[at + 1]) >= 0) {
      boolean previousFits = last < 0 || last == 3 || (last == 2 && separator == ',' && first < 3);
      if (first > 3 || plain[0] == '0' || !previousFits) {
        return false;
      }
      at++;
      marked |= separator == mark.grouping;
      last = run();
    }
    return last < 0 || last == 3;
  }

  private void exponent() {
    boolean down = isMinus(chars[at + 1]);
    int start = down || chars[at + 1] == '+' ? at + 2 : at + 1;
    int next = start;
    int power = 0;
    while (next < end && next - start < LONGEST_EXPONENT && isPlainDigit(chars[next])) {
      power = 10 * power + chars[next++] - '0';
    }
    if (next > start) {
      at = next;
      exponent = down ? -power : power;
      whole = false;
    }
  }

  private boolean suffix() {
    for (; at < end; at++) {
      char c = narrow(chars[at]);
      if (c == '%' && !percent) {
        percent = true;
        whole = false;
      } else if (c == ')' && unclosed) {
        unclosed = false;
      } else if (isMinus(c) && !negative) {
        negative = true;
      } else if (currency == 0 && isCurrency(c)) {
        currency = c;
      } else if (!Character.isSpaceChar(c)) {
        return unit == null && (Character.isLetter(c) || c == '\u00B0') && trailingUnit();
      }
    }
    return true;
  }

  private boolean trailingUnit() {
    for (int i = at; i < end; i++) {
      if (digit(chars[i]) >= 0) {
        return false;
      }
    }
    unit = new String(chars, at, end - at);
    return true;
  }

  /** Copies a run of digits and returns how many there were. */
  private int run() {
    int start = at;
    int next = start;
    int size = length;
    for (int digit; next < end && (digit = digit(chars[next])) >= 0; next++) {
      plain[size++] = (char) ('0' + digit);
    }
    at = next;
    length = size;
    return next - start;
  }

  private static int digit(char c) {
    if (isPlainDigit(c)) {
      return c - '0';
    }
    return c > 0x7f && Character.isDigit(c) ? Character.digit(c, 10) : -1;
  }

  private static boolean isPlainDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Maps the full-width forms of East Asian keyboards to ASCII. */
  private static char narrow(char c) {
    return c >= '\uFF01' && c <= '\uFF5E' ? (char) (c - 0xfee0) : c;
  }

  private static boolean isMinus(char c) {
    return narrow(c) == '-' || c == '\u2212' || c == '\u2013';
  }

  private static boolean isCurrency(char c) {
    return Character.getType(c) == Character.CURRENCY_SYMBOL;
  }
}
