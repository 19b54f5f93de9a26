package io.cutpoint;

import io.cutpoint.internal.binning.table.TableJob;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.engine.jdbc.Jobs;
import io.cutpoint.internal.engine.jdbc.ScanSettings;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scorecard.BuildJob;
import io.cutpoint.internal.scorecard.ScorecardJob;
import io.cutpoint.internal.validation.RecountJob;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table, view or query. Nothing is read until a fit, which scans them a few times
 * within one snapshot, in memory that does not grow with their number. Interrupting its thread
 * cancels it on the server. Immutable.
 */
public final class Dataset {
  private final Cutpoint database;
  private final Jobs.Finder rows;
  private final ScanSettings scans;

  Dataset(Cutpoint database, Jobs.Finder rows, ScanSettings scans) {
    this.database = database;
    this.rows = rows;
    this.scans = scans;
  }

  /** The same rows, read into this process even where the SQL functions are installed. */
  public Dataset streamed() {
    return scan(ScanMode.STREAM);
  }

  /** The same rows, read in this way. */
  public Dataset scan(ScanMode mode) {
    return new Dataset(
        database,
        rows,
        new ScanSettings(ScanSettings.Way.valueOf(mode.name()), scans.explain(), scans.progress()));
  }

  /** The same rows; the listener is given each SQL statement before it is sent. */
  public Dataset explain(Consumer<String> listener) {
    return new Dataset(database, rows, new ScanSettings(scans.way(), listener, scans.progress()));
  }

  /** Bins every column with the default options. */
  public Model fit(@Nullable String target) {
    return fit(target, BinOptions.NONE);
  }

  /**
   * Bins the columns, as {@code bin_fit_table} does.
   *
   * @param target a boolean or 0/1 column, or any with the option {@code event}; null for bins
   *     without a target
   */
  public Model fit(@Nullable String target, BinOptions options) {
    return run(
        columns ->
            new TableJob(columns, target, Options.parse(options.toJson(), Stage.ofTableFit())));
  }

  /** Builds a scorecard with the default options. */
  public Model build(String target) {
    return build(target, BinOptions.NONE);
  }

  /** Fits robust bins, chooses variables and gives them points, as {@code bin_build} does. */
  public Model build(String target, BinOptions options) {
    return run(
        columns -> new BuildJob(columns, target, Options.parse(options.toJson(), Stage.ofBuild())));
  }

  /** Fits a scorecard with the default options. */
  public Model scorecard(Model model, String target) {
    return scorecard(model, target, BinOptions.NONE);
  }

  /**
   * Regresses the target on a model's bins and gives them points, as {@code bin_scorecard} does.
   */
  public Model scorecard(Model model, String target, BinOptions options) {
    return run(
        columns ->
            new ScorecardJob(
                columns,
                model.internal(),
                target,
                Options.parse(options.toJson(), Stage.ofScorecard())));
  }

  /** Counts these rows with the default options. */
  public Model recount(Model model, @Nullable String target) {
    return recount(model, target, BinOptions.NONE);
  }

  /**
   * The model with the counts of these rows, as from {@code bin_recount}; see {@link Model#psi}.
   *
   * @param target null if the rows have none yet
   */
  public Model recount(Model model, @Nullable String target, BinOptions options) {
    return run(
        columns ->
            new RecountJob(
                columns, model.internal(), target, Options.parse(options.toJson(), Stage.RECOUNT)));
  }

  private Model run(Function<List<RelationColumn>, Job> job) {
    return new Model(
        database.withConnection(connection -> Jobs.run(connection, rows, job, scans).result()));
  }
}
