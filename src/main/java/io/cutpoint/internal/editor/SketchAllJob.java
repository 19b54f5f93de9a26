package io.cutpoint.internal.editor;

import io.cutpoint.internal.binning.Recount;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.scan.RowChoice;
import io.cutpoint.internal.scan.SketchRequest;
import io.cutpoint.internal.scorecard.Selection;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.util.Spelling;
import io.cutpoint.internal.validation.RecountJob;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Sketches, in one scan, each variable that a model considered and that the rows have. */
public final class SketchAllJob implements Job {
  private final BinModel model;
  private final RecountJob recount;
  private final List<Task<?>> tasks = new ArrayList<>();
  private final Map<String, ColumnSketch> sketches = new ConcurrentHashMap<>();

  /**
   * @param options those of {@code bin_recount}
   */
  public SketchAllJob(
      List<RelationColumn> relation, BinModel model, String target, Options options) {
    this.model = model;
    // Saving counts with this job, so it settles the target and the weight here too.
    this.recount = new RecountJob(relation, model, target, options);
    Selection selection = new Selection(model, options);
    Event event = RecountJob.eventOf(model, options);
    List<String> usable =
        relation.stream()
            .filter(column -> column.type() != null)
            .map(RelationColumn::name)
            .toList();
    for (Variable variable : model.considered()) {
      String column = Spelling.match(selection.columnOf(variable), usable).orElse(null);
      if (column != null && !variable.isFailed()) {
        Options how = Recount.sketchOptions(variable);
        tasks.add(
            new Task<>(
                List.of(column),
                new SketchRequest(event == null ? how : how.with(Option.EVENT, event.toJson())),
                scan -> sketches.put(variable.name(), scan.sketch())));
      }
    }
  }

  @Override
  public @Nullable String target() {
    return recount.target();
  }

  @Override
  public @Nullable String weight() {
    return recount.weight();
  }

  @Override
  public RowChoice choice() {
    return recount.choice();
  }

  @Override
  public List<Task<?>> tasks() {
    return sketches.isEmpty() ? tasks : List.of();
  }

  @Override
  public BinModel result() {
    return model;
  }

  /** By the name of the variable. */
  Map<String, ColumnSketch> sketches() {
    return sketches;
  }
}
