package io.cutpoint.internal.scoring;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One column that a variable scores.
 *
 * @param ofClass empty unless the output is by class
 */
public record Lookup(Output output, String ofClass) {
  /** One for each class, or just one. */
  public static List<Lookup> all(Output output, Variable variable) {
    output.require(variable);
    List<String> classes = output.isByClass() ? variable.domain().target().classes() : List.of("");
    return classes.stream().map(name -> new Lookup(output, name)).toList();
  }

  /**
   * For the class that the user named, which a number does however it is written.
   *
   * @param named unused unless the output is by class
   */
  public static Lookup of(Output output, Variable variable, String named) {
    output.require(variable);
    List<String> classes = variable.domain().target().classes();
    if (!output.isByClass() || classes.contains(named)) {
      return new Lookup(output, output.isByClass() ? named : "");
    }
    double number = Values.tryParse(ValueType.NUMBER, named);
    return classes.stream()
        .filter(name -> Values.tryParse(ValueType.NUMBER, name) == number)
        .map(name -> new Lookup(output, name))
        .findFirst()
        .orElseThrow(
            () ->
                Errors.invalid(
                    "the target has no class %s; its classes are %s"
                        .formatted(Errors.quote(named), Spelling.list(classes))));
  }

  public @Nullable Object of(ModelBin bin) {
    return output.of(bin, ofClass);
  }

  /** What follows the column's name in a view. */
  public String suffix() {
    return output.isByClass() ? output.label() + "_" + ofClass : output.label();
  }
}
