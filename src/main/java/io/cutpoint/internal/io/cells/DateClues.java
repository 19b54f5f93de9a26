package io.cutpoint.internal.io.cells;

import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.model.Notation.DateOrder;
import java.time.LocalDateTime;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the dates of one column say of their order, their century and their language. */
final class DateClues {
  private static final int MOST_NAMES = 200;

  final Sighting onlyDayFirst = new Sighting();
  final Sighting onlyMonthFirst = new Sighting();
  final Sighting eitherOrder = new Sighting();
  final Sighting shortYear = new Sighting();

  /** The two-digit years, and those that there are if the year comes first. */
  final BitSet shortYears = new BitSet();

  final BitSet leadingYears = new BitSet();
  final Set<String> monthNames = new LinkedHashSet<>();
  boolean orderMatters;
  boolean times;
  boolean days;

  /** By word, a language in which it is a month. */
  private final Map<String, Optional<MonthNames>> languages = new HashMap<>();

  /** Takes note of a date, and tells whether it exists in any order. */
  boolean observe(DateText date, Consumer<Sighting> see) {
    MonthNames names = date.namesMonth() ? languageOf(date.month()) : MonthNames.ENGLISH;
    if (names == null) {
      return false;
    }
    LocalDateTime dayFirst = date.resolve(DateOrder.DMY, Notation.USUAL_FIRST_YEAR, names);
    if (date.shape().leavesOrderOpen()) {
      LocalDateTime monthFirst = date.resolve(DateOrder.MDY, Notation.USUAL_FIRST_YEAR, names);
      if (dayFirst == null && monthFirst == null) {
        if (date.resolve(DateOrder.YMD, Notation.USUAL_FIRST_YEAR, names) == null) {
          return false;
        }
      } else if (dayFirst == null) {
        see.accept(onlyMonthFirst);
      } else if (monthFirst == null) {
        see.accept(onlyDayFirst);
      } else if (date.shape() == DateText.Shape.UNORDERED && !dayFirst.equals(monthFirst)) {
        see.accept(eitherOrder);
      }
      orderMatters = true;
      leadingYears.set(Integer.parseInt(date.day()));
    } else if (dayFirst == null) {
      return false;
    }
    if (date.hasShortYear()) {
      see.accept(shortYear);
      shortYears.set(Integer.parseInt(date.year()));
    }
    if (date.namesMonth()) {
      monthNames.add(date.month());
    }
    times |= date.hasTime();
    days |= date.hasDay();
    return true;
  }

  /** Whether the months have a language. One word before a number, as in Set 12, shows none. */
  boolean isCredible() {
    return MonthNames.ENGLISH.knows(monthNames)
        || ((days || monthNames.size() > 2) && !MonthNames.knowing(monthNames).isEmpty());
  }

  private @Nullable MonthNames languageOf(String word) {
    // A column with this many words before its numbers holds no dates.
    return languages.size() > MOST_NAMES && !languages.containsKey(word)
        ? null
        : languages
            .computeIfAbsent(word, first -> MonthNames.knowing(List.of(word)).stream().findFirst())
            .orElse(null);
  }
}
