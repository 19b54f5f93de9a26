package io.cutpoint.internal.model;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.sketch.SpecialGroup;
import io.cutpoint.internal.util.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some of a variable's values: an interval, a group of categories or of special codes, or the
 * missing ones.
 *
 * @param lower inclusive; null if unbounded or not an interval
 * @param categories the categories, or special or missing codes, of a categorical variable
 * @param codes the special or missing codes of a numerical variable
 * @param name what the user calls it; null if its contents name it
 * @param joined the other, special and missing parts that were joined to it, and so are no bins
 * @param neutral whether its WoE is held at 0
 */
public record Part(
    BinKind kind,
    @Nullable Double lower,
    @Nullable Double upper,
    List<String> categories,
    List<Double> codes,
    @Nullable String name,
    List<Part> joined,
    boolean neutral) {
  static final Part MISSING = of(BinKind.MISSING, List.of());

  private static final int CATEGORIES_IN_LABEL = 100;

  public Part {
    categories = List.copyOf(categories);
    codes = List.copyOf(codes);
    joined = List.copyOf(joined);
  }

  public static Part interval(@Nullable Double lower, @Nullable Double upper) {
    return new Part(BinKind.INTERVAL, lower, upper, List.of(), List.of(), null, List.of(), false);
  }

  /** The intervals that ascending splits make. */
  public static List<Part> intervals(List<Double> splits) {
    List<Part> parts = new ArrayList<>();
    for (int i = 0; i <= splits.size(); i++) {
      parts.add(
          interval(i == 0 ? null : splits.get(i - 1), i == splits.size() ? null : splits.get(i)));
    }
    return parts;
  }

  public static Part of(BinKind kind, List<String> categories) {
    return new Part(kind, null, null, categories, List.of(), null, List.of(), false);
  }

  /**
   * A group of special codes.
   *
   * @param numberType the type of a numerical variable's codes; null to keep them as categories
   */
  public static Part special(SpecialGroup group, @Nullable ValueType numberType) {
    List<String> texts = numberType == null ? group.codes() : List.of();
    List<Double> numbers = numberType == null ? List.of() : group.numbers(numberType);
    return new Part(BinKind.SPECIAL, null, null, texts, numbers, group.name(), List.of(), false);
  }

  /** With more categories, which then name it. */
  public Part plus(List<String> more) {
    return of(kind, Stream.concat(categories.stream(), more.stream()).toList()).withJoined(joined);
  }

  public Part withJoined(List<Part> newJoined) {
    return new Part(kind, lower, upper, categories, codes, name, newJoined, neutral);
  }

  public Part withNeutral(boolean isNeutral) {
    return new Part(kind, lower, upper, categories, codes, name, joined, isNeutral);
  }

  /** This part alone, and then the parts that were joined to it. */
  public List<Part> members() {
    return joined.isEmpty()
        ? List.of(this)
        : Stream.concat(Stream.of(withJoined(List.of())), joined.stream()).toList();
  }

  /** Whether it is of this kind, or one that was joined to it is. */
  public boolean holds(BinKind wanted) {
    return members().stream().anyMatch(member -> member.kind == wanted);
  }

  /** Whether it is the missing part, and takes values such as -999 beside NULL. */
  public boolean listsMissingValues() {
    return kind == BinKind.MISSING && !(categories.isEmpty() && codes.isEmpty());
  }

  /**
   * With these values in the missing part, be that itself or a joined one, and in no special one.
   */
  Part withMissing(List<String> texts, List<Double> numbers) {
    boolean isMissing = kind == BinKind.MISSING;
    boolean isSpecial = kind == BinKind.SPECIAL;
    return new Part(
        kind,
        lower,
        upper,
        isMissing
            ? texts
            : categories.stream().filter(text -> !isSpecial || !texts.contains(text)).toList(),
        isMissing ? numbers : codes.stream().filter(code -> !numbers.contains(code)).toList(),
        name,
        joined.stream().map(member -> member.withMissing(texts, numbers)).toList(),
        neutral);
  }

  public String label(ValueType type) {
    return ownLabel(type) + labelOfJoined(joined);
  }

  public static String labelOfJoined(List<Part> joined) {
    StringBuilder label = new StringBuilder();
    joined.forEach(member -> label.append(" + ").append(member.ownLabel(ValueType.TEXT)));
    return label.toString();
  }

  private String ownLabel(ValueType type) {
    if (name != null) {
      return name;
    }
    return switch (kind) {
      case INTERVAL ->
          (lower == null ? "(-inf" : "[" + bound(type, lower))
              + ", "
              + (upper == null ? "inf" : bound(type, upper))
              + ")";
      case CATEGORIES -> listOfCategories();
      case OTHER -> "Other";
      case SPECIAL -> "Special";
      case MISSING -> "Missing";
    };
  }

  /** A stored label that spells out contents is derived again, so that it cannot be untrue. */
  public static @Nullable String nameIn(BinKind kind, String label) {
    boolean derived =
        switch (kind) {
          case INTERVAL -> (label.startsWith("[") || label.startsWith("(")) && label.endsWith(")");
          case CATEGORIES -> label.startsWith("{") && label.endsWith("}");
          case OTHER, MISSING -> label.equals(of(kind, List.of()).label(ValueType.TEXT));
          case SPECIAL -> false;
        };
    return derived ? null : label;
  }

  /** Whether its label ends with a count of the categories that it leaves out. */
  public boolean isLabelCutShort() {
    return kind == BinKind.CATEGORIES
        && name == null
        && joined.isEmpty()
        && categories.size() > CATEGORIES_IN_LABEL;
  }

  private String listOfCategories() {
    int shown = Math.min(categories.size(), CATEGORIES_IN_LABEL);
    String rest = shown == categories.size() ? "" : " and " + (categories.size() - shown) + " more";
    return "{" + String.join(", ", categories.subList(0, shown)) + rest + "}";
  }

  /** A bound as labels spell it. */
  public static String bound(ValueType type, double split) {
    return type.isTemporal() ? Values.text(type, split) : Decimals.text(type.written(split));
  }
}
