package io.cutpoint.internal.engine.file;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Holds a column against the one that a variable was fitted on. It looks for the marks of a wrong
 * export, and leaves drift to the PSI.
 */
final class InputCheck {
  /** With fewer values than this, only all of them together are evidence. */
  private static final int FEW = 20;

  private static final int REMEMBERED = 10_000;

  private final Variable variable;
  private final Set<String> categories;
  private final Map<String, String> byLooseSpelling = new HashMap<>();
  private final Map<String, Optional<String>> nearMatches = new LinkedHashMap<>();
  private final Set<Double> codes = new HashSet<>();
  private final boolean hasScale;
  private final double[] splits;
  private final double min;
  private final double max;
  private long rows;
  private long missing;
  private long misspelled;

  // Of the values that are neither 0 nor a special code, since those are the same on any scale.
  private long values;
  private long outside;
  private long inFirstBin;
  private long inLastBin;
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  InputCheck(Variable variable, Set<String> categories) {
    this.variable = variable;
    this.categories = categories;
    categories.forEach(category -> byLooseSpelling.put(loosely(category), category));
    variable.partition().apart().parts().forEach(part -> codes.addAll(part.codes()));
    // Later dates are what a new file should have.
    hasScale =
        !variable.domain().categorical()
            && variable.domain().type() != null
            && !variable.unit().isTemporal();
    splits = variable.partition().splits();
    min = variable.statistics().getOrDefault(Statistic.MIN, Double.NaN);
    max = variable.statistics().getOrDefault(Statistic.MAX, Double.NaN);
  }

  void observe(Column column, int size) {
    rows += size;
    for (int row = 0; row < size; row++) {
      if (column.isMissing(row)) {
        missing++;
      } else if (column.type() == ValueType.TEXT) {
        observe(Objects.requireNonNull(column.texts()[row]));
      } else if (hasScale) {
        observe(column.numbers()[row]);
      }
    }
  }

  private void observe(double value) {
    if (value != 0 && (codes.isEmpty() || !codes.contains(value))) {
      values++;
      outside += value < min || value > max ? 1 : 0;
      inFirstBin += splits.length > 0 && value < splits[0] ? 1 : 0;
      inLastBin += splits.length > 0 && value >= splits[splits.length - 1] ? 1 : 0;
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
    }
  }

  private void observe(String text) {
    if (!categories.contains(text)
        && (nearMatches.size() < REMEMBERED || nearMatches.containsKey(text))) {
      Optional<String> match =
          nearMatches.computeIfAbsent(
              text, first -> Optional.ofNullable(byLooseSpelling.get(loosely(text))));
      misspelled += match.isPresent() ? 1 : 0;
    }
  }

  /**
   * Without case, accents, spacing, leading zeros, and the .0 that whole numbers gain in pandas.
   */
  private static String loosely(String text) {
    return Normalizer.normalize(Spelling.fold(text), Normalizer.Form.NFD)
        .replaceAll("[\\u0300-\\u036F\\s_]|(?<!^)-", "")
        .replaceFirst("(?<=\\d)[.,]0+$", "")
        .replaceFirst("^0+(?=.)", "");
  }

  List<String> surprises() {
    return Stream.of(ofMissing(), ofScale(), ofSpelling()).filter(text -> !text.isEmpty()).toList();
  }

  private String ofMissing() {
    double fitted = fittedShare(variable.partition().holderOf(BinKind.MISSING));
    Double counted = variable.statistics().get(Statistic.MISSING);
    if (counted != null && variable.isCounted()) {
      fitted = Math.min(fitted, counted / variable.total().total());
    }
    double share = (double) missing / rows;
    boolean isEmptied = missing == rows && rows > 1 && Math.pow(fitted, (double) rows) < 0.001;
    return isEmptied || (rows >= FEW && share > fitted + 0.4)
        ? "%s of the values are missing, against %s in the fit; check the export"
            .formatted(Decimals.percent(share), Decimals.percent(fitted))
        : "";
  }

  private String ofScale() {
    boolean isOutside =
        values >= FEW
            ? 2 * outside > values
            : values > 0
                && outside == values
                && (values > 1 || greatest > max + (max - min) || Math.abs(greatest) < min / 10);
    boolean isInOneEnd =
        values >= FEW
            && ((inFirstBin > 0.95 * values && fittedShare(0) < 0.5)
                || (inLastBin > 0.95 * values && lastBinWasRare()));
    if (!isOutside && !isInOneEnd) {
      return "";
    }
    return "the values run from %s to %s, and %s; check their scale and unit"
        .formatted(
            Decimals.text(least),
            Decimals.text(greatest),
            isOutside
                ? "those of the fit from " + Decimals.text(min) + " to " + Decimals.text(max)
                : "nearly all fall in the "
                    + (inFirstBin > inLastBin ? "first" : "last")
                    + " bin, unlike those of the fit");
  }

  /** Zeros are not counted here, so a first bin that may hold only those is left out there too. */
  private boolean lastBinWasRare() {
    return fittedShare(splits.length)
        < 0.5
            * (1
                - fittedShare(variable.partition().holderOf(BinKind.MISSING))
                - (min > 0 ? 0 : fittedShare(0)));
  }

  /** NaN if it is unknown. */
  private double fittedShare(int position) {
    return variable.isCounted()
        ? variable.counts().tallies().get(position).total() / variable.total().total()
        : Double.NaN;
  }

  private String ofSpelling() {
    return misspelled == 0
        ? ""
        : nearMatches.entrySet().stream()
                .filter(entry -> entry.getValue().isPresent())
                .limit(3)
                .map(
                    entry ->
                        Errors.quote(entry.getKey())
                            + " is not the model's "
                            + Errors.quote(entry.getValue().orElseThrow()))
                .collect(Collectors.joining(", "))
            + "; they differ only in case, spelling or zeros, and do not match (rows like it: "
            + misspelled
            + "); write them as the model does";
  }
}
