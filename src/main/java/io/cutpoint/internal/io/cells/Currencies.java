package io.cutpoint.internal.io.cells;

import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.Currency;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells a currency from another unit, by the JDK's locale data. */
final class Currencies {
  private static final int LONGEST = 5;

  /** Loads when it is first asked, since that takes a moment. */
  private static final class Local {
    static final Set<String> SYMBOLS =
        Arrays.stream(DecimalFormatSymbols.getAvailableLocales())
            .filter(locale -> locale.getCountry().length() == 2)
            .map(
                locale -> withoutStop(DecimalFormatSymbols.getInstance(locale).getCurrencySymbol()))
            .collect(Collectors.toSet());
  }

  private Currencies() {}

  /** As R$ and US$ have. */
  static boolean hasSign(String unit) {
    return unit.length() <= LONGEST
        && unit.chars().anyMatch(c -> Character.getType(c) == Character.CURRENCY_SYMBOL);
  }

  /**
   * A code such as CHF, or a symbol such as zł. Of single letters only the rand's counts: K is also
   * a thousand.
   */
  static boolean isName(String unit) {
    String name = withoutStop(unit);
    return name.length() <= LONGEST
        && (name.length() > 1 || name.equals("R"))
        && (Currency.getAvailableCurrencies().stream()
                .anyMatch(each -> each.getCurrencyCode().equals(name))
            || Local.SYMBOLS.contains(name));
  }

  private static String withoutStop(String symbol) {
    return symbol.replaceFirst("\\.$", "");
  }
}
