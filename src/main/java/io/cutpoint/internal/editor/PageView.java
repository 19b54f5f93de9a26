package io.cutpoint.internal.editor;

import io.cutpoint.internal.binning.Judgement;
import io.cutpoint.internal.editor.EditSession.Results;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Edit;
import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.validation.Sample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** All that the page draws. It becomes the JSON that {@code types.d.ts} describes. */
record PageView(
    int revision,
    String subject,
    boolean unsaved,
    boolean canUndo,
    boolean canRedo,
    List<Made> edits,
    List<String> warnings,
    boolean hasScorecard,
    boolean stale,
    boolean hasTest,
    Ginis ginis,
    Ginis ginisAtStart,
    List<Listed> variables,
    VariableView.@Nullable Shown variable,
    String chosen,
    String message) {
  static final String NO_COLUMN = "the rows lack its column, or it has too many categories";

  record Made(String description, @Nullable String note) {}

  record Ginis(@Nullable Double development, @Nullable Double test) {
    static Ginis of(Results results) {
      Sample test = results.test();
      return new Ginis(results.developmentGini(), test == null ? null : test.measure(Measure.GINI));
    }
  }

  record Listed(
      String name,
      @Nullable Double iv,
      String verdict,
      @Nullable String reason,
      boolean included,
      boolean failed,
      boolean edited,
      boolean broken) {}

  /**
   * @param name of the variable to show; null for the strongest that is in use
   */
  static PageView of(EditSession session, @Nullable String name, String message) {
    BinModel model = session.model();
    List<Listed> listed =
        model.considered().stream()
            .map(variable -> listed(session, variable))
            .sorted(
                Comparator.comparing(Listed::failed)
                    .thenComparingDouble(each -> -Objects.requireNonNullElse(each.iv(), 0.0))
                    .thenComparing(Listed::name))
            .toList();
    Listed strongest = listed.stream().filter(Listed::included).findFirst().orElse(listed.get(0));
    Variable chosen = model.variable(name != null ? name : strongest.name());
    SketchedColumn column = session.column(chosen);
    return new PageView(
        session.revision(),
        session.workspace().subject(),
        session.isUnsaved(),
        session.canUndo(),
        session.canRedo(),
        session.trail().stream().map(edit -> new Made(described(edit), edit.note())).toList(),
        warnings(session),
        model.scorecard() != null || model.hasStalePoints(),
        model.hasStalePoints(),
        session.workspace().hasTestRows(),
        Ginis.of(session.step().results()),
        Ginis.of(session.first().results()),
        listed,
        column == null ? null : new VariableView(session, chosen, column).shown(),
        chosen.name(),
        message);
  }

  static String described(Edit edit) {
    return (edit.variable() == null ? "" : edit.variable() + ": ") + edit.description();
  }

  private static Listed listed(EditSession session, Variable variable) {
    SketchedColumn column = session.column(variable);
    Variable counted = column == null ? variable : column.counted(variable);
    Judgement judgement = Judgement.of(counted);
    String leftOut =
        session.model().leftOut().stream()
            .filter(each -> each.variable().name().equals(variable.name()))
            .map(each -> "Left out: " + each.reason())
            .findFirst()
            .orElse(null);
    return new Listed(
        variable.name(),
        Metrics.ivOf(counted),
        judgement.verdict().label(),
        column == null && !variable.isFailed()
            ? NO_COLUMN
            : leftOut != null ? leftOut : judgement.reason(),
        leftOut == null && !variable.isFailed(),
        column == null,
        variable.fit().isEdited(),
        !VariableView.faults(counted).isEmpty());
  }

  private static List<String> warnings(EditSession session) {
    List<String> warnings = new ArrayList<>();
    for (Variable variable : session.first().model().variables()) {
      SketchedColumn column = session.column(variable);
      if (column != null
          && variable.isCounted()
          && variable.domain().hasTarget()
          && !column.wasCountedIn(variable)) {
        warnings.add(
            "These are not the rows that the model was counted on (%s then, %s now), and saving counts it on these. Give the same --holdout as its fit had, or the test Gini may flatter it."
                .formatted(rows(Tally.sum(variable.counts().unweighted())), rows(column.total())));
        break;
      }
    }
    Scorecard card = session.model().scorecard();
    if (card != null) {
      warnings.addAll(Warning.messages(card.intercept().warnings()));
    }
    return warnings;
  }

  private static String rows(Tally total) {
    return String.format(
        Locale.ROOT, "%,.0f rows with %,.0f events", total.total(), total.events());
  }
}
