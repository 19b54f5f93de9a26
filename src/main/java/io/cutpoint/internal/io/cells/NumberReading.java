package io.cutpoint.internal.io.cells;

import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.model.Notation.DecimalMark;
import io.cutpoint.internal.util.Errors;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Settles the decimal mark and the unit of a column of numbers. */
final class NumberReading {
  private static final String PERCENT = "%";

  private final SurveyedColumn column;
  private final TypeClues seen;

  NumberReading(SurveyedColumn column) {
    this.column = column;
    this.seen = column.seen;
  }

  /**
   * Whether the word beside the numbers is a currency. TOP 10 and RM1 are too plain to be amounts.
   */
  static boolean isMoney(TypeClues seen) {
    if (!seen.numbersWithUnit.seen() || seen.otherUnit.seen()) {
      return false;
    }
    boolean areAmounts =
        seen.fractions
            || seen.eitherMarkWithComma.seen()
            || seen.onlyPoint.seen()
            || seen.onlyComma.seen()
            || (!seen.glued && seen.distinctTexts() > TextReading.FEW_CATEGORIES);
    return Currencies.hasSign(seen.unit)
        || (seen.currency != 0 && seen.unit.matches("(?!MM|BN)[A-Z]{2,3}"))
        || (areAmounts
            && seen.numbersWithUnit.count > seen.words.count
            && Currencies.isName(seen.unit));
  }

  static boolean allowsUnit(SurveyedColumn column) {
    return column.isForced() || column.remembered().unit() != null || isMoney(column.seen);
  }

  Notation settle() {
    DecimalMark mark = decimalMark();
    if (seen.otherUnit.seen() && allowsUnit(column)) {
      throw column.differs(seen.otherUnit, "has another unit than", seen.numbersWithUnit);
    } else if (!column.isForced()) {
      checkScale();
    }
    String unit =
        seen.percent.seen()
            ? PERCENT
            : !seen.unit.isEmpty() && allowsUnit(column)
                ? seen.unit
                : seen.currency == 0 ? null : String.valueOf(seen.currency);
    if (column.fitted != null && column.forced == null) {
      compareUnits(unit, column.fitted.unit());
    }
    // A plain point is not worth keeping: it says nothing of a later file's 1.234.
    boolean isPlain =
        mark == DecimalMark.POINT
            && column.given.decimal() == null
            && !seen.eitherMarkWithComma.seen();
    return Notation.ofNumbers(isPlain ? null : mark, unit);
  }

  private void checkScale() {
    if (seen.percent.seen() && seen.notPercent.seen()) {
      throw column.error(
          seen.percent,
          "is a percentage, but %s on line %d is not; %s reads 5%% as 0.05 and 5 as 5"
              .formatted(
                  seen.notPercent.quoted(), seen.notPercent.line, column.typeFlag("number")));
    } else if (seen.otherCurrency.seen()) {
      throw column.error(
          seen.otherCurrency,
          "is in another currency than the cells above it; convert them, or ignore the symbols with "
              + column.typeFlag("number"));
    }
  }

  private void compareUnits(@Nullable String unit, @Nullable String fitted) {
    if (unit != null && fitted != null && !TypeClues.isSameUnit(unit, fitted)) {
      throw column.error(
          seen.numbersWithUnit.seen() ? seen.numbersWithUnit : seen.numbers,
          "is in %s, but the model was fitted on %s; convert the values, or ignore the unit with %s"
              .formatted(Errors.quote(unit), Errors.quote(fitted), column.typeFlag("number")));
    } else if (PERCENT.equals(fitted) && unit == null && seen.notPercent.seen()) {
      column.note(
          seen.notPercent,
          "has no percent sign, as the model's values had; 5% was read as 0.05, and 5 is read as 500%");
    } else if (PERCENT.equals(unit) && fitted == null) {
      column.note(
          seen.percent, "has a percent sign, which the model's values had not; 5% is read as 0.05");
    }
  }

  /** The flag decides, then the column's cells, then the model, then the other columns. */
  private DecimalMark decimalMark() {
    DecimalMark given = column.given.decimal();
    DecimalMark fitted = column.remembered().decimal();
    if (given != null) {
      return given;
    } else if (seen.onlyPoint.seen() && seen.onlyComma.seen()) {
      throw seen.onlyComma.line > seen.onlyPoint.line
          ? column.differs(seen.onlyComma, "has another decimal mark than", seen.onlyPoint)
          : column.differs(seen.onlyPoint, "has another decimal mark than", seen.onlyComma);
    } else if (seen.onlyComma.seen() || seen.onlyPoint.seen()) {
      return seen.onlyComma.seen() ? DecimalMark.COMMA : DecimalMark.POINT;
    } else if (fitted != null
        && column.survey.columnsOfNumbers().noneMatch(NumberReading::contradictsModel)) {
      return fitted;
    } else if (seen.eitherMarkWithPoint.seen() || seen.eitherMarkWithComma.seen()) {
      return likeliestMark();
    }
    // Whole numbers keep the file's comma, in case a later file has fractions.
    return isInFile(clues -> clues.onlyComma) && !isInFile(clues -> clues.onlyPoint)
        ? DecimalMark.COMMA
        : DecimalMark.POINT;
  }

  private boolean isInFile(Function<TypeClues, Sighting> kind) {
    return column.survey.columnsOfNumbers().anyMatch(other -> kind.apply(other.seen).seen());
  }

  /** Whether a column shows that this file is written otherwise than the model's. */
  private static boolean contradictsModel(SurveyedColumn other) {
    return other.fitted != null
        && (other.fitted.decimal() == DecimalMark.COMMA
                ? other.seen.onlyPoint
                : other.seen.onlyComma)
            .seen();
  }

  /** For cells such as 1.234 or 1,234: the other columns decide, or else the delimiter. */
  private DecimalMark likeliestMark() {
    boolean withPoint = seen.eitherMarkWithPoint.seen();
    boolean withComma = seen.eitherMarkWithComma.seen();
    boolean points = isInFile(clues -> clues.onlyPoint);
    boolean commas = isInFile(clues -> clues.onlyComma);
    char delimiter = column.survey.delimiter;
    if (points && !commas) {
      return DecimalMark.POINT;
    }
    if (commas && !points && (delimiter != ',' || !withPoint)) {
      return DecimalMark.COMMA;
    }
    // Few amounts have three decimals.
    boolean isAmount = seen.currency != 0 || isMoney(seen);
    if (!withComma && (delimiter == ',' ? points || !commas : delimiter != ';' && !commas)) {
      if (isAmount) {
        column.note(
            seen.eitherMarkWithPoint,
            "is read as a fraction; --decimal comma reads it as thousands");
      }
      return DecimalMark.POINT;
    }
    if (delimiter == ',' && !commas) {
      column.note(
          seen.eitherMarkWithComma,
          "is read with a thousands comma; --decimal comma reads it as a fraction");
      return DecimalMark.POINT;
    }
    throw column.error(
        withComma ? seen.eitherMarkWithComma : seen.eitherMarkWithPoint,
        "could have a decimal mark or a thousands separator; name the file's decimal mark with"
            + " --decimal point or --decimal comma");
  }
}
