package io.cutpoint.internal.cli;

import io.cutpoint.internal.util.Decimals;
import java.io.IOException;
import java.io.Writer;
import java.lang.Character.UnicodeScript;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A table for people. The first rows set the column widths; the rest stream. */
final class AlignedTable implements RowPrinter {
  private static final int MEASURED_ROWS = 1000;
  private static final int WIDEST_COLUMN = 80;
  private static final int LONGEST_EXACT_DIGITS = 10;
  private static final int ROUNDED_DIGITS = 6;
  private static final Set<UnicodeScript> WIDE_SCRIPTS =
      Set.of(
          UnicodeScript.HAN, UnicodeScript.HANGUL, UnicodeScript.HIRAGANA, UnicodeScript.KATAKANA);

  private final Writer out;
  private final int[] widths;
  private final boolean[] numeric;
  private final List<List<String>> waiting = new ArrayList<>();
  private boolean started;

  AlignedTable(List<String> header, Writer out) {
    this.out = out;
    widths = new int[header.size()];
    numeric = new boolean[header.size()];
    waiting.add(header);
  }

  @Override
  public void print(List<? extends @Nullable Object> row) throws IOException {
    List<String> cells = new ArrayList<>();
    for (Object value : row) {
      numeric[cells.size()] |= value instanceof Number;
      cells.add(Objects.toString(Decimals.spelled(rounded(value)), ""));
    }
    if (started) {
      write(cells);
    } else {
      waiting.add(cells);
      if (waiting.size() > MEASURED_ROWS) {
        start();
      }
    }
  }

  @Override
  public void finish() throws IOException {
    if (!started) {
      start();
    }
    out.flush();
  }

  /** Shortens computed fractions, but leaves whole digits and typed values such as bounds alone. */
  private static @Nullable Object rounded(@Nullable Object value) {
    if (value instanceof BigDecimal number) {
      return shortened(number);
    }
    if (value instanceof Double number && Double.isFinite(number)) {
      return shortened(BigDecimal.valueOf(number)).doubleValue();
    }
    return value;
  }

  private static BigDecimal shortened(BigDecimal number) {
    if (number.precision() <= LONGEST_EXACT_DIGITS || number.scale() <= 2) {
      return number;
    }
    int digits = Math.max(ROUNDED_DIGITS, number.precision() - number.scale() + 2);
    return number.round(new MathContext(digits)).stripTrailingZeros();
  }

  private void start() throws IOException {
    started = true;
    List<String> rule = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      for (List<String> cells : waiting) {
        for (String line : lines(cells.get(i))) {
          widths[i] = Math.max(widths[i], Math.min(width(line), WIDEST_COLUMN));
        }
      }
      rule.add("-".repeat(widths[i]));
    }
    waiting.add(1, rule);
    for (List<String> cells : waiting) {
      write(cells);
    }
    waiting.clear();
  }

  private void write(List<String> cells) throws IOException {
    List<List<String>> columns = cells.stream().map(AlignedTable::lines).toList();
    int height = Math.max(1, columns.stream().mapToInt(List::size).max().orElse(0));
    for (int level = 0; level < height; level++) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < columns.size(); i++) {
        String text = level < columns.get(i).size() ? columns.get(i).get(level) : "";
        String padding = " ".repeat(Math.max(0, widths[i] - width(text)));
        line.append(numeric[i] ? padding + text : text + padding).append("  ");
      }
      out.append(line.toString().stripTrailing()).append('\n');
    }
  }

  private static List<String> lines(String cell) {
    return cell.lines().map(Console::printable).toList();
  }

  private static int width(String text) {
    return text.codePoints()
        .map(c -> c > 0x10ff && WIDE_SCRIPTS.contains(UnicodeScript.of(c)) ? 2 : 1)
        .sum();
  }
}
