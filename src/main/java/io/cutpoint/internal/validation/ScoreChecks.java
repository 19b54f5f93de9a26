package io.cutpoint.internal.validation;

import io.cutpoint.Finding;
import io.cutpoint.internal.binning.robust.Signal;
import io.cutpoint.internal.model.Band;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.model.ScoreSummary;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.jspecify.annotations.Nullable;

/** Whether a scorecard still ranks and predicts on other rows, and in each segment of them. */
public final class ScoreChecks {
  /** A difference counts from so many standard errors on, if it is the only one that is tested. */
  private static final double BEYOND_CHANCE = 2;

  /** Of Hosmer and Lemeshow's test. */
  private static final double MISFIT_LEVEL = 0.01;

  private final Scorecard card;
  private final List<Finding> findings = new ArrayList<>();

  private ScoreChecks(Scorecard card) {
    this.card = card;
  }

  static List<Finding> of(Scorecard card, Sample all, List<Sample> segments) {
    ScoreChecks checks = new ScoreChecks(card);
    checks.ofRanking(all);
    if (all.isEnough() && !checks.ofEventRate(all, null, BEYOND_CHANCE)) {
      checks.ofBands(all);
    }
    double errors = beyondChance(segments.size());
    segments.stream()
        .sorted(Comparator.comparingDouble(segment -> -checks.errorsOff(segment)))
        .forEach(segment -> checks.ofEventRate(segment, segment.name(), errors));
    segments.stream()
        .filter(Sample::isEnough)
        .forEach(segment -> checks.ofFall(segment, segment.name(), errors));
    return checks.findings;
  }

  /**
   * The standard errors that one of so many differences passes as rarely as a single one passes
   * two.
   */
  public static double beyondChance(int tests) {
    return Math.sqrt(2)
        * InverseErfc.value(Erfc.value(BEYOND_CHANCE / Math.sqrt(2)) / Math.max(1, tests));
  }

  private void ofRanking(Sample all) {
    Double gini = all.measure(Measure.GINI);
    if (gini != null && gini < 0) {
      add(
          FindingCode.REVERSED_RANKING,
          null,
          "the Gini on the test rows is %s, so the score ranks them worse than chance; check the event, the weights and the rows, and do not use it as it is"
              .formatted(Decimals.fixed(gini, 3)));
    } else if (gini != null && all.isEnough() && gini < BEYOND_CHANCE * all.giniError()) {
      add(
          FindingCode.WEAK_RANKING,
          null,
          "the test rows do not show that the score ranks better than chance");
    }
    if (all.isEnough()) {
      ofFall(all, null, BEYOND_CHANCE);
    }
  }

  private void ofFall(Sample sample, @Nullable String segment, double errors) {
    ScoreSummary development = card.fit().development();
    Map<Measure, Double> known = development == null ? Map.of() : development.measures();
    Double before = known.get(Measure.GINI);
    Double after = sample.measure(Measure.GINI);
    double error =
        Math.hypot(sample.giniError(), 2 * known.getOrDefault(Measure.AUC_STD_ERROR, 0.0));
    if (before != null && after != null && before - after > errors * error) {
      add(
          FindingCode.GINI_FALL,
          segment,
          "Gini falls from %s in development to %s %s, more than chance explains"
              .formatted(
                  Decimals.fixed(before, 3),
                  Decimals.fixed(after, 3),
                  segment == null ? "on the test rows" : "in " + Errors.quote(segment)));
    }
  }

  /** Tells whether it is off. */
  private boolean ofEventRate(Sample sample, @Nullable String segment, double errors) {
    if (errorsOff(sample) <= errors) {
      return false;
    }
    boolean isShifted =
        card.intercept().warnings().stream()
            .anyMatch(each -> each.code() == FindingCode.CLASS_WEIGHT);
    add(
        FindingCode.MISCALIBRATED,
        segment,
        "%s have an event rate of %s where the scorecard predicts %s%s"
            .formatted(
                segment == null ? "the test rows" : "the rows of " + Errors.quote(segment),
                Decimals.rate(sample.total().eventRate()),
                Decimals.rate(Objects.requireNonNull(sample.measure(Measure.MEAN_PREDICTED))),
                isShifted
                    ? ", as class_weight makes it do on rows that were sampled like those of its fit"
                    : ""));
    return true;
  }

  /**
   * The standard errors between the event rate and its prediction; 0 if the rows are too few to
   * tell.
   */
  private double errorsOff(Sample sample) {
    Double predicted = sample.measure(Measure.MEAN_PREDICTED);
    if (predicted == null || !(sample.isEnough() || promisesBothClasses(sample))) {
      return 0;
    }
    return Math.abs(predicted - sample.total().eventRate())
        / Math.sqrt(predicted * (1 - predicted) * noise(sample));
  }

  /** Whether the scorecard expects enough rows of each class among those with a target. */
  public static boolean promisesBothClasses(Sample sample) {
    Double predicted = sample.measure(Measure.MEAN_PREDICTED);
    return predicted != null
        && RowEvidence.isEnough(expected(predicted, sample.asRows(sample.total())));
  }

  private static Tally expected(double rate, Tally rows) {
    return new Tally(1 - rate, rate, 0).map(share -> share * rows.labelled());
  }

  /** The predictions are themselves estimates from the development rows. */
  private static double noise(Sample sample) {
    Variable fitted = sample.variables().get(0).fitted();
    return 1 / sample.asRows(sample.total()).labelled()
        + RowEvidence.rowWeight(fitted) / Arrays.stream(Drift.rowsOf(fitted)).sum();
  }

  /** Hosmer and Lemeshow's test, over the bands that expect enough of each class. */
  private void ofBands(Sample all) {
    List<Band> bands = Objects.requireNonNull(all.summary()).probabilities();
    double misfit = 0;
    for (Band band : bands) {
      Tally seen = all.asRows(band.tally());
      Tally expected = expected(band.mean(), seen);
      misfit +=
          RowEvidence.isEnough(expected)
              ? Math.pow(seen.events() - expected.events(), 2) / expected.information()
              : 0;
    }
    if (Signal.chiSquare(misfit / (noise(all) * all.asRows(all.total()).labelled()), bands.size())
        < MISFIT_LEVEL) {
      add(
          FindingCode.MISCALIBRATED,
          null,
          "the predicted probabilities are off on the test rows, as the calibration chart of the report shows");
    }
  }

  private void add(FindingCode code, @Nullable String segment, String message) {
    findings.add(code.finding(null, segment, message));
  }
}
