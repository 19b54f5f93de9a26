package io.cutpoint.internal.model;

import io.cutpoint.internal.util.Named;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a file spelled a variable's values, so that later files are read alike. Whatever is null was
 * plain, or never came up.
 *
 * @param missing the spellings of a missing value
 * @param firstYear the first of the hundred years that two digits name
 * @param months the language of the months' names
 * @param unit what stood beside the numbers: a percent sign, a currency or a word
 * @param forced whether the user named the type
 * @param straysMissing whether all that is not of the type was read as missing
 * @param ownMissing the spellings that were given for this column alone
 */
public record Notation(
    List<String> missing,
    @Nullable DecimalMark decimal,
    @Nullable DateOrder dates,
    @Nullable Integer firstYear,
    @Nullable String months,
    @Nullable String unit,
    boolean forced,
    boolean straysMissing,
    List<String> ownMissing) {
  public static final Notation PLAIN =
      new Notation(List.of(), null, null, null, null, null, false, false);

  /** As in POSIX. */
  public static final int USUAL_FIRST_YEAR = 1969;

  /** What separates a number's fraction. The other mark may then group thousands. */
  public enum DecimalMark implements Named {
    POINT('.', ','),
    COMMA(',', '.');

    public final char symbol;
    public final char grouping;

    DecimalMark(char symbol, char grouping) {
      this.symbol = symbol;
      this.grouping = grouping;
    }
  }

  /** How to read a date such as 01/02/03. */
  public enum DateOrder implements Named {
    DMY,
    MDY,
    YMD
  }

  public Notation {
    missing = List.copyOf(missing);
  }

  public Notation(
      List<String> missing,
      @Nullable DecimalMark decimal,
      @Nullable DateOrder dates,
      @Nullable Integer firstYear,
      @Nullable String months,
      @Nullable String unit,
      boolean forced,
      boolean straysMissing) {
    this(missing, decimal, dates, firstYear, months, unit, forced, straysMissing, List.of());
  }

  public Notation withOwnMissing(List<String> texts) {
    return new Notation(
        missing, decimal, dates, firstYear, months, unit, forced, straysMissing, texts);
  }

  public static Notation ofNumbers(@Nullable DecimalMark decimal, @Nullable String unit) {
    return new Notation(List.of(), decimal, null, null, null, unit, false, false);
  }

  public static Notation ofDates(
      @Nullable DateOrder dates, @Nullable Integer firstYear, @Nullable String months) {
    return new Notation(List.of(), null, dates, firstYear, months, null, false, false);
  }

  public Notation with(List<String> newMissing, boolean isForced, boolean areStraysMissing) {
    return new Notation(
        newMissing, decimal, dates, firstYear, months, unit, isForced, areStraysMissing);
  }

  /** Whether a reader that knows nothing of it could take the same cells for other values. */
  public boolean changesValues() {
    return decimal == DecimalMark.COMMA
        || dates == DateOrder.YMD
        || (firstYear != null && firstYear != USUAL_FIRST_YEAR);
  }
}
