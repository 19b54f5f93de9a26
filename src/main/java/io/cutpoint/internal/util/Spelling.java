package io.cutpoint.internal.util;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a user meant. */
public final class Spelling {
  private static final int COMPARED_LENGTH = 64;
  private static final int LISTED_NAMES = 8;

  /** A near miss has less than this share of its and the name's letters to itself. */
  private static final double NEAR = 0.3;

  private Spelling() {}

  /** The name spelled exactly so, or else the only one that differs from it in case alone. */
  public static Optional<String> match(String wanted, Collection<String> names) {
    if (names.contains(wanted)) {
      return Optional.of(wanted);
    }
    List<String> alike = names.stream().filter(wanted::equalsIgnoreCase).toList();
    return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
  }

  /** The text without differences of case and character width. */
  public static String fold(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  /** A clause such as {@code ; did you mean "bins"?} for a near miss, or else some of the names. */
  public static String suggestion(String wrong, Collection<String> names) {
    String nearest = null;
    double least = NEAR;
    for (String name : names) {
      String a = comparable(wrong);
      String b = comparable(name);
      double distance = editDistance(a, b) / (a.length() + b.length() + 1.0);
      if (distance < least) {
        least = distance;
        nearest = name;
      }
    }
    if (nearest != null) {
      return "; did you mean " + Errors.quote(nearest) + "?";
    }
    return names.isEmpty() ? "" : "; choose from " + list(names);
  }

  /** The first few names in quotes, and how many more there are. */
  public static String list(Collection<String> names) {
    String first = names.stream().limit(LISTED_NAMES).map(Errors::quote).collect(joining(", "));
    return first
        + (names.size() > LISTED_NAMES ? " and " + (names.size() - LISTED_NAMES) + " more" : "");
  }

  private static String comparable(String name) {
    return name.substring(0, Math.min(name.length(), COMPARED_LENGTH)).toLowerCase(Locale.ROOT);
  }

  /** Insertions and deletions cost 1 and a replacement 2, so a shortened name finds its whole. */
  private static int editDistance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 2);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
