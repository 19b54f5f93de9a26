package io.cutpoint.internal.report;

import io.cutpoint.Finding;
import io.cutpoint.internal.binning.Judgement;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Edit;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.FindingLines;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Verdict;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.scorecard.ModelFindings;
import io.cutpoint.internal.validation.Comparison;
import io.cutpoint.internal.validation.Sample;
import io.cutpoint.internal.validation.Stability;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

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
    ofFindings();
    ofVariables();
    ofDrift();
  }

  List<Concern> items() {
    return items;
  }

  private void ofRegression(Scorecard card) {
    if (card.variables().isEmpty()) {
      add("No variable is in the scorecard, so it cannot score");
    }
    card.intercept().warnings().stream()
        .filter(warning -> warning.code() != FindingCode.NO_VARIABLES)
        .forEach(warning -> add(warning.message()));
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

  private void ofFindings() {
    List<Finding> grave =
        Stream.concat(
                ModelFindings.ofWholeModel(subject.model()).stream(), subject.findings().stream())
            .filter(finding -> finding.severity() != Finding.Severity.NOTE)
            .toList();
    FindingLines.of(grave).forEach(line -> add(Figures.capitalized(line)));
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

  /** Verdicts, repeated rows and the regression's warnings have lines of their own. */
  private static boolean isOther(Warning warning) {
    return !Judgement.isVerdict(warning)
        && !warning.code().isOfRegression()
        && warning.code() != FindingCode.REPEATED_ROWS;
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
    if (test != null && test.stability().hasShifted()) {
      add("The scores have shifted, with a PSI of " + Figures.fixed(test.scorePsi(), 3));
    }
    add(
        "The scores have shifted in",
        subject.segments().stream()
            .filter(segment -> segment.stability().hasShifted())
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
                        .map(Comparison::stability)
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
