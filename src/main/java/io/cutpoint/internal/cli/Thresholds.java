package io.cutpoint.internal.cli;

import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.validation.Comparison;
import io.cutpoint.internal.validation.Sample;
import io.cutpoint.internal.validation.ValidationResult;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The limits that a nightly validation holds a model to. Either may be absent. */
record Thresholds(@Nullable Double mostPsi, @Nullable Double leastGini) {
  /**
   * One sentence for each figure that is beyond its limit.
   *
   * @param by the column of the segments, which cannot but drift within each
   */
  List<String> breaches(ValidationResult validation, @Nullable String by, Console console) {
    List<String> breaches = new ArrayList<>();
    List<Sample> samples = validation.samples();
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      String place = i == 0 ? "" : " in " + Errors.quote(sample.name());
      checkPsi("the score" + place, sample.scorePsi(), breaches);
      for (Comparison variable : sample.variables()) {
        String name = variable.fitted().name();
        if (i == 0 || !name.equalsIgnoreCase(by)) {
          checkPsi(Errors.quote(name) + place, variable.psi(), breaches);
        }
      }
      Double gini = sample.measure(Measure.GINI);
      if (leastGini != null && gini == null) {
        // A young segment may have no events yet. If all rows have none, the check has not been
        // made.
        String lack = "there is no Gini" + place + " to check, as the rows lack a class";
        if (i == 0) {
          breaches.add(lack);
        } else {
          console.note(lack);
        }
      } else if (leastGini != null && gini != null && gini < leastGini) {
        breaches.add(
            "the Gini%s is %s, below %s"
                .formatted(place, ValidationPrinter.rounded(gini), Decimals.text(leastGini)));
      }
    }
    return breaches;
  }

  private void checkPsi(String subject, @Nullable Double psi, List<String> breaches) {
    if (mostPsi != null && psi != null && psi > mostPsi) {
      breaches.add(
          "the PSI of %s is %s, above %s"
              .formatted(subject, ValidationPrinter.rounded(psi), Decimals.text(mostPsi)));
    }
  }
}
