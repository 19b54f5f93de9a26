package io.cutpoint.internal.function;

import static io.cutpoint.internal.function.Parameter.MODEL;
import static io.cutpoint.internal.function.Parameter.OPTIONS;
import static io.cutpoint.internal.function.Parameter.RELATION;
import static io.cutpoint.internal.function.Parameter.SKETCH;
import static io.cutpoint.internal.function.Parameter.number;
import static io.cutpoint.internal.function.Parameter.text;

import io.cutpoint.internal.binning.table.TableJob;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.edit.Edits;
import io.cutpoint.internal.export.CaseSql;
import io.cutpoint.internal.export.ViewSql;
import io.cutpoint.internal.function.SqlFunction.Scalar;
import io.cutpoint.internal.function.SqlFunction.Scanning;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.options.Options;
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
import java.util.function.Function;

/** Every SQL function. A test holds each engine's DDL to this list. */
public final class Catalogue {
  private static final Parameter EXPECTED = Parameter.of("expected", SqlType.MODEL);
  private static final Parameter ACTUAL = Parameter.of("actual", SqlType.MODEL);

  private static final Map<String, SqlFunction> BY_NAME = new LinkedHashMap<>();

  static {
    add(AggregateFunction.values());
    for (Output output : Output.values()) {
      add(new SqlFunction.Scoring(output, false));
    }
    for (Output output : List.of(Output.INDEX, Output.WOE, Output.MEAN)) {
      add(new SqlFunction.Scoring(output, true));
    }
    add(
        new Scalar(
            new Signature("bin_fit", SKETCH, OPTIONS),
            SqlType.MODEL,
            in -> SketchFunctions.fit(in.bytes(0), in.textOrNull(1))),
        new Scalar(
            new Signature(
                "bin_union",
                Parameter.of("a", SqlType.SKETCH).orNull(),
                Parameter.of("b", SqlType.SKETCH).orNull()),
            SqlType.SKETCH,
            in -> SketchFunctions.union((byte[]) in.get(0), (byte[]) in.get(1))),
        new Scalar(
            new Signature("bin_percentile", SKETCH, number("fraction")),
            SqlType.NUMBER,
            in -> SketchFunctions.percentile(in.bytes(0), in.number(1))),
        new Scalar(
            new Signature("bin_describe", SKETCH),
            SqlType.JSON,
            in -> SketchFunctions.describe(in.bytes(0))),
        new Scalar(
            new Signature("bin_variable", MODEL, text("name")),
            SqlType.MODEL,
            in -> Models.variable(in.text(0), in.text(1))),
        new Scalar(
            new Signature("bin_edit", MODEL, Parameter.of("edits", SqlType.OPTIONS)),
            SqlType.MODEL,
            in -> ModelWriter.write(Edits.apply(in.model(0), Edits.parse(in.text(1))))),
        new Scalar(
            new Signature("bin_iv", MODEL), SqlType.NUMBER, in -> Metrics.ivOf(in.model(0).only())),
        new Scalar(
            new Signature("bin_psi", EXPECTED, ACTUAL),
            SqlType.NUMBER,
            in -> Drift.between(in.model(0), BinModel.of(in.model(1).only())).get(0).psi()),
        new Scalar(
            new Signature("bin_sql", MODEL, text("expression"), text("output"), OPTIONS),
            SqlType.TEXT,
            in ->
                CaseSql.of(
                    in.model(0).only(), in.text(1), in.text(2), in.textOrNull(3), in.dialect())),
        new Scalar(
            new Signature("bin_view_sql", MODEL, RELATION, OPTIONS),
            SqlType.TEXT,
            in ->
                new ViewSql(in.model(0), in.relation(1), in.textOrNull(2), in.dialect()).select()),
        new SqlFunction.Statement(
            new Signature("bin_create_view", text("view"), MODEL, RELATION, OPTIONS),
            in ->
                new ViewSql(in.model(1), in.relation(2), in.textOrNull(3), in.dialect())
                    .create(in.text(0))),
        ofModel("bin_table", ModelTables.BINS, ModelTables::bins),
        ofModel("bin_means", TargetTables.MEANS, TargetTables::means),
        ofModel("bin_classes", TargetTables.CLASSES, TargetTables::classes),
        ofModel("bin_rectangles", TargetTables.RECTANGLES, TargetTables::rectangles),
        ofModel("bin_summary", ModelTables.SUMMARY, ModelTables::summary),
        ofModel("bin_stats", ModelTables.STATISTICS, ModelTables::statistics),
        ofModel("bin_diagnostics", ModelTables.DIAGNOSTICS, ModelTables::diagnostics),
        ofModel("bin_coefficients", ModelTables.COEFFICIENTS, ModelTables::coefficients),
        new SqlFunction.Rows(
            new Signature("bin_psi_table", EXPECTED, ACTUAL),
            ValidationTables.PSI,
            in -> ValidationTables.psi(in.model(0), in.model(1))),
        new SqlFunction.Rows(
            new Signature("bin_performance", SKETCH, OPTIONS),
            ValidationTables.PERFORMANCE,
            in -> ValidationTables.performance(in.bytes(0), in.textOrNull(1))),
        new SqlFunction.Rows(
            new Signature("bin_gains", SKETCH, OPTIONS),
            ValidationTables.GAINS,
            in -> ValidationTables.gains(in.bytes(0), in.textOrNull(1))),
        new Scalar(
            new Signature("bin_gini", SKETCH, OPTIONS),
            SqlType.NUMBER,
            in -> ValidationTables.gini(in.bytes(0), in.textOrNull(1))),
        new Scanning(
            new Signature("bin_recount", MODEL, RELATION, text("target").orAbsent(), OPTIONS),
            Catalogue::recount),
        new Scanning(
            new Signature("bin_fit_table", RELATION, text("target").orNull(), OPTIONS),
            in -> new TableJob(in.relation(0).columns(), in.textOrNull(1), in.textOrNull(2))),
        new Scanning(
            new Signature(
                "bin_fit_pair", RELATION, text("x1"), text("x2"), text("target"), OPTIONS),
            in ->
                TableJob.ofPair(
                    in.relation(0).columns(),
                    in.text(1),
                    in.text(2),
                    in.text(3),
                    Options.parse(in.textOrNull(4), Stage.ofTableFit()))),
        new Scanning(
            new Signature("bin_build", RELATION, text("target"), OPTIONS),
            in -> new BuildJob(in.relation(0).columns(), in.text(1), in.textOrNull(2))),
        new Scanning(
            new Signature("bin_scorecard", MODEL, RELATION, text("target"), OPTIONS),
            in ->
                new ScorecardJob(
                    in.relation(1).columns(), in.model(0), in.text(2), in.textOrNull(3))));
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
    List<RelationColumn> columns = in.relation(1).columns();
    String third = in.textOrNull(2);
    boolean isOptions =
        third != null
            && in.get(3) == null
            && third.stripLeading().startsWith("{")
            && columns.stream().noneMatch(column -> column.name().equals(third));
    return new RecountJob(
        columns, in.model(0), isOptions ? null : third, isOptions ? third : in.textOrNull(3));
  }

  private static SqlFunction ofModel(
      String name, List<Parameter> columns, Function<BinModel, Table> rows) {
    return new SqlFunction.Rows(new Signature(name, MODEL), columns, in -> rows.apply(in.model(0)));
  }

  private static void add(SqlFunction... functions) {
    for (SqlFunction function : functions) {
      BY_NAME.put(function.signature().name(), function);
    }
  }
}
