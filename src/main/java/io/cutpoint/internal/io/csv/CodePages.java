package io.cutpoint.internal.io.csv;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import com.ibm.icu.text.UnicodeSet;
import com.ibm.icu.util.LocaleData;
import com.ibm.icu.util.ULocale;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.Character.UnicodeScript;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the code page of text that is not Unicode. ICU's detector needs prose, and a table may have
 * only a few names. So each code page is first held against ICU's alphabets of the languages that
 * use it, and the detector chooses among those that fit.
 */
public final class CodePages {
  private static final int SAMPLE_BYTES = 1 << 15;
  private static final int LONGEST_CELL = 1 << 10;

  /** What a letter costs that only another language of the code page has. A wrong one costs 1. */
  private static final double FOREIGN = 0.3;

  /** Less than this much of the detector's confidence, in percent, settles nothing. */
  private static final int CLEAR_LEAD = 10;

  /**
   * Turkish has its own letters in their places, and is the likelier unless the rest says
   * otherwise.
   */
  private static final String ICELANDIC = "ðþýÐÞÝ";

  private static final String SYMBOLS = "€£¥¢§°±²³µ×·©®™ºª«»‘’‚“”„–—…•´½¼¾№¡¿\u00A0";

  /**
   * @param detected what the detector calls it and its near relatives
   */
  private record Page(String name, String detected, String languages) {}

  /** The commoner come first, and win a tie. */
  private static final List<Page> PAGES =
      List.of(
          new Page("windows-1252", "windows-1252 ISO-8859-1", "de fr es pt it nl sv da nb fi ca"),
          new Page("windows-1250", "windows-1250 ISO-8859-2", "pl cs sk hu hr sl ro"),
          new Page("windows-1251", "windows-1251", "ru uk bg sr be mk"),
          new Page("windows-1254", "windows-1254 ISO-8859-9", "tr"),
          new Page("windows-1257", "", "lt lv et"),
          new Page("windows-1253", "windows-1253 ISO-8859-7", "el"),
          new Page("windows-1255", "windows-1255 ISO-8859-8 ISO-8859-8-I", "he"),
          new Page("windows-1256", "windows-1256", "ar fa"),
          new Page("windows-31j", "Shift_JIS", "ja"),
          new Page("x-windows-949", "EUC-KR", "ko"),
          new Page("GB18030", "GB18030", "zh"),
          new Page("x-windows-950", "Big5", "zh_Hant"),
          new Page("EUC-JP", "EUC-JP", "ja"),
          new Page("x-windows-874", "", "th"),
          new Page("ISO-8859-2", "ISO-8859-2", "pl cs sk hu hr sl"),
          new Page("KOI8-R", "KOI8-R", "ru"),
          new Page("IBM866", "", "ru"),
          new Page("IBM850", "", "de fr es pt it sv da"),
          new Page("x-MacRoman", "", "de fr es pt it sv da"));

  /**
   * @param example the first cell that is not ASCII
   */
  record Guess(Charset charset, String example) {
    boolean isWestern() {
      return charset.name().equals(PAGES.get(0).name());
    }
  }

  private record Fit(Page page, String text, double cost) {}

  private CodePages() {}

  /**
   * The encoding that people mean by a name. Windows writes more characters than the standards
   * have.
   */
  public static Charset named(String name) {
    return Charset.forName(
        switch (name.toLowerCase(Locale.ROOT).replaceAll("[-_]", "")) {
          case "shiftjis", "sjis", "cp932" -> "windows-31j";
          case "gb2312" -> "GBK";
          case "euckr", "cp949" -> "x-windows-949";
          case "big5", "cp950" -> "x-windows-950";
          case "tis620", "cp874" -> "x-windows-874";
          case "utf8sig", "utf8bom", "cp65001" -> "UTF-8";
          default -> name;
        });
  }

  /** Null if the text fits none. */
  static @Nullable Guess guess(InputStream in) throws IOException {
    byte[] sample = sample(new BufferedInputStream(in));
    List<Fit> fits =
        PAGES.stream()
            .filter(page -> Charset.isSupported(page.name()))
            .map(page -> fit(page, sample))
            .toList();
    double least = fits.stream().mapToDouble(Fit::cost).min().orElseThrow();
    if (least > 1.5 * FOREIGN) {
      return null;
    }
    CharsetMatch[] matches = new CharsetDetector().setText(sample).detectAll();
    List<Fit> close = fits.stream().filter(fit -> fit.cost() <= 1.2 * least + 0.01).toList();
    Fit best = close.get(0);
    for (Fit fit : close) {
      if (confidence(fit, matches)
              >= confidence(best, matches) + CLEAR_LEAD * (best.page().equals(PAGES.get(0)) ? 2 : 1)
          && confidence(fit, matches) > 2 * CLEAR_LEAD) {
        best = fit;
      }
    }
    return new Guess(
        Charset.forName(best.page().name()), best.text().lines().findFirst().orElse("").strip());
  }

  private static int confidence(Fit fit, CharsetMatch[] matches) {
    List<String> names = List.of(fit.page().detected().split(" ", -1));
    return Arrays.stream(matches)
        .filter(match -> names.contains(match.getName()))
        .mapToInt(CharsetMatch::getConfidence)
        .max()
        .orElse(0);
  }

  /**
   * The different cells that are not ASCII, one to a line. No code page hides these delimiters in a
   * character.
   */
  private static byte[] sample(InputStream in) throws IOException {
    Set<ByteBuffer> seen = new HashSet<>();
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    ByteArrayOutputStream cell = new ByteArrayOutputStream();
    boolean ascii = true;
    for (int b = 0; b >= 0 && sample.size() < SAMPLE_BYTES; ) {
      b = in.read();
      if (b >= ' '
          && b != ','
          && b != ';'
          && b != '"'
          && (b != ' ' || cell.size() < LONGEST_CELL)
          && cell.size() < SAMPLE_BYTES) {
        cell.write(b);
        ascii &= b < 0x80;
        continue;
      }
      if (!ascii && seen.add(ByteBuffer.wrap(cell.toByteArray()))) {
        cell.writeTo(sample);
        sample.write('\n');
      }
      cell.reset();
      ascii = true;
    }
    return sample.toByteArray();
  }

  /**
   * The cost is the mean over the characters that are not ASCII, in the language that suits best.
   */
  private static Fit fit(Page page, byte[] sample) {
    String text = new String(sample, Charset.forName(page.name()));
    List<UnicodeSet> alphabets =
        Arrays.stream(page.languages().split(" ", -1)).map(CodePages::alphabet).toList();
    int[] places = IntStream.range(0, text.length()).filter(i -> text.charAt(i) >= 0x80).toArray();
    double[] costs = new double[alphabets.size()];
    for (int place : places) {
      char c = text.charAt(place);
      double odd = oddness(text, place);
      double foreign =
          !Character.isLetter(c)
              ? 0
              : isHan(c)
                      || ICELANDIC.indexOf(c) >= 0
                      || alphabets.stream().anyMatch(other -> other.contains(c))
                  ? FOREIGN
                  : 1;
      for (int i = 0; i < costs.length; i++) {
        costs[i] += odd + (alphabets.get(i).contains(c) ? 0 : foreign);
      }
    }
    double cost = Arrays.stream(costs).min().orElseThrow() / Math.max(1, places.length);
    // Western files often mix languages, and are the commonest.
    return new Fit(
        page,
        text,
        text.contains("\uFFFD")
            ? Double.POSITIVE_INFINITY
            : page.equals(PAGES.get(0)) ? 0.6 * cost : cost);
  }

  private static UnicodeSet alphabet(String language) {
    UnicodeSet letters =
        new UnicodeSet(
            LocaleData.getExemplarSet(new ULocale(language), UnicodeSet.CASE_INSENSITIVE));
    // The code pages have Romanian's letters only with a cedilla.
    return language.equals("ro") ? letters.addAll("şŞţŢ") : letters;
  }

  /** How unlike writing a character is, where it stands. */
  private static double oddness(String text, int place) {
    char c = text.charAt(place);
    char before = place == 0 ? ' ' : text.charAt(place - 1);
    char after = place + 1 == text.length() ? ' ' : text.charAt(place + 1);
    if (Character.getType(c) == Character.NON_SPACING_MARK) {
      return before >= 0x80 ? 0 : 1;
    } else if (!Character.isLetter(c)) {
      boolean isWide = (c >= '\u3000' && c <= '\u33FF') || c >= '\uFF00';
      boolean inWord = Character.isLetter(after) && "’´«“„‘¡¿–—·°\u00A0".indexOf(c) < 0;
      boolean endsWord = Character.isLetter(before) && "£¥¢§±µ¼½¾".indexOf(c) >= 0;
      return isWide || (SYMBOLS.indexOf(c) >= 0 && !inWord && !endsWord) ? 0 : 1.5;
    } else if (UnicodeScript.of(c) != UnicodeScript.LATIN) {
      boolean isMixed = isAsciiLetter(before) || isAsciiLetter(after);
      return (isMixed ? 1 : 0)
          + (Character.isLowerCase(before) && Character.isUpperCase(c) ? 1 : 0);
    }
    return (isInLatinWord(text, place) ? 0 : Character.isLetter(before) ? 1 : FOREIGN)
        + (Character.isLowerCase(before) && Character.isUpperCase(c) ? 1 : 0);
  }

  /** Latin words have plain letters near each accented one; other scripts, misread, have none. */
  private static boolean isInLatinWord(String text, int place) {
    for (int step : new int[] {-1, 1}) {
      for (int i = place + step;
          Math.abs(i - place) <= 3
              && i >= 0
              && i < text.length()
              && Character.isLetter(text.charAt(i));
          i += step) {
        if (text.charAt(i) < 0x80) {
          return true;
        }
      }
    }
    return false;
  }

  /** Alphabets list only the commonest of these. */
  private static boolean isHan(char c) {
    return Character.isIdeographic(c);
  }

  private static boolean isAsciiLetter(char c) {
    return c < 0x80 && Character.isLetter(c);
  }
}
