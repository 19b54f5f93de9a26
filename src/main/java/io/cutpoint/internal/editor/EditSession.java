package io.cutpoint.internal.editor;

import com.google.gson.JsonObject;
import io.cutpoint.internal.edit.Edits;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Edit;
import io.cutpoint.internal.model.Measure;
import io.cutpoint.internal.model.ScoreSummary;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.validation.Sample;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model while it is edited: one immutable step for each edit, and the sketches of its rows. */
public final class EditSession {
  /** How the latest scorecard did. Edits that make its points stale carry these along. */
  record Results(@Nullable Double developmentGini, @Nullable Sample test) {
    static final Results NONE = new Results(null, null);
  }

  /**
   * @param edits all that lead here from the model that was opened
   */
  record Step(BinModel model, List<JsonObject> edits, Results results) {}

  private final Workspace workspace;
  private final Map<String, SketchedColumn> columns = new HashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private int current;
  private int revision;

  /** Read by a shutdown hook. */
  private volatile boolean unsaved;

  private List<JsonObject> saved = List.of();

  public EditSession(Workspace workspace, SketchAllJob sketched) {
    this.workspace = workspace;
    BinModel model = sketched.result();
    for (Map.Entry<String, ColumnSketch> each : sketched.sketches().entrySet()) {
      String name = each.getKey();
      if (!each.getValue().hasTooManyCategories()) {
        columns.put(name, new SketchedColumn(model.variable(name), each.getValue()));
      }
    }
    if (columns.values().stream().noneMatch(column -> column.total().hasBothClasses())) {
      throw Errors.invalid(
          "the editor needs rows with both events and non-events; check the target and the event");
    }
    steps.add(new Step(model, List.of(), measure(model)));
  }

  public boolean isUnsaved() {
    return unsaved;
  }

  Workspace workspace() {
    return workspace;
  }

  Step first() {
    return steps.get(0);
  }

  Step step() {
    return steps.get(current);
  }

  BinModel model() {
    return step().model();
  }

  /** Changes whenever bins may have changed. */
  int revision() {
    return revision;
  }

  /** Null if the rows lack the column, or its fit failed. */
  @Nullable SketchedColumn column(Variable variable) {
    return columns.get(variable.name());
  }

  /** The entries of the audit trail that were made here. */
  List<Edit> trail() {
    List<Edit> all = model().history().edits();
    return all.subList(first().model().history().edits().size(), all.size());
  }

  /** Returns what the edit did, in words. */
  String edit(JsonObject edit) {
    Step before = step();
    BinModel model = Edits.apply(before.model(), edit);
    boolean rescored = model.scorecard() != null && !model.variables().equals(model().variables());
    return push(model, edit, rescored ? measure(model) : before.results());
  }

  String refit() {
    return refit(Edit.refitRequest());
  }

  private String refit(JsonObject edit) {
    BinModel model = workspace.apply(model(), List.of(edit));
    return push(model, edit, measure(model));
  }

  /** Makes the latest edit again, with this note. */
  String note(String note) {
    if (!canUndo()) {
      throw Errors.invalid("there is no edit to add a note to");
    }
    JsonObject edit = step().edits().get(current - 1).deepCopy();
    edit.remove("note");
    if (!note.isEmpty()) {
      edit.addProperty("note", note);
    }
    int latest = current;
    int unchanged = revision;
    try {
      current--;
      var unused = edit.has(Edit.REFIT) ? refit(edit) : edit(edit);
    } finally {
      current = latest;
      revision = unchanged;
    }
    return note.isEmpty() ? "Removed the note" : "Added the note";
  }

  boolean canUndo() {
    return current > 0;
  }

  boolean canRedo() {
    return current < steps.size() - 1;
  }

  String undo() {
    if (!canUndo()) {
      return "There is nothing to undo";
    }
    String undone = latest();
    moveTo(current - 1);
    return "Undone: " + undone;
  }

  String redo() {
    if (!canRedo()) {
      return "There is nothing to redo";
    }
    moveTo(current + 1);
    return "Redone: " + latest();
  }

  /** Editing goes on from the uncounted model, just as a replay of the edit list does. */
  String save() {
    BinModel exact = workspace.apply(model(), List.of());
    String where = workspace.save(exact, step().edits());
    for (Variable variable : model().considered()) {
      SketchedColumn column = column(variable);
      if (column != null && !variable.isCounted()) {
        column.remember(variable, exact.variable(variable.name()));
      }
    }
    saved = step().edits();
    unsaved = false;
    return "Saved "
        + where
        + (exact.hasStalePoints() ? ". It gives no points until the scorecard is refitted" : "");
  }

  private String push(BinModel model, JsonObject edit, Results results) {
    List<JsonObject> edits = Stream.concat(step().edits().stream(), Stream.of(edit)).toList();
    steps.subList(current + 1, steps.size()).clear();
    steps.add(new Step(model, edits, results));
    moveTo(current + 1);
    return latest();
  }

  private void moveTo(int step) {
    current = step;
    revision++;
    unsaved = !step().edits().equals(saved);
  }

  private String latest() {
    return PageView.described(trail().get(trail().size() - 1));
  }

  private Results measure(BinModel model) {
    Scorecard card = model.scorecard();
    if (card == null) {
      return Results.NONE;
    }
    // Points set by hand leave no stored figures, nor did release 0.1.0.
    ScoreSummary development =
        (card.fit().development() == null ? workspace.apply(model, List.of()).card() : card)
            .fit()
            .development();
    return new Results(
        development == null ? null : development.measures().get(Measure.GINI),
        workspace.hasTestRows() ? workspace.test(model) : null);
  }
}
