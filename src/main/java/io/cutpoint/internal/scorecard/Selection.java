package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.binning.Judgement;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.LeftOut;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Verdict;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.util.Errors;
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
        .forEach((name, column) -> inputs.put(model.variable(name).name(), column.getAsString()));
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

  public String columnOf(Variable variable) {
    return inputs.getOrDefault(variable.name(), variable.name());
  }

  /** In the order named, else the model's. Failed variables are left out, or refused if named. */
  public List<Variable> variables() {
    if (chosen.isEmpty()) {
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
    Map<String, String> earlier = new HashMap<>();
    model.leftOut().forEach(each -> earlier.put(each.variable().name(), each.reason()));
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
                reasons.getOrDefault(
                    variable.name(), earlier.getOrDefault(variable.name(), otherwise))));
      }
    }
    return leftOut;
  }

  private void leaveOutDoubtful() {
    for (Variable variable : List.copyOf(chosen)) {
      Judgement judgement = Judgement.of(variable);
      // An overfit variable of which some IV was seen to hold gets the weight that it deserves.
      Double cvIv = variable.fit().cvIv();
      boolean partlyHolds = judgement.verdict() == Verdict.OVERFIT && cvIv != null && cvIv > 0;
      if (judgement.reason() != null && !partlyHolds) {
        leaveOut(variable::equals, judgement.reason());
      }
    }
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
    Double iv = Metrics.of(variable.counted()).iv();
    if (iv == null) {
      throw Errors.invalid(
          "the variable "
              + Errors.quote(variable.name())
              + " has no information value to select it by; fit it with a target, or use the option \"variables\"");
    }
    return iv;
  }
}
