package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.binning.Recount;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.AdditiveModel;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.LeftOut;
import io.cutpoint.internal.model.ModelTerm;
import io.cutpoint.internal.model.RegressionRecord;
import io.cutpoint.internal.model.ScoreSummary;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.performance.Scores;
import io.cutpoint.internal.scan.ModelRequest;
import io.cutpoint.internal.scan.Response;
import io.cutpoint.internal.scan.RowChoice;
import io.cutpoint.internal.scan.Segmentation;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.scoring.Reasons;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code bin_scorecard}: chooses variables, regresses the target on them, scales the points, and
 * measures the card on the same rows.
 */
public final class ScorecardJob implements Job {
  /** A row costs the square of this, and the view's sums must stay within parsers' limits. */
  private static final int MOST_VARIABLES = 250;

  /** Selection inverts the information again and again, which takes the cube of this. */
  private static final int MOST_BINS = 3000;

  /**
   * Bins and rows whose odds of an event differ by this factor were weighed or sampled differently.
   */
  private static final double OTHER_ODDS = 2;

  /** With all of these at their defaults, the regression is plain maximum likelihood. */
  private static final List<Option> PENALIZING =
      List.of(
          Option.ROBUST,
          Option.PENALTY,
          Option.CONSTRAIN_SIGNS,
          Option.MAX_CORRELATION,
          Option.MAX_VARIABLES,
          Option.SELECTION_METHOD,
          Option.POINTS,
          Option.WEIGHT_TYPE);

  private final BinModel model;
  private final Options given;
  private final Options options;
  private final Scaling scaling;
  private final String target;
  private final @Nullable String weight;
  private final RowChoice choice;
  private final Selection selection;
  private final Map<String, List<String>> columns = new HashMap<>();

  /** Null if no variable is worth one. */
  private final @Nullable Regression regression;

  private @Nullable Scorecard card;

  public ScorecardJob(List<RelationColumn> relation, BinModel model, String target, Options asked) {
    this.model = model;
    this.given = Refit.options(model, asked);
    model.variables().forEach(variable -> requireBinary(variable.domain().target().type()));
    model.variables().stream().filter(variable -> !variable.isFailed()).forEach(Variable::counted);
    this.options =
        given.flag(Option.ROBUST)
            ? RobustDefaults.under(given, model, fitted().map(Variable::fit).orElse(null))
            : given;
    this.scaling = new Scaling(options);
    this.target = RelationColumn.findUsable(relation, target, "the target").name();
    this.weight =
        RelationColumn.nameOrNull(relation, options.textOrNull(Option.WEIGHT), "the weight");
    this.choice = RowChoice.ignoring(model.ignoredTargets(options));
    this.selection = new Selection(model, options);
    if (options.flag(Option.ROBUST)) {
      leaveOutBeyondLimits();
    }
    this.regression =
        options.flag(Option.ROBUST) && selection.isEmpty() && fitted().isPresent()
            ? null
            : regression(relation);
  }

  /** A variable that tells of the rows that the bins were fitted on. */
  private Optional<Variable> fitted() {
    return model.considered().stream()
        .filter(variable -> variable.total().hasBothClasses())
        .findFirst();
  }

  private void leaveOutBeyondLimits() {
    if (selection.isEmpty()) {
      return;
    }
    Set<String> within = new HashSet<>();
    int bins = 0;
    for (Variable variable : Selection.ranked(selection.variables(), selection.kept())) {
      bins += variable.outcomes().size();
      if (bins <= MOST_BINS && within.size() < MOST_VARIABLES) {
        within.add(variable.name());
      }
    }
    selection.leaveOut(
        variable -> !within.contains(variable.name()),
        "stronger variables fill the limits of a scorecard");
  }

  private Regression regression(List<RelationColumn> relation) {
    List<Variable> variables = selection.variables().stream().map(Variable::withoutPoints).toList();
    if (variables.size() > MOST_VARIABLES) {
      throw Errors.limit(
          variables.size()
              + " variables are over a scorecard's limit of "
              + MOST_VARIABLES
              + "; choose fewer with the option \"top_k\" or \"min_iv\"");
    }
    for (Variable variable : variables) {
      requireWoe(variable);
      columns.put(variable.name(), selection.columnsOf(variable, relation));
    }
    if (options.has(Option.MAX_VARIABLES)
        && selection.kept().size() > options.whole(Option.MAX_VARIABLES)) {
      throw Errors.invalid(
          "the option \"keep\" names more variables than \"max_variables\" allows; change one of them");
    }
    if (PENALIZING.stream()
        .allMatch(
            option ->
                Objects.equals(options.textOrNull(option), Options.NONE.textOrNull(option)))) {
      return new PlainRegression(variables);
    }
    int bins = variables.stream().mapToInt(variable -> variable.outcomes().size()).sum();
    if (bins > MOST_BINS) {
      throw Errors.limit(
          "the variables have "
              + bins
              + " bins in all, and these options of the regression take "
              + MOST_BINS
              + "; choose fewer with the option \"top_k\" or \"min_iv\"");
    }
    return new PenalizedRegression(variables, options, selection.kept());
  }

  static void requireBinary(TargetType type) {
    if (type != TargetType.BINARY) {
      throw Errors.invalid(
          "a scorecard needs a binary target, and target_type is "
              + type.label()
              + "; bin it with bin_fit_table or cutpoint fit, and score it with a view");
    }
  }

  private static void requireWoe(Variable variable) {
    Output.WOE.require(variable);
    if (variable.outcomes().stream().anyMatch(bin -> bin.woe() == null)) {
      throw Errors.invalid(
          "a bin of "
              + Errors.quote(variable.name())
              + " holds one class and has no WoE; fit it with a \"woe_adjust\" above 0, or exclude it");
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
  public RowChoice choice() {
    return choice;
  }

  @Override
  public List<Task<?>> tasks() {
    if (card != null) {
      return List.of();
    }
    Task<?> next =
        regression == null
            ? null
            : regression.next(columnsOf(regression.variables()), Response.binary(event()));
    if (next != null) {
      return List.of(next);
    }
    Scorecard scaled = scaled();
    card = scaled;
    return scaled.variables().isEmpty()
        ? List.of()
        : List.of(
            new Task<>(
                columnsOf(scaled.variables()),
                new ModelRequest(BinModel.of(scaled), event(), Segmentation.NONE),
                scored -> {
                  ScoreSummary development =
                      Scores.summary(
                          scored.whole().scores(),
                          scored.whole().probabilities(),
                          scaled.reversed(),
                          Recount.of(scored.whole().counts().get(0)).fit());
                  card =
                      scaled.with(
                          scaled.fit().with(scaled.fit().options(), development), scaled.leftOut());
                }));
  }

  private List<String> columnsOf(List<Variable> variables) {
    return variables.stream()
        .flatMap(variable -> Objects.requireNonNull(columns.get(variable.name())).stream())
        .toList();
  }

  private @Nullable Event event() {
    return options.has(Option.EVENT)
        ? Event.of(options)
        : selection.variables().get(0).domain().target().event();
  }

  @Override
  public BinModel result() {
    return BinModel.of(Objects.requireNonNull(card)).with(model.history().afterScorecard());
  }

  private Scorecard scaled() {
    Tally binned =
        fitted().map(variable -> Tally.sum(variable.counts().unweighted())).orElse(Tally.ZERO);
    Regression.Result fit =
        regression == null
            ? Regression.Result.withoutVariables(binned, 0, List.of())
            : regression.result();
    List<LeftOut> leftOut =
        Stream.concat(fit.dropped().stream(), selection.leftOut().stream())
            .map(each -> each.with(each.variable().withoutPoints()))
            .toList();
    RegressionRecord record = fit.record().with(given.asGiven(Stage.ofScorecard()), null);
    AdditiveModel fitted = fit.model();
    Coefficient intercept =
        underClassWeights(fitted.intercept(), record.total())
            .plus(aboutWeights(binned, record.total()));
    List<ModelTerm> terms =
        fitted.terms().stream()
            .map(
                term ->
                    term.with(term.coefficient().plus(DateChecks.of(term.variable())))
                        .withWarningsCopied())
            .toList();
    return Reasons.withBaselines(
        scaling.apply(
            new Scorecard(
                new AdditiveModel(fitted.family(), intercept, terms),
                0,
                options.flag(Option.REVERSE_SCORECARD),
                record,
                leftOut)));
  }

  /** Sampling by class changes only the intercept of a logistic model, so that alone undoes it. */
  private Coefficient underClassWeights(Coefficient intercept, Tally rows) {
    if (regression == null) {
      return intercept;
    } else if (!options.has(Option.CLASS_WEIGHT)) {
      boolean ofBins =
          regression.variables().stream()
              .anyMatch(variable -> !variable.counts().classWeights().equals(ClassWeights.NONE));
      return intercept.plus(
          ofBins
              ? List.of(
                  Warning.ignored(
                      Option.CLASS_WEIGHT,
                      "on the probabilities, since only the bins were given it; give it to the scorecard too"))
              : List.of());
    }
    ClassWeights weights = ClassWeights.of(options, rows, event());
    return intercept
        .shifted(StrictMath.log(weights.event() / weights.nonEvent()))
        .plus(
            List.of(
                FindingCode.CLASS_WEIGHT.warning(
                    "under class_weight the probabilities and points are those of an event rate of %s, where these rows have %s"
                        .formatted(
                            Decimals.rate(weights.weigh(rows).eventRate()),
                            Decimals.rate(rows.eventRate())))));
  }

  private List<Warning> aboutWeights(Tally binned, Tally regressed) {
    String ofBins = fitted().map(variable -> variable.fit().weight()).orElse(null);
    double oddsRatio =
        binned.events() / binned.nonEvents() / (regressed.events() / regressed.nonEvents());
    if (weight != null
        || (ofBins == null && !(Math.abs(Math.log(oddsRatio)) > Math.log(OTHER_ODDS)))) {
      return List.of();
    }
    String rates =
        "an event rate of %s against the bins' %s"
            .formatted(
                Decimals.rounded(regressed.eventRate()), Decimals.rounded(binned.eventRate()));
    return List.of(
        FindingCode.WEIGHT_MISMATCH.warning(
            ofBins == null
                ? "the scorecard's rows have "
                    + rates
                    + "; if the bins were fitted with a weight, give it in the option \"weight\""
                : "the bins were fitted with the weight %s and the scorecard without, so it is calibrated to %s; give the option \"weight\""
                    .formatted(Errors.quote(ofBins), rates)));
  }
}
