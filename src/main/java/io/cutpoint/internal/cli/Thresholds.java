package io.cutpoint.internal.cli;

import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import io.cutpoint.internal.validation.Sample;
import io.cutpoint.internal.validation.ScoreChecks;
import io.cutpoint.internal.validation.Stability;
import io.cutpoint.internal.validation.ValidationResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Holds a validation to the limits of a nightly job. A limit that cannot be checked is breached.
 */
final class Thresholds {
  private final ValidationResult validation;
  private final Console console;
  private final List<String> breaches = new ArrayList<>();

  Thresholds(ValidationResult validation, Console console) {
    this.validation = validation;
    this.console = console;
  }

  /** One sentence for each figure that is beyond its limit. */
  List<String> breaches() {
    return breaches;
  }

  /**
   * @param by the column of the segments, which cannot but drift within each
   */
  void checkPsi(double most, @Nullable String by) {
    Set<String> unsure = new LinkedHashSet<>();
    List<Sample> samples = validation.samples();
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      boolean isWhole = i == 0;
      Map<String, Stability> figures = new LinkedHashMap<>();
      if (sample.summary() != null) {
        figures.put("the score", sample.stability());
      }
      sample.variables().stream()
          .filter(each -> isWhole || !each.fitted().name().equalsIgnoreCase(by))
          .forEach(each -> figures.put(Errors.quote(each.fitted().name()), each.stability()));
      figures.forEach(
          (subject, figure) -> {
            if (isWhole && figure.psi() == null) {
              breaches.add(
                  "the PSI of %s cannot be checked, as the model lacks its development counts; store them by giving those rows to cutpoint edit"
                      .formatted(subject));
            } else if (figure.isAbove(most)
                && (figure.isBeyondChance() || (isWhole && figure.isTooSmall()))) {
              breaches.add(
                  "the PSI of %s%s is %s, above %s%s"
                      .formatted(
                          subject,
                          isWhole ? "" : place(sample),
                          ValidationPrinter.rounded(figure.psi()),
                          Decimals.text(most),
                          figure.isBeyondChance()
                              ? ""
                              : ", and the rows are too few to check whether that is chance"));
            } else if (figure.isAbove(most)) {
              unsure.add(sample.name());
            }
          });
    }
    if (!unsure.isEmpty()) {
      console.note(
          "a PSI is above %s in %s, but by no more than chance explains in so few rows"
              .formatted(Decimals.text(most), Spelling.list(unsure)));
    }
  }

  void checkGini(double least) {
    Double overall = validation.all().measure(Measure.GINI);
    if (overall == null) {
      breaches.add("there is no Gini to check, as the rows lack a class");
      return;
    } else if (overall < least) {
      addGini("", overall, least);
    }
    List<String> unjudged = new ArrayList<>();
    List<String> unsure = new ArrayList<>();
    double errors = ScoreChecks.beyondChance(validation.segments().size());
    for (Sample segment : validation.segments()) {
      Double gini = segment.measure(Measure.GINI);
      if (gini == null && ScoreChecks.promisesBothClasses(segment)) {
        breaches.add(
            "there is no Gini%s to check, as its rows lack a class, although they are enough to have both"
                .formatted(place(segment)));
      } else if (gini == null) {
        unjudged.add(segment.name());
      } else if (gini < least
          && (overall < least
              || (segment.isEnough() && overall - gini > errors * segment.giniError()))) {
        addGini(place(segment), gini, least);
      } else if (gini < least) {
        unsure.add(segment.name());
      }
    }
    if (!unjudged.isEmpty()) {
      console.note(
          "there is no Gini in %s to check, as too few outcomes are known there"
              .formatted(Spelling.list(unjudged)));
    }
    if (!unsure.isEmpty()) {
      console.note(
          "the Gini is below %s in %s, but no further below that of all rows than chance explains"
              .formatted(Decimals.text(least), Spelling.list(unsure)));
    }
  }

  private void addGini(String place, double gini, double least) {
    breaches.add(
        "the Gini%s is %s, below %s"
            .formatted(place, ValidationPrinter.rounded(gini), Decimals.text(least)));
  }

  private static String place(Sample segment) {
    return " in " + Errors.quote(segment.name());
  }
}
