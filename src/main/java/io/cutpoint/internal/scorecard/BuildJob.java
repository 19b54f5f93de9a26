package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.binning.table.TableJob;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scan.RowChoice;
import io.cutpoint.internal.targets.TargetType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code bin_build}: a robust fit of a table, and then a robust scorecard of its bins. */
public final class BuildJob implements Job {
  private final List<RelationColumn> relation;
  private final Options options;
  private final TableJob bins;
  private @Nullable ScorecardJob card;

  public BuildJob(List<RelationColumn> relation, String target, Options given) {
    ScorecardJob.requireBinary(TargetType.of(given));
    this.relation = relation;
    this.options = given.withDefault(Option.ROBUST, true);
    // The percentiles of bin_stats would take a scan that a scorecard has no use for.
    this.bins =
        new TableJob(relation, target, options.withDefault(Option.EXACT_PERCENTILES, false));
    // A fault in these options should not have to wait for the bins.
    var unused = new Scaling(options);
  }

  @Override
  public String target() {
    return Objects.requireNonNull(bins.target());
  }

  @Override
  public @Nullable String weight() {
    return bins.weight();
  }

  @Override
  public RowChoice choice() {
    return bins.choice();
  }

  @Override
  public List<Task<?>> tasks() {
    if (card == null) {
      List<Task<?>> tasks = bins.tasks();
      if (!tasks.isEmpty()) {
        return tasks;
      }
      // The excluded columns never became variables.
      card =
          new ScorecardJob(
              relation,
              bins.result().withSomeBins(),
              target(),
              options.only(Stage.ofScorecard()).without(Option.EXCLUDE));
    }
    return card.tasks();
  }

  @Override
  public BinModel result() {
    return Objects.requireNonNull(card).result();
  }
}
