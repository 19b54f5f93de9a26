package io.cutpoint.internal.report;

import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.Variable;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** A variable with its figures. */
public record Ranked(Variable variable, Metrics metrics) {
  /** By falling strength, with failed fits last and ties in the model's order. */
  public static List<Ranked> of(BinModel model) {
    return model.variables().stream()
        .map(variable -> new Ranked(variable, Metrics.of(variable)))
        .sorted(
            Comparator.comparing((Ranked ranked) -> ranked.variable().isFailed())
                .thenComparingDouble(ranked -> -ranked.strength()))
        .toList();
  }

  /** 0 where there is none. */
  private double strength() {
    return Objects.requireNonNullElse(metrics.strength(), 0.0);
  }
}
