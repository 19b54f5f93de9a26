package io.cutpoint.internal.edit;

import com.google.gson.JsonObject;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Edit;
import io.cutpoint.internal.model.ScoreSummary;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Rule;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scan.RowChoice;
import io.cutpoint.internal.scorecard.ScorecardJob;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.validation.RecountJob;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Applies edits with the rows at hand, so that they may refit the scorecard, and counts the result.
 */
public final class EditJob implements Job {
  private final List<RelationColumn> relation;
  private final List<JsonObject> edits;
  private final @Nullable String target;
  private final Options options;
  private BinModel model;

  /** The place of the next edit. */
  private int next;

  /** What is running, or what ran last. */
  private Job step;

  private boolean isDone;

  /**
   * @param options those of {@code bin_recount}
   */
  public EditJob(
      List<RelationColumn> relation,
      BinModel model,
      List<JsonObject> edits,
      @Nullable String target,
      Options options) {
    if (target == null
        && model.variables().stream().anyMatch(variable -> variable.domain().hasTarget())) {
      throw Errors.invalid(
          "the model was fitted with a target, and counting needs it too; name its column");
    }
    this.relation = relation;
    this.model = model;
    this.edits = edits;
    this.target = target;
    this.options = options;
    this.step = editAndCount();
  }

  /** Applies the edits up to the next refit. */
  private Job editAndCount() {
    for (; next < edits.size() && !edits.get(next).has(Edit.REFIT); next++) {
      model = Edits.at(next, edits.get(next), () -> Edits.apply(model, edits.get(next)));
    }
    return new RecountJob(relation, model, target, options);
  }

  @Override
  public @Nullable String target() {
    return step.target();
  }

  @Override
  public @Nullable String weight() {
    return step.weight();
  }

  @Override
  public RowChoice choice() {
    return step.choice();
  }

  @Override
  public Job step() {
    return step;
  }

  @Override
  public List<Task<?>> tasks() {
    while (!isDone) {
      List<Task<?>> tasks = step.tasks();
      if (!tasks.isEmpty()) {
        return tasks;
      } else if (step instanceof RecountJob recount) {
        model = counted(recount);
        isDone = next == edits.size();
        if (!isDone) {
          step = Edits.at(next, edits.get(next), this::refit);
          next++;
        }
      } else {
        model = step.result();
        isDone = next == edits.size();
        step = isDone ? step : editAndCount();
      }
    }
    return List.of();
  }

  private Job refit() {
    Request request = new Request(edits.get(next).deepCopy());
    request.get(Edit.REFIT, Rule.oneOf("scorecard"));
    if (target == null) {
      throw Errors.invalid("a scorecard needs a target; name its column");
    }
    BinModel bins = CardEdits.stale(model);
    JsonObject given = request.options();
    Options how = given == null ? options : options.overriddenBy(given, Stage.ofScorecard());
    return new ScorecardJob(
        relation,
        bins.with(bins.history().plusRefit(request.json)),
        target,
        bins.hasStalePoints() && given == null ? how : how.withDefault(Option.ROBUST, true));
  }

  /** A variable whose counts these rows confirm keeps all that its fit knew. */
  private BinModel counted(RecountJob recount) {
    BinModel counted = recount.result();
    List<Variable> variables = new ArrayList<>();
    for (Variable before : model.variables()) {
      Variable after = counted.variables().get(variables.size());
      variables.add(
          before.hasExactCounts() && before.counts().sameRowsAs(after.counts()) ? before : after);
    }
    BinModel kept =
        (variables.equals(model.variables()) ? model : counted).with(variables, counted.leftOut());
    Scorecard card = kept.scorecard();
    if (card == null || card.fit().development() != null) {
      return kept;
    }
    ScoreSummary measured = recount.validation("development").all().summary();
    return BinModel.of(card.withDevelopment(measured)).with(kept.history());
  }

  @Override
  public BinModel result() {
    return model;
  }
}
