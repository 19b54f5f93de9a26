package io.cutpoint.internal.options;

import java.util.ArrayList;
import java.util.List;

/** Where an option applies: the stages that take it, and the methods of binning that use it. */
record Scope(List<Stage> stages, List<Method> methods) {
  static final Scope OPTIMAL = methods(Method.OPTIMAL);

  static Scope in(Stage... stages) {
    return new Scope(List.of(stages), List.of(Method.values()));
  }

  Scope and(Stage stage) {
    List<Stage> more = new ArrayList<>(stages);
    more.add(stage);
    return new Scope(List.copyOf(more), methods);
  }

  static Scope methods(Method... methods) {
    return new Scope(List.of(Stage.FIT), List.of(methods));
  }
}
