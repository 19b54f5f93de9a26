package io.cutpoint.internal.report;

import io.cutpoint.Finding;
import io.cutpoint.internal.binning.Judgement;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.scorecard.ColumnVerdict;
import io.cutpoint.internal.validation.RecountJob;
import io.cutpoint.internal.validation.Sample;
import io.cutpoint.internal.validation.ValidationResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the report is about: a model, and its results on test rows.
 *
 * @param test null without test rows
 * @param entries the variables that have bins, strongest first
 * @param leftOut the others, and those that a scorecard did not take
 * @param findings those of the test
 */
record Subject(
    BinModel model,
    @Nullable Sample test,
    List<Sample> segments,
    List<Entry> entries,
    List<ColumnVerdict> leftOut,
    List<Finding> findings) {

  static Subject of(BinModel model, @Nullable ValidationResult tested) {
    Scorecard card = model.scorecard();
    List<Sample> segments = tested == null ? List.of() : tested.segments();
    List<String> names = binned(model).map(Variable::name).toList();
    List<Entry> entries = new ArrayList<>();
    for (Ranked ranked : Ranked.of(model)) {
      int position = names.indexOf(ranked.variable().name());
      if (position >= 0) {
        entries.add(
            new Entry(
                entries.size() + 1,
                ranked.variable(),
                ranked.metrics(),
                Judgement.of(ranked.variable()),
                card == null ? null : card.coefficients().get(position),
                tested == null ? null : tested.all().variables().get(position),
                segments.stream().map(each -> each.variables().get(position)).toList()));
      }
    }
    List<ColumnVerdict> leftOut =
        ColumnVerdict.of(model).stream()
            .filter(each -> !names.contains(each.variable().name()))
            .sorted(
                Comparator.comparingDouble(each -> -Objects.requireNonNullElse(each.iv(), -1.0)))
            .toList();
    return new Subject(
        model,
        tested == null ? null : tested.all(),
        segments,
        entries,
        leftOut,
        tested == null ? List.of() : tested.findings());
  }

  private static Stream<Variable> binned(BinModel model) {
    return model.variables().stream()
        .filter(variable -> !variable.isFailed() && variable.isCounted());
  }

  @Nullable Scorecard card() {
    return model.scorecard();
  }

  @Nullable SampleFigures development() {
    return SampleFigures.ofDevelopment(card());
  }

  @Nullable SampleFigures tested() {
    return test == null ? null : SampleFigures.of("Test", test);
  }

  /** The test rows, if they have scores and enough of both classes to judge them by. */
  @Nullable SampleFigures judged() {
    SampleFigures tested = tested();
    return tested != null && tested.hasGini() ? tested : null;
  }

  /** Whether the test rows count exactly as the development rows do. */
  boolean testsOnDevelopmentRows() {
    return test != null
        && test.variables().stream()
            .allMatch(each -> each.fitted().counts().sameRowsAs(each.counted().counts()));
  }

  boolean isWeighted() {
    Scorecard card = card();
    return RecountJob.weightOf(model) != null
        || (card != null && card.fit().options().has(Option.WEIGHT.key()));
  }
}
