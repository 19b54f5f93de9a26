package io.cutpoint.internal.report;

import io.cutpoint.internal.binning.Judgement;
import io.cutpoint.internal.model.Band;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Edit;
import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Verdict;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.validation.Sample;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** What a reader should know before trusting any figure: the model's faults, and the test's. */
final class Concerns {
  /**
   * One finding.
   *
   * @param links to the first of the places that it is about
   * @param more how many others there are; empty for none
   */
  record Concern(String text, List<Link> links, String more) {}

  record Link(String name, String id) {}

  private static final int MOST_LINKS = 10;

  /** A difference counts from so many standard errors on. */
  private static final double BEYOND_CHANCE = 2;

  private final Subject subject;
  private final List<Concern> items = new ArrayList<>();

  Concerns(Subject subject) {
    this.subject = subject;
    Scorecard card = subject.card();
    if (card != null) {
      ofRegression(card);
    }
    ofEdits();
    ofSample();
    ofScores();
    ofVariables();
    ofDrift();
  }

  List<Concern> items() {
    return items;
  }

  private void ofRegression(Scorecard card) {
    if (card.variables().isEmpty()) {
      add("No variable is in the scorecard, so every row gets the same score");
    }
    Warning.messages(card.intercept().warnings()).forEach(this::add);
    Map<String, List<Link>> byKind = new LinkedHashMap<>();
    for (Entry entry : subject.entries()) {
      for (Warning warning : Objects.requireNonNull(entry.term()).warnings()) {
        byKind.computeIfAbsent(warning.brief(), kind -> new ArrayList<>()).add(link(entry));
      }
    }
    byKind.forEach((kind, links) -> add("In the regression, " + kind, links));
  }

  private void ofEdits() {
    BinModel model = subject.model();
    if (model.hasStalePoints()) {
      add("Edits have made the scorecard's points stale, so it is not shown; fit it again");
    }
    add(
        "Edited and not counted since, so unable to score",
        model.variables().stream()
            .filter(variable -> !variable.isCounted())
            .map(variable -> new Link(variable.name(), "edits"))
            .toList());
    add(
        "Edited by hand",
        model.history().edits().stream()
            .map(Edit::variable)
            .filter(Objects::nonNull)
            .distinct()
            .map(name -> new Link(name, "edits"))
            .toList());
  }

  private void ofSample() {
    SampleFigures test = subject.tested();
    if (test == null) {
      if (subject.entries().stream().anyMatch(Entry::hasTarget)) {
        add(
            "There is no test sample. All figures come from the rows that the model was fitted to,"
                + " and flatter it; --holdout, --test or cutpoint validate judges it on others");
      }
    } else if (test.total().total() == 0) {
      add("The test sample has no rows");
    } else if (subject.testsOnDevelopmentRows()) {
      add(
          "The test rows count exactly as the development rows do. They are no independent test,"
              + " and their figures flatter the model as much");
    } else if (test.total().labelled() == 0) {
      if (subject.entries().stream().anyMatch(Entry::hasTarget)) {
        add(
            "The test rows have no target, so they show drift alone. Figures of strength come from"
                + " the development rows, and flatter the model");
      }
    } else if (test.total().detail() == null && !test.isEnough()) {
      add(
          "The test rows have %s events and %s non-events, too few to judge the model by"
              .formatted(
                  Figures.count(test.total().events()), Figures.count(test.total().nonEvents())));
    }
  }

  private void ofScores() {
    SampleFigures test = subject.judged();
    if (test == null) {
      return;
    }
    SampleFigures development = subject.development();
    if (test.gini() < BEYOND_CHANCE * test.giniError()) {
      add("The test rows do not show that the score ranks better than chance");
    }
    if (development != null
        && development.gini() - test.gini()
            > BEYOND_CHANCE * Math.hypot(test.giniError(), development.giniError())) {
      add(
          "Gini falls from %s in development to %s on the test rows, more than chance explains"
              .formatted(Figures.fixed(development.gini(), 3), Figures.fixed(test.gini(), 3)));
    }
    Double predicted = test.measure(Measure.MEAN_PREDICTED);
    double rows = test.asRows(test.total()).labelled();
    // The predictions are themselves estimates from the development rows.
    double noise = 1 / rows + 1 / test.stability().rowsBefore();
    if (predicted != null
        && Math.abs(predicted - test.total().eventRate())
            > BEYOND_CHANCE * Math.sqrt(predicted * (1 - predicted) * noise)) {
      add(
          "The test rows have an event rate of %s where the scorecard predicts %s"
              .formatted(Figures.eventRate(test.total()), Figures.percent(predicted)));
    } else if (misfit(test) / (noise * rows)
        > Evidence.chiSquare99(test.summary().probabilities().size())) {
      add("The predicted probabilities are off on the test rows, as the calibration chart shows");
    }
  }

  /** Hosmer and Lemeshow's chi-square, over the bands that expect enough of each class. */
  private static double misfit(SampleFigures test) {
    double sum = 0;
    for (Band band : test.summary().probabilities()) {
      Tally seen = test.asRows(band.tally());
      Tally expected =
          new Tally(1 - band.mean(), band.mean(), 0).map(share -> share * seen.labelled());
      if (Evidence.isEnough(expected)) {
        sum += Math.pow(seen.events() - expected.events(), 2) / expected.information();
      }
    }
    return sum;
  }

  private void ofVariables() {
    for (Verdict verdict : Verdict.values()) {
      add(
          "Verdict \"%s\", %s".formatted(verdict.label(), meaning(verdict)),
          entries(entry -> entry.isDoubted() && entry.judgement().verdict() == verdict));
    }
    add("Left out as a likely leak of the target", leftOut(Verdict.LEAK));
    add("Could not be binned", leftOut(Verdict.FAILED));
    add(
        "The WoE does not hold on the test rows, where its IV is below 0",
        entries(entry -> Objects.requireNonNullElse(entry.testIv(), 0.0) < 0));
    add(
        "Other warnings stand at",
        entries(entry -> entry.warnings().stream().anyMatch(Concerns::isOther)));
  }

  /** Verdicts and the regression's warnings have lines of their own. */
  private static boolean isOther(Warning warning) {
    return !Judgement.isVerdict(warning) && !warning.code().isOfRegression();
  }

  private static String meaning(Verdict verdict) {
    return switch (verdict) {
      case LEAK -> "too good to be true";
      case IDENTIFIER -> "naming rows instead of describing them";
      case CHANCE -> "no better than noise";
      case OVERFIT -> "much weaker than its IV says";
      case FAILED, SOUND -> "";
    };
  }

  private void ofDrift() {
    Sample test = subject.test();
    if (test != null && Stability.ofScore(test).hasShifted()) {
      add("The scores have shifted, with a PSI of " + Figures.fixed(test.scorePsi(), 3));
    }
    add(
        "The scores have shifted in",
        subject.segments().stream()
            .filter(segment -> Stability.ofScore(segment).hasShifted())
            .map(segment -> new Link(segment.name(), "segments"))
            .toList());
    add("Shifted in the test rows", entries(entry -> entry.stability().hasShifted()));
    add(
        "Shifted in some period or segment",
        entries(
            entry ->
                !entry.stability().hasShifted()
                    && !entry.makesSegments()
                    && entry.segments().stream()
                        .map(Stability::of)
                        .anyMatch(Stability::hasShifted)));
  }

  private List<Link> entries(Predicate<Entry> concerned) {
    return subject.entries().stream().filter(concerned).map(Concerns::link).toList();
  }

  private List<Link> leftOut(Verdict verdict) {
    return subject.leftOut().stream()
        .filter(column -> column.verdict() == verdict)
        .map(column -> new Link(column.variable().name(), "left-out"))
        .toList();
  }

  private static Link link(Entry entry) {
    return new Link(entry.name(), entry.id());
  }

  private void add(String sentence) {
    items.add(new Concern(sentence + ".", List.of(), ""));
  }

  private void add(String lead, List<Link> links) {
    int more = links.size() - MOST_LINKS;
    if (!links.isEmpty()) {
      items.add(
          new Concern(
              lead + ":", links.stream().limit(MOST_LINKS).toList(), more > 0 ? "" + more : ""));
    }
  }
}
