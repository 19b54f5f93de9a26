package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.binning.Judgement;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.LeftOut;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Verdict;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Which variables of a model a view or scorecard uses, and which column each one reads. */
public final class Selection {
  /** Says, in a message about a column, why it was looked for. */
  public static final String ROLE =
      "a variable of the model; the option \"inputs\" maps it to another column";

  private static final int FEW_CATEGORIES = 50;
  private static final double USEFUL_IV = 0.02;

  private final BinModel model;
  private final Options options;
  private final Map<String, String> inputs = new HashMap<>();
  private final Set<String> kept = new HashSet<>();
  private final List<Variable> chosen = new ArrayList<>();
  private final Map<String, String> reasons = new HashMap<>();

  public Selection(BinModel model, Options options) {
    this.model = model;
    this.options = options;
    options
        .object(Option.INPUTS)
        .asMap()
        .forEach((name, column) -> inputs.put(inputNamed(name), column.getAsString()));
    chosen.addAll(candidates());
    for (Variable variable : named(Option.KEEP)) {
      kept.add(variable.usable().name());
      if (!chosen.contains(variable)) {
        chosen.add(variable);
      }
    }
    List<Variable> excluded = named(Option.EXCLUDE);
    if (excluded.stream().anyMatch(variable -> kept.contains(variable.name()))) {
      throw Errors.invalid(
          "the options \"keep\" and \"exclude\" name the same variable; take it out of one");
    }
    leaveOut(excluded::contains, "the option exclude names it");
    if (options.flag(Option.ROBUST)) {
      leaveOutDoubtful();
    }
    if (options.has(Option.MIN_IV)) {
      leaveOut(
          variable -> ivOf(variable) < options.number(Option.MIN_IV), "its IV is below min_iv");
    }
    if (options.has(Option.TOP_K)) {
      List<Variable> top =
          chosen.stream()
              .sorted(Comparator.comparingDouble(Selection::ivOf).reversed())
              .limit(options.whole(Option.TOP_K))
              .toList();
      leaveOut(variable -> !top.contains(variable), "its IV is not among the top_k");
    }
  }

  /** A variable, or one side of a pair. */
  private String inputNamed(String name) {
    List<String> sides =
        model.considered().stream()
            .filter(Variable::isPair)
            .flatMap(pair -> pair.inputs().stream())
            .map(Variable::name)
            .toList();
    return Spelling.match(name, Set.copyOf(sides)).orElseGet(() -> singleNamed(name));
  }

  private String singleNamed(String name) {
    Variable variable = model.variable(name);
    if (variable.isPair()) {
      throw Errors.invalid(
          "the pair %s reads two columns; map each of %s instead"
              .formatted(
                  Errors.quote(variable.name()),
                  Spelling.list(variable.inputs().stream().map(Variable::name).toList())));
    }
    return variable.name();
  }

  /** The relation's columns that a variable reads. */
  public List<String> columnsOf(Variable variable, List<RelationColumn> relation) {
    return variable.inputs().stream()
        .map(input -> RelationColumn.findUsable(relation, columnOf(input), ROLE).name())
        .toList();
  }

  /** Of one of a variable's {@link Variable#inputs}. */
  public String columnOf(Variable variable) {
    return inputs.getOrDefault(variable.name(), variable.name());
  }

  /** In the order named, else the model's. Failed variables are left out, or refused if named. */
  public List<Variable> variables() {
    if (model.variables().isEmpty() && chosen.isEmpty()) {
      throw Errors.invalid(
          "no variable is left to use, since none held when the scorecard was built, so it cannot score; bin_diagnostics or its report says why");
    } else if (chosen.isEmpty()) {
      throw Errors.invalid(
          "no variable is left to use; see their status and IV in bin_summary and bin_diagnostics, and check the options \"variables\", \"exclude\" and \"min_iv\"");
    }
    return List.copyOf(chosen);
  }

  boolean isEmpty() {
    return chosen.isEmpty();
  }

  /** The names of the variables that must stay. */
  Set<String> kept() {
    return kept;
  }

  void leaveOut(Predicate<Variable> unwanted, String reason) {
    for (Variable variable : List.copyOf(chosen)) {
      if (!kept.contains(variable.name()) && unwanted.test(variable)) {
        chosen.remove(variable);
        reasons.put(variable.name(), reason);
      }
    }
  }

  /** Every other variable that the model has considered. */
  List<LeftOut> leftOut() {
    Map<String, Warning> why = new HashMap<>();
    model.leftOut().forEach(each -> why.put(each.variable().name(), each.why()));
    reasons.forEach((name, reason) -> why.put(name, FindingCode.LEFT_OUT.warning(reason)));
    List<LeftOut> leftOut = new ArrayList<>();
    for (Variable variable : model.considered()) {
      if (!chosen.contains(variable)) {
        String otherwise =
            variable.isFailed()
                ? String.valueOf(variable.fit().message())
                : "the option variables does not name it";
        leftOut.add(
            new LeftOut(
                variable,
                why.getOrDefault(variable.name(), FindingCode.LEFT_OUT.warning(otherwise))));
      }
    }
    return leftOut;
  }

  private void leaveOutDoubtful() {
    for (Variable variable : List.copyOf(chosen)) {
      Judgement judgement = Judgement.of(variable);
      if (judgement.reason() != null
          && !(judgement.verdict() == Verdict.OVERFIT && partlyHolds(variable))) {
        leaveOut(variable::equals, judgement.reason());
      }
    }
  }

  /**
   * An overfit variable of a robust fit has passed the test for a signal, and gets the weight that
   * it deserves. One with as many categories as a postcode must also be seen to hold.
   */
  private static boolean partlyHolds(Variable variable) {
    Double cvIv = variable.fit().cvIv();
    long categories = variable.bins().stream().mapToLong(bin -> bin.categories().size()).sum();
    return cvIv != null && (categories <= FEW_CATEGORIES || cvIv >= USEFUL_IV);
  }

  private List<Variable> named(Option option) {
    return options.names(option).stream().map(model::variable).distinct().toList();
  }

  private List<Variable> candidates() {
    if (options.has(Option.VARIABLES)) {
      return named(Option.VARIABLES).stream().map(Variable::usable).toList();
    }
    List<Variable> all = new ArrayList<>(model.variables());
    if (options.flag(Option.ROBUST)) {
      model.leftOut().stream()
          .filter(each -> !each.isByHand())
          .map(LeftOut::variable)
          .filter(Variable::isCounted)
          .forEach(all::add);
    }
    return all.size() == 1
        ? List.of(all.get(0).usable())
        : all.stream().filter(variable -> !variable.isFailed()).toList();
  }

  /** Those that must stay, then the others by the information value that is expected to hold. */
  static List<Variable> ranked(List<Variable> variables, Set<String> kept) {
    return variables.stream()
        .sorted(
            Comparator.comparing((Variable variable) -> !kept.contains(variable.name()))
                .thenComparingDouble(
                    variable -> -ivOf(variable) * (1 - Judgement.optimism(variable))))
        .toList();
  }

  static double ivOf(Variable variable) {
    Double iv = Metrics.of(variable.counted()).strength();
    if (iv == null) {
      throw Errors.invalid(
          "the variable "
              + Errors.quote(variable.name())
              + " has no information value to select it by; fit it with a target, or use the option \"variables\"");
    }
    return iv;
  }
}
