package io.cutpoint.internal.targets;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Events and non-events. */
public record BinaryTarget(@Nullable Event event) implements Target {
  @Override
  public TargetType type() {
    return TargetType.BINARY;
  }

  @Override
  public @Nullable String defectOf(Tally total) {
    return total.hasBothClasses() ? null : total.events() == 0 ? "no events" : "no non-events";
  }

  @Override
  public Map<BinFigure, Double> figures(Tally bin, Tally total, @Nullable Double woe) {
    Map<BinFigure, Double> figures = new EnumMap<>(BinFigure.class);
    figures.put(BinFigure.NON_EVENTS, bin.nonEvents());
    figures.put(BinFigure.EVENTS, bin.events());
    figures.put(BinFigure.EVENT_RATE, bin.eventRate());
    if (woe != null) {
      figures.put(BinFigure.WOE, woe);
      figures.put(BinFigure.IV, Woe.iv(bin, total, woe));
    }
    if (total.hasBothClasses()) {
      figures.put(BinFigure.JS, bin.hasBothClasses() ? Divergence.JS.of(bin, total) : 0);
    }
    return figures;
  }
}
