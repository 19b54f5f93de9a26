package io.cutpoint.internal.targets;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rows without a target, of which a bin has only the weight.
 *
 * @param event applies if the bins are later counted with a target
 */
public record NoTarget(@Nullable Event event) implements Target {
  @Override
  public String label() {
    return "none";
  }

  @Override
  public Tally counted(Tally cell) {
    return cell;
  }

  @Override
  public Tally read(ToDoubleFunction<String> stored) {
    return new Tally(0, 0, stored.applyAsDouble("n"));
  }

  @Override
  public @Nullable String defectOf(Tally total) {
    return null;
  }

  @Override
  public Map<BinFigure, Double> figures(Tally bin, Tally total, @Nullable Double woe) {
    return Map.of();
  }
}
