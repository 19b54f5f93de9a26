package io.cutpoint.internal.scorecard;

import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which variables of a model a view or scorecard uses, and which column each one reads. */
public final class Selection {
  /** Says, in a message about a column, why it was looked for. */
  public static final String ROLE =
      "a variable of the model; the option \"inputs\" maps it to another column";

  private final BinModel model;
  private final Options options;
  private final Map<String, String> inputs = new HashMap<>();

  public Selection(BinModel model, Options options) {
    this.model = model;
    this.options = options;
    options
        .object(Option.INPUTS)
        .asMap()
        .forEach((name, column) -> inputs.put(model.variable(name).name(), column.getAsString()));
  }

  public String columnOf(Variable variable) {
    return inputs.getOrDefault(variable.name(), variable.name());
  }

  /** In the order named, else the model's. Failed variables are left out, or refused if named. */
  public List<Variable> variables() {
    List<Variable> chosen = new ArrayList<>(candidates());
    options.names(Option.EXCLUDE).forEach(name -> chosen.remove(model.variable(name)));
    if (options.has(Option.MIN_IV)) {
      chosen.removeIf(variable -> ivOf(variable) < options.number(Option.MIN_IV));
    }
    if (options.has(Option.TOP_K)) {
      chosen.retainAll(
          chosen.stream()
              .sorted(Comparator.comparingDouble(Selection::ivOf).reversed())
              .limit((long) options.number(Option.TOP_K))
              .toList());
    }
    if (chosen.isEmpty()) {
      throw Errors.invalid(
          "no variable is left to use; see their status and IV in bin_summary, and check the"
              + " options \"variables\", \"exclude\" and \"min_iv\"");
    }
    return List.copyOf(chosen);
  }

  private List<Variable> candidates() {
    if (options.has(Option.VARIABLES)) {
      return options.names(Option.VARIABLES).stream()
          .map(name -> model.variable(name).usable())
          .distinct()
          .toList();
    }
    return model.variables().size() == 1
        ? List.of(model.only().usable())
        : model.variables().stream().filter(variable -> !variable.isFailed()).toList();
  }

  private static double ivOf(Variable variable) {
    Double iv = Metrics.of(variable).iv();
    if (iv == null) {
      throw Errors.invalid(
          "the variable "
              + Errors.quote(variable.name())
              + " has no information value to select it by; fit it with a target, or use the"
              + " option \"variables\"");
    }
    return iv;
  }
}
