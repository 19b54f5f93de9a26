package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.Output;
import io.cutpoint.internal.model.RegressionRecord;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scan.Job;
import io.cutpoint.internal.scan.LikelihoodRequest;
import io.cutpoint.internal.scan.Task;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code bin_scorecard}: one task that reads the columns of all the chosen variables. */
public final class ScorecardJob implements Job {
  /** A row costs the square of this, and the view's sums must stay within parsers' limits. */
  private static final int MOST_VARIABLES = 250;

  private final Options options;
  private final Scaling scaling;
  private final String target;
  private final @Nullable String weight;
  private final List<Variable> variables;
  private final List<String> columns = new ArrayList<>();
  private final Regression regression;

  public ScorecardJob(
      List<RelationColumn> relation, BinModel model, String target, @Nullable String options) {
    this.options = Options.parse(options, Stage.ofScorecard());
    this.scaling = new Scaling(this.options);
    this.target = RelationColumn.findUsable(relation, target, "the target").name();
    this.weight =
        RelationColumn.nameOrNull(relation, this.options.textOrNull(Option.WEIGHT), "the weight");
    Selection selection = new Selection(model, this.options);
    this.variables = selection.variables();
    if (variables.size() > MOST_VARIABLES) {
      throw Errors.limit(
          variables.size()
              + " variables are over a scorecard's limit of "
              + MOST_VARIABLES
              + "; choose fewer with the option \"top_k\" or \"min_iv\"");
    }
    for (Variable variable : variables) {
      requireWoe(variable);
      columns.add(
          RelationColumn.findUsable(relation, selection.columnOf(variable), Selection.ROLE).name());
    }
    regression = new Regression(variables);
  }

  private static void requireWoe(Variable variable) {
    Output.WOE.require(variable);
    if (variable.outcomes().stream().anyMatch(bin -> bin.woe() == null)) {
      throw Errors.invalid(
          "a bin of "
              + Errors.quote(variable.name())
              + " holds one class and has no WoE; fit it with a \"woe_adjust\" above 0, or exclude"
              + " it");
    }
  }

  @Override
  public String target() {
    return target;
  }

  @Override
  public @Nullable String weight() {
    return weight;
  }

  @Override
  public List<Task<?>> tasks() {
    double[] coefficients = regression.next();
    if (coefficients == null) {
      return List.of();
    }
    String event =
        options.has(Option.EVENT)
            ? options.text(Option.EVENT)
            : variables.get(0).domain().target().event();
    return List.of(
        new Task<>(
            columns, new LikelihoodRequest(variables, event, coefficients), regression::step));
  }

  @Override
  public BinModel result() {
    Estimate fit = regression.estimate();
    List<Coefficient> terms = new ArrayList<>();
    List<Variable> warned = new ArrayList<>();
    for (Variable variable : variables) {
      Coefficient term = Diagnosis.term(fit, terms.size() + 1, variable);
      terms.add(term);
      warned.add(withWarnings(variable, term));
    }
    RegressionRecord record =
        new RegressionRecord(
            fit.hasConverged(),
            fit.passes(),
            fit.logLikelihood(),
            fit.total(),
            options.asGiven(Stage.ofScorecard()));
    return BinModel.of(scaling.apply(warned, Diagnosis.intercept(fit), terms, record));
  }

  /** Shows a term's warnings in {@code bin_summary} too, in place of an earlier scorecard's. */
  private static Variable withWarnings(Variable variable, Coefficient term) {
    String mark = "in the scorecard, ";
    List<String> warnings =
        Stream.concat(
                variable.fit().warnings().stream().filter(warning -> !warning.startsWith(mark)),
                term.warnings().stream().map(warning -> mark + warning))
            .toList();
    return variable.withFit(variable.fit().withWarnings(warnings));
  }
}
