package io.cutpoint.internal.function;

import static io.cutpoint.internal.function.Parameter.MODEL;
import static io.cutpoint.internal.function.Parameter.OPTIONS;
import static io.cutpoint.internal.function.Parameter.RELATION;
import static io.cutpoint.internal.function.Parameter.SKETCH;
import static io.cutpoint.internal.function.Parameter.number;
import static io.cutpoint.internal.function.Parameter.text;

import io.cutpoint.Table;
import io.cutpoint.internal.binning.table.TableJob;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.edit.Edits;
import io.cutpoint.internal.export.CaseSql;
import io.cutpoint.internal.export.ViewSql;
import io.cutpoint.internal.function.SqlFunction.Scoring;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scorecard.BuildJob;
import io.cutpoint.internal.scorecard.ScorecardJob;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.validation.Drift;
import io.cutpoint.internal.validation.RecountJob;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Every SQL function. After a change, {@code scripts/generate} writes each engine's DDL. */
public final class Catalogue {
  private static final Parameter EXPECTED = MODEL.named("expected");
  private static final Parameter ACTUAL = MODEL.named("actual");
  private static final Parameter TARGET = text("target");

  private static final Map<String, SqlFunction> BY_NAME = new LinkedHashMap<>();
  private static final Map<String, String> COMMENTS = new LinkedHashMap<>();

  static {
    add(AggregateFunction.SKETCH, "A mergeable summary of x, by target y and with weight w.");
    add(AggregateFunction.MERGE, "The sketch of all the rows behind these sketches.");
    add(AggregateFunction.OPTIMAL, "The bins of x that best separate the binary target y.");
    add(AggregateFunction.BUCKET, "Bins of equal width.");
    add(AggregateFunction.QUANTILE, "Bins of equal frequency, in one pass.");
    add(AggregateFunction.WINSOR, "Bins of equal width between the Winsorized extremes.");
    add(AggregateFunction.COUNT, "The model's bins, with exact counts from these rows.");
    add(
        AggregateFunction.PASS,
        "One scan of bin_fit_table or bin_scorecard. Not meant for direct use.");

    add(new Scoring(Output.INDEX, false), "The number of the bin of x.");
    add(new Scoring(Output.LABEL, false), "The label of the bin of x.");
    add(new Scoring(Output.WOE, false), "The weight of evidence of the bin of x.");
    add(new Scoring(Output.EVENT_RATE, false), "The event rate of the bin of x.");
    add(new Scoring(Output.POINTS, false), "The scorecard points of the bin of x.");
    add(new Scoring(Output.MEAN, false), "The mean of a continuous target in the bin of x.");
    add(new Scoring(Output.CLASS_RATE, false), "The share of a class in the bin of x.");
    add(
        new Scoring(Output.CLASS_WOE, false),
        "The weight of evidence of the bin of x, for one class against the rest.");
    add(new Scoring(Output.INDEX, true), "The number of the bin of two values.");
    add(new Scoring(Output.WOE, true), "The weight of evidence of the bin of two values.");
    add(
        new Scoring(Output.MEAN, true),
        "The mean of a continuous target in the bin of two values.");

    scalar(
        new Signature("bin_fit", SKETCH, OPTIONS),
        SqlType.MODEL,
        "Fits bins to a sketch.",
        in -> SketchFunctions.fit(in.bytes(0), in.textOrNull(1)));
    scalar(
        new Signature("bin_union", SKETCH.named("a").orNull(), SKETCH.named("b").orNull()),
        SqlType.SKETCH,
        "Merges two sketches, either of which may be NULL.",
        in -> SketchFunctions.union((byte[]) in.get(0), (byte[]) in.get(1)));
    scalar(
        new Signature("bin_percentile", SKETCH, number("fraction")),
        SqlType.NUMBER,
        "The value below which this fraction of a sketch's rows lies.",
        in -> SketchFunctions.percentile(in.bytes(0), in.number(1)));
    scalar(
        new Signature("bin_describe", SKETCH),
        SqlType.JSON,
        "A sketch's kind, count, extremes and error bound.",
        in -> SketchFunctions.describe(in.bytes(0)));
    scalar(
        new Signature("bin_variable", MODEL, text("name")),
        SqlType.MODEL,
        "The model of one variable.",
        in -> Models.variable(in.text(0), in.text(1)));
    scalar(
        new Signature("bin_edit", MODEL, Parameter.of("edits", SqlType.OPTIONS)),
        SqlType.MODEL,
        "The model with a list of edits applied and recorded.",
        in -> ModelWriter.write(Edits.apply(in.model(0), Edits.parse(in.text(1)))));
    scalar(
        new Signature("bin_iv", MODEL),
        SqlType.NUMBER,
        "The information value of a one-variable model.",
        in -> Metrics.ivOf(in.model(0).only()));
    scalar(
        new Signature("bin_psi", EXPECTED, ACTUAL),
        SqlType.NUMBER,
        "The population stability index between two counts over the same bins.",
        in -> Drift.between(in.model(0), BinModel.of(in.model(1).only())).get(0).psi());
    scalar(
        new Signature("bin_gini", SKETCH, OPTIONS),
        SqlType.NUMBER,
        "The Gini coefficient, from the sketch of a score and its target.",
        in -> ValidationTables.gini(in.bytes(0), in.textOrNull(1)));
    scalar(
        new Signature("bin_sql", MODEL, text("expression"), text("output"), OPTIONS),
        SqlType.TEXT,
        "A plain CASE expression that applies the model.",
        in ->
            CaseSql.of(in.model(0).only(), in.text(1), in.text(2), in.textOrNull(3), in.dialect()));
    scalar(
        new Signature("bin_view_sql", MODEL, RELATION, OPTIONS),
        SqlType.TEXT,
        "The SELECT of a view that scores a relation.",
        in -> view(in, 0).select());
    add(
        new SqlFunction.Statement(
            new Signature("bin_create_view", text("view"), MODEL, RELATION, OPTIONS),
            in -> view(in, 1).createHere(in.text(0))),
        "Creates a view that scores a relation, and needs no extension to run.");

    table("bin_table", BinTables.BINS, "One row for each bin of a model.", BinTables::bins);
    table(
        "bin_means",
        BinTables.MEANS,
        "One row for each bin of a model of a continuous target.",
        BinTables::means);
    table(
        "bin_classes",
        BinTables.CLASSES,
        "One row for each bin and class of a model of a multiclass target.",
        BinTables::classes);
    table(
        "bin_rectangles",
        BinTables.RECTANGLES,
        "One row for each bin of a pair.",
        BinTables::rectangles);
    table(
        "bin_summary",
        ModelTables.SUMMARY,
        "One row for each variable of a model.",
        ModelTables::summary);
    table(
        "bin_stats",
        ModelTables.STATISTICS,
        "The summary statistics and percentiles of each variable.",
        ModelTables::statistics);
    table(
        "bin_diagnostics",
        ModelTables.DIAGNOSTICS,
        "A verdict on every column that a model considered.",
        ModelTables::diagnostics);
    table(
        "bin_findings",
        ModelTables.FINDINGS,
        "What a modeller should know before using a model.",
        ModelTables::findings);
    table(
        "bin_coefficients",
        ModelTables.COEFFICIENTS,
        "The regression behind a scorecard.",
        ModelTables::coefficients);
    table(
        new Signature("bin_psi_table", EXPECTED, ACTUAL),
        ValidationTables.PSI,
        "Each bin's part in the population stability index.",
        in -> ValidationTables.psi(in.model(0), in.model(1)));
    table(
        new Signature("bin_performance", SKETCH, OPTIONS),
        ValidationTables.PERFORMANCE,
        "AUC, Gini, KS and more, from the sketch of a score and its target.",
        in -> ValidationTables.performance(in.bytes(0), in.textOrNull(1)));
    table(
        new Signature("bin_gains", SKETCH, OPTIONS),
        ValidationTables.GAINS,
        "Bands of a score, riskiest first, and what a cut-off after each would do.",
        in -> ValidationTables.gains(in.bytes(0), in.textOrNull(1)));

    job(
        new Signature("bin_recount", MODEL, RELATION, TARGET.orAbsent(), OPTIONS),
        "The whole model, with the counts of another relation.",
        Catalogue::recount);
    job(
        new Signature("bin_fit_table", RELATION, TARGET.orNull(), OPTIONS),
        "Bins every column of a table or view, in shared parallel scans.",
        in -> new TableJob(in.columns(0), in.textOrNull(1), in.options(2, Stage.ofTableFit())));
    job(
        new Signature("bin_fit_pair", RELATION, text("x1"), text("x2"), TARGET, OPTIONS),
        "The rectangles over two columns that best explain a target.",
        in ->
            TableJob.ofPair(
                in.columns(0),
                in.text(1),
                in.text(2),
                in.text(3),
                in.options(4, Stage.ofTableFit())));
    job(
        new Signature("bin_build", RELATION, TARGET, OPTIONS),
        "Robust bins, a choice of variables and a scorecard, from a raw table.",
        in -> new BuildJob(in.columns(0), in.text(1), in.options(2, Stage.ofBuild())));
    job(
        new Signature("bin_scorecard", MODEL, RELATION, TARGET, OPTIONS),
        "The model with the points of a logistic regression on its weights of evidence.",
        in ->
            new ScorecardJob(
                in.columns(1), in.model(0), in.text(2), in.options(3, Stage.ofScorecard())));
  }

  private Catalogue() {}

  public static List<SqlFunction> all() {
    return List.copyOf(BY_NAME.values());
  }

  public static SqlFunction named(String name) {
    SqlFunction function = BY_NAME.get(name);
    if (function == null) {
      throw Errors.invalid(
          "the installed jars have no function "
              + Errors.quote(name)
              + "; if it was renamed, rename it back, or else install Cutpoint's files again");
    }
    return function;
  }

  /**
   * Options may stand in the place of the target, which no brace would start unless it is a column.
   */
  private static Job recount(Arguments in) {
    List<RelationColumn> columns = in.columns(1);
    String third = in.textOrNull(2);
    boolean isOptions =
        third != null
            && in.get(3) == null
            && third.stripLeading().startsWith("{")
            && columns.stream().noneMatch(column -> column.name().equals(third));
    return new RecountJob(
        columns,
        in.model(0),
        isOptions ? null : third,
        in.options(isOptions ? 2 : 3, Stage.RECOUNT));
  }

  /** What the database shows of a function. */
  static String commentOn(SqlFunction function) {
    return Objects.requireNonNull(COMMENTS.get(function.signature().name()));
  }

  private static ViewSql view(Arguments in, int first) {
    return new ViewSql(
        in.model(first), in.relation(first + 1), in.textOrNull(first + 2), in.dialect());
  }

  private static void scalar(
      Signature call, SqlType result, String comment, SqlFunction.Body body) {
    add(new SqlFunction.Scalar(call, result, body), comment);
  }

  private static void table(
      String name, TableColumns<?> columns, String comment, Function<BinModel, Table> rows) {
    table(new Signature(name, MODEL), columns, comment, in -> rows.apply(in.model(0)));
  }

  private static void table(
      Signature call, TableColumns<?> columns, String comment, Function<Arguments, Table> rows) {
    add(new SqlFunction.Rows(call, columns.declared(), rows), comment);
  }

  private static void job(Signature call, String comment, Function<Arguments, Job> job) {
    add(new SqlFunction.Scanning(call, job), comment);
  }

  private static void add(SqlFunction function, String comment) {
    BY_NAME.put(function.signature().name(), function);
    COMMENTS.put(function.signature().name(), comment);
  }
}
