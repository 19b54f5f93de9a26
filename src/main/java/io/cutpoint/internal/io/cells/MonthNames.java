package io.cutpoint.internal.io.cells;

import java.text.DateFormatSymbols;
import java.text.Normalizer;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The months' names in one language, from the JDK's locale data. */
final class MonthNames {
  private static final int SHORTEST = 3;
  private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036F.]");
  private static final Map<String, MonthNames> BY_LANGUAGE = new ConcurrentHashMap<>();
  static final MonthNames ENGLISH = of("en");

  /**
   * Loads when a name is not English, since that takes a moment. The most widely used come first.
   */
  private static final class All {
    static final List<MonthNames> LANGUAGES =
        Stream.concat(
                Arrays.stream(DateFormatSymbols.getAvailableLocales())
                    .map(Locale::getLanguage)
                    .filter(language -> language.length() == 2)
                    .collect(
                        Collectors.groupingBy(
                            language -> language, TreeMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                    .map(Map.Entry::getKey),
                Stream.of("de-AT"))
            .map(MonthNames::of)
            .toList();
  }

  private final String language;

  /** Every name and every start of one; 0 for a start that two months share. */
  private final Map<String, Integer> months = new HashMap<>();

  private MonthNames(String language) {
    this.language = language;
    Locale locale = Locale.forLanguageTag(language);
    Map<String, Integer> whole = new HashMap<>();
    for (Month month : Month.values()) {
      for (TextStyle style :
          List.of(
              TextStyle.FULL,
              TextStyle.FULL_STANDALONE,
              TextStyle.SHORT,
              TextStyle.SHORT_STANDALONE)) {
        // English needs no locale data, which takes a moment to load.
        String name =
            key(
                language.equals("en")
                    ? month.name()
                    : month.getDisplayName(style, locale).replaceFirst("^(de |d’)", ""));
        whole.put(name, month.getValue());
        for (int end = SHORTEST; end < name.length(); end++) {
          months.merge(
              name.substring(0, end),
              month.getValue(),
              (one, other) -> one.equals(other) ? one : 0);
        }
      }
    }
    months.putAll(whole);
    if (locale.getLanguage().equals("de")) {
      // Windows and SAS shorten März so.
      months.put("mrz", 3);
    }
  }

  static MonthNames of(String language) {
    return BY_LANGUAGE.computeIfAbsent(language, MonthNames::new);
  }

  /** The languages in which all of these are months; English alone if it is one. */
  static List<MonthNames> knowing(Collection<String> names) {
    return ENGLISH.knows(names)
        ? List.of(ENGLISH)
        : All.LANGUAGES.stream().filter(each -> each.knows(names)).toList();
  }

  String language() {
    return language;
  }

  boolean knows(Collection<String> names) {
    return names.stream().allMatch(name -> number(name) > 0);
  }

  /** From 1; 0 if it is no month. */
  int number(String name) {
    Integer known = months.get(name.toLowerCase(Locale.ROOT));
    return known != null ? known : months.getOrDefault(key(name), 0);
  }

  private static String key(String name) {
    return ACCENTS
        .matcher(
            Normalizer.normalize(
                name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT), Normalizer.Form.NFD))
        .replaceAll("");
  }
}
