package io.cutpoint;

import com.google.gson.JsonParser;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.edit.Edits;
import io.cutpoint.internal.export.PmmlScorecard;
import io.cutpoint.internal.export.PointsTable;
import io.cutpoint.internal.export.Source;
import io.cutpoint.internal.export.ViewOptions;
import io.cutpoint.internal.export.ViewSql;
import io.cutpoint.internal.function.BinTables;
import io.cutpoint.internal.function.ModelTables;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.json.ModelReader;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.report.Report;
import io.cutpoint.internal.scorecard.ColumnVerdict;
import io.cutpoint.internal.scorecard.ModelFindings;
import io.cutpoint.internal.scoring.Reasons;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import io.cutpoint.internal.validation.Drift;
import java.io.Writer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The bins of one or more variables, and perhaps a scorecard. It is the same JSON that the SQL
 * functions use, and scores without a database. Immutable and thread-safe.
 */
public final class Model {
  private final BinModel model;
  private final List<Binning> variables;
  private final @Nullable Scorecard card;
  private final @Nullable Reasons reasons;

  Model(BinModel model) {
    this.model = model;
    this.variables = model.variables().stream().map(Binning::new).toList();
    this.card = model.scorecard();
    this.reasons = card == null ? null : new Reasons(card);
  }

  /** Reads what {@link #toJson}, an SQL function or the command line wrote. */
  public static Model fromJson(String json) {
    return new Model(ModelReader.read(json));
  }

  /** The form to store, and to pass to the SQL functions. */
  public String toJson() {
    return ModelWriter.write(model);
  }

  /** The bins of each variable, including the variables whose fit failed. */
  public List<Binning> variables() {
    return variables;
  }

  /** The variable with this name, in any case if that is unambiguous. It may have been left out. */
  public Binning variable(String name) {
    Variable found = model.variable(name);
    return variables.stream()
        .filter(each -> each.name().equals(found.name()))
        .findFirst()
        .orElseGet(() -> new Binning(found));
  }

  /** The variable of a model that has just one, such as a sketch's. */
  public Binning variable() {
    if (variables.size() != 1) {
      throw Errors.invalid(
          "the model has " + variables.size() + " variables; pick one with variable(name)");
    }
    return variables.get(0);
  }

  /** Whether the model has coefficients and points, and so can {@link #score}. */
  public boolean isScorecard() {
    return card != null;
  }

  /** A scorecard's intercept, then one term for each variable; none for other models. */
  public List<Term> terms() {
    return card == null
        ? List.of()
        : Stream.concat(Stream.of(card.intercept()), card.coefficients().stream())
            .map(Term::new)
            .toList();
  }

  /** A verdict on every column that was considered, also on those that a scorecard left out. */
  public List<Diagnostic> diagnostics() {
    return ColumnVerdict.of(model).stream().map(Diagnostic::new).toList();
  }

  /** What a modeller should know before using the model, as from {@code bin_findings}. */
  public List<Finding> findings() {
    return ModelFindings.of(model);
  }

  /**
   * The population stability index of each variable, by its name; NaN if a side has no rows.
   *
   * @param recounted this model with the counts of other rows
   */
  public Map<String, Double> psi(Model recounted) {
    Map<String, Double> byName = new LinkedHashMap<>();
    Drift.between(model, recounted.model)
        .forEach(
            drift ->
                byName.put(
                    drift.expected().name(), Objects.requireNonNullElse(drift.psi(), Double.NaN)));
    return Collections.unmodifiableMap(byName);
  }

  /**
   * Scores one row with a scorecard.
   *
   * @param row a value for each variable, under its name in any case; see {@link Binning#binOf}. A
   *     missing value is a null, and an absent key is an error. Other keys are ignored.
   */
  public Score score(Map<String, ? extends @Nullable Object> row) {
    model.refuseStalePoints();
    if (card == null || reasons == null) {
      throw Errors.invalid(
          "the model is no scorecard; make one with Dataset.scorecard, or look up single values"
              + " with variable(name).binOf(value)");
    }
    return new Score(
        card,
        reasons,
        variables.stream()
            .map(Binning::scorer)
            .map(
                scorer ->
                    scorer.binOfInputs(
                        scorer.inputs().stream()
                            .map(input -> input.binOf(valueOf(input.variable().name(), row)))
                            .toList()))
            .toList());
  }

  /**
   * Scores many rows at once, and returns the columns that a scoring view would add.
   *
   * @param options those of a view, such as {@code outputs}, {@code reasons} and {@code inputs}
   */
  public Columns score(Columns rows, BinOptions options) {
    return new Columns(rows.table.score(model, ViewOptions.parse(options.toJson())));
  }

  /**
   * This model with edits applied and recorded, as from {@code bin_edit}. After an edit whose
   * counts are unknown, use {@link Dataset#recount}; after any edit of a scorecard's bins, {@link
   * Dataset#scorecard}.
   *
   * @param edits a JSON list, such as {@code [{"variable": "age", "merge": [1, 2]}]}
   */
  public Model edit(String edits) {
    return new Model(Edits.apply(model, Edits.parse(edits)));
  }

  /**
   * The SELECT of a scoring view, as from {@code bin_view_sql}. The relation's columns are taken to
   * have the types that the model was fitted on.
   *
   * @param options those of a view; {@code dialect} is {@code postgres} by default
   */
  public String viewSql(String relation, BinOptions options) {
    return new ViewSql(model, Source.named(relation), options.toJson(), Dialects.POSTGRES).select();
  }

  /** The rows of {@code bin_table}. */
  public Table table() {
    return BinTables.bins(model);
  }

  /** The rows of {@code bin_summary}. */
  public Table summary() {
    return ModelTables.summary(model);
  }

  /** All that it takes to score a row by hand. A variable whose fit failed has no rows. */
  public Table pointsTable() {
    model.refuseStalePoints();
    return PointsTable.of(model);
  }

  /**
   * A scorecard as a PMML 4.4 document.
   *
   * @param options may give the number of {@code reasons}
   * @param notes is told of each field that cannot have its usual name
   */
  public String toPmml(BinOptions options, Consumer<String> notes) {
    Options given = options.only(Option.REASONS);
    return PmmlScorecard.write(model.card(), given.whole(Option.REASONS), notes);
  }

  /**
   * Its report, as one HTML page that needs no network. {@link Validation#writeReport} adds a test.
   *
   * @param options may give the {@code dialect} of the SQL that is shown
   */
  public void writeReport(String title, BinOptions options, Writer out) {
    Dialect dialect = new ViewOptions(options.only(Option.DIALECT)).dialect(Dialects.POSTGRES);
    Calls.run(() -> Report.write(model, null, title, dialect, out));
  }

  BinModel internal() {
    return model;
  }

  /** Models are equal if their JSON is, in whatever order its keys stand. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Model that
        && JsonParser.parseString(toJson()).equals(JsonParser.parseString(that.toJson()));
  }

  @Override
  public int hashCode() {
    return variables.stream().map(Binning::name).toList().hashCode();
  }

  @Override
  public String toString() {
    return (isScorecard() ? "Scorecard" : "Model") + variables;
  }

  private static @Nullable Object valueOf(
      String name, Map<String, ? extends @Nullable Object> row) {
    if (row.containsKey(name)) {
      return row.get(name);
    }
    return row.get(
        Spelling.match(name, row.keySet())
            .orElseThrow(
                () ->
                    Errors.invalid(
                        "the row has no value for "
                            + Errors.quote(name)
                            + "; put a null there if it is missing")));
  }
}
