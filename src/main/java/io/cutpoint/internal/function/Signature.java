package io.cutpoint.internal.function;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.util.Errors;
import java.util.List;

/** How a function is called. */
public record Signature(String name, List<Parameter> parameters) {
  Signature(String name, Parameter... parameters) {
    this(name, List.of(parameters));
  }

  /** How many arguments a call must have. */
  public int required() {
    return (int) parameters.stream().filter(parameter -> !parameter.optional()).count();
  }

  /** Where the relation's name stands, or -1. */
  public int relationPosition() {
    return parameters.stream().map(Parameter::type).toList().indexOf(SqlType.RELATION);
  }

  /** Such as {@code bin_sketch(x [, y [, w]] [, options])}. */
  public String usage() {
    StringBuilder text = new StringBuilder();
    int open = 0;
    for (Parameter parameter : parameters) {
      if (parameter.type() == SqlType.OPTIONS) {
        text.append("]".repeat(open));
        open = 0;
      }
      open += parameter.optional() ? 1 : 0;
      text.append(parameter.optional() ? " [, " : text.isEmpty() ? "" : ", ")
          .append(parameter.name());
    }
    return name + "(" + text + "]".repeat(open) + ")";
  }

  public CutpointException wrongCount() {
    return Errors.invalid("wrong number of arguments; call " + usage());
  }

  /** Whether the result is NULL, or no rows, because of a NULL argument. */
  boolean givesNull(Arguments given) {
    for (int i = 0; i < parameters.size(); i++) {
      if (!parameters.get(i).nullable() && given.get(i) == null) {
        return true;
      }
    }
    return false;
  }
}
