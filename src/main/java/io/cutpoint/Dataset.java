package io.cutpoint;

import com.google.gson.JsonObject;
import io.cutpoint.internal.binning.table.TableJob;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.edit.EditJob;
import io.cutpoint.internal.edit.Edits;
import io.cutpoint.internal.engine.file.JobOrder;
import io.cutpoint.internal.engine.file.Reading;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.ScanSettings;
import io.cutpoint.internal.job.Side;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scorecard.BuildJob;
import io.cutpoint.internal.scorecard.ScorecardJob;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import io.cutpoint.internal.validation.RecountJob;
import io.cutpoint.internal.validation.ValidationResult;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table, view, query, file or set of arrays. Nothing is read until a fit, which scans
 * them a few times, a database's within one snapshot. Interrupting its thread cancels it.
 * Immutable.
 */
public final class Dataset {
  /** Runs a job to its end, and returns its model. */
  interface Engine {
    BinModel run(JobOrder order) throws IOException, SQLException;
  }

  private final Engine engine;
  private final Side side;
  private final ScanSettings scans;

  Dataset(Engine engine) {
    this(engine, Side.ALL, ScanSettings.USUAL);
  }

  Dataset(Engine engine, Side side, ScanSettings scans) {
    this.engine = engine;
    this.side = side;
    this.scans = scans;
  }

  /** The rows that are not {@link #heldOut(double)}. */
  public Dataset development(double heldOutShare) {
    return side(heldOutShare, false, null);
  }

  /**
   * The rows that are not {@link #heldOut(double, String)}. A fit leaves the key out, unless the
   * option {@code columns} names it.
   */
  public Dataset development(double heldOutShare, String key) {
    return side(heldOutShare, false, key);
  }

  /**
   * This share of the rows. A hash of each row decides, so their order does not matter. Weights
   * that were declared a {@code frequency} are divided, as the rows that they count would be.
   */
  public Dataset heldOut(double share) {
    return side(share, true, null);
  }

  /**
   * All rows of this share of a column's values, such as customers. The value alone decides, alike
   * in every file and database.
   */
  public Dataset heldOut(double share, String key) {
    return side(share, true, key);
  }

  /** The same rows; the listener is told each step, and what share of it is done or NaN. */
  public Dataset progress(ObjDoubleConsumer<String> listener) {
    return new Dataset(engine, side, scans.withProgress(listener));
  }

  /** The same rows, read into this process even where the SQL functions are installed. */
  public Dataset streamed() {
    return scan(ScanMode.STREAM);
  }

  /** The same rows, read in this way. */
  public Dataset scan(ScanMode mode) {
    return new Dataset(engine, side, scans.with(mode));
  }

  /** The same rows; the listener is given each SQL statement before it is sent. */
  public Dataset explain(Consumer<String> listener) {
    return new Dataset(
        engine, side, new ScanSettings(scans.way(), listener, scans.progress(), scans.notes()));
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
    Reading reading = Reading.forFit(target, withoutKey(options.parse(Stage.ofTableFit())));
    return model("binning", reading, (columns, given) -> new TableJob(columns, target, given));
  }

  /** Builds a scorecard with the default options. */
  public Model build(String target) {
    return build(target, BinOptions.NONE);
  }

  /** Fits robust bins, chooses variables and gives them points, as {@code bin_build} does. */
  public Model build(String target, BinOptions options) {
    Reading reading = Reading.forFit(target, withoutKey(options.parse(Stage.ofBuild())));
    return model(
        "building the scorecard",
        reading,
        (columns, given) -> new BuildJob(columns, target, given));
  }

  /** Fits a scorecard with the default options. */
  public Model scorecard(Model model, String target) {
    return scorecard(model, target, BinOptions.NONE);
  }

  /**
   * Regresses the target on a model's bins and gives them points, as {@code bin_scorecard} does.
   */
  public Model scorecard(Model model, String target, BinOptions options) {
    Reading reading =
        Reading.forModel(model.internal(), target, options.parse(Stage.ofScorecard()));
    return model(
        "fitting the scorecard",
        reading,
        (columns, given) -> new ScorecardJob(columns, model.internal(), target, given));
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
    Reading reading = Reading.forModel(model.internal(), target, options.parse(Stage.RECOUNT));
    return model(
        "counting",
        reading,
        (columns, given) -> new RecountJob(columns, model.internal(), target, given));
  }

  /** Validates with the default options. */
  public Validation validate(Model model, @Nullable String target) {
    return validate(model, target, BinOptions.NONE);
  }

  /**
   * Judges a model on these rows, in one scan.
   *
   * @param target null if the rows have none yet, which leaves only their drift to judge
   * @param options those of {@link #recount}, and {@code by} and {@code period} for segments
   */
  public Validation validate(Model model, @Nullable String target, BinOptions options) {
    BinModel bins = model.internal();
    Reading reading =
        Reading.forModel(bins, target, options.parse(Stage.RECOUNT, Stage.VALIDATION));
    bins.refuseStalePoints();
    ValidationResult result =
        run("validating", reading, (columns, given) -> new RecountJob(columns, bins, target, given))
            .validation("test");
    if (result.all().total().total() == 0) {
      throw Errors.fitFailed(
          "there are no rows to judge the model on; check the rows and their weights, or hold out more");
    }
    return new Validation(bins, result);
  }

  /**
   * Applies edits as {@link Model#edit} does, and counts the new bins in these rows. The edits may
   * also refit the scorecard.
   *
   * @param options those of {@link #recount}
   */
  public Model edit(Model model, String edits, @Nullable String target, BinOptions options) {
    List<JsonObject> list = Edits.parse(edits);
    Reading reading = Reading.forModel(model.internal(), target, options.parse(Stage.RECOUNT));
    return model(
        "counting",
        reading,
        (columns, given) -> new EditJob(columns, model.internal(), list, target, given));
  }

  /** For a job whose result is more than its model. */
  <J extends Job> J run(
      String step, Reading reading, BiFunction<List<RelationColumn>, Options, J> job) {
    // An engine may make the job several times, and runs the last.
    AtomicReference<J> last = new AtomicReference<>();
    var unused =
        model(
            step,
            reading,
            (columns, given) -> last.updateAndGet(before -> job.apply(columns, given)));
    return Objects.requireNonNull(last.get());
  }

  private Model model(
      String step, Reading reading, BiFunction<List<RelationColumn>, Options, Job> job) {
    Side own = side.withCounts(reading.hasCounts());
    JobOrder order =
        new JobOrder(
            step,
            reading,
            own,
            scans,
            (columns, given) -> own.of(columns, chosen -> job.apply(chosen, given)));
    return new Model(Calls.unchecked(() -> engine.run(order)));
  }

  /** The test rows have other keys, so a key's bins could say nothing of them. */
  private Options withoutKey(Options options) {
    String key = side.key();
    return key == null || options.has(Option.COLUMNS)
        ? options
        : options.with(
            Option.EXCLUDE,
            Json.texts(
                Stream.concat(options.names(Option.EXCLUDE).stream(), Stream.of(key)).toList()));
  }

  private Dataset side(double share, boolean isHeldOut, @Nullable String key) {
    if (!(share > 0 && share < 1) || !side.equals(Side.ALL)) {
      throw Errors.invalid("hold out one share of all rows, above 0 and below 1, such as 0.3");
    }
    return new Dataset(engine, new Side(share, isHeldOut, key, false), scans);
  }
}
