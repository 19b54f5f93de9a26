package io.cutpoint.internal.report;

import io.cutpoint.internal.report.Drawing.Align;
import java.util.Arrays;
import java.util.function.DoubleFunction;

/** A drawing with two axes, which takes its marks in their units. */
final class Plot {
  /** A range that ends on round ticks. */
  record Axis(double from, double to, double step) {
    static Axis covering(double least, double most) {
      if (!(most - least > 1e-9 * Math.max(1, Math.abs(most)))) {
        return covering(least, least + Math.max(1, 1e-3 * Math.abs(least)));
      }
      double rough = (most - least) / 6;
      double power = Math.pow(10, Math.floor(Math.log10(rough)));
      double step =
          power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
      return new Axis(
          step * Math.floor(least / step + 1e-9), step * Math.ceil(most / step - 1e-9), step);
    }

    int steps() {
      return (int) Math.round((to - from) / step);
    }

    double share(double value) {
      return Math.max(0, Math.min((value - from) / (to - from), 1));
    }
  }

  static final DoubleFunction<String> NUMBER = value -> Figures.brief(value, 6);
  static final DoubleFunction<String> PERCENT = value -> Figures.brief(100 * value, 6) + "%";

  private static final double WIDTH = 300;
  private static final double HEIGHT = 236;
  private static final double LEFT = 44;
  private static final double RIGHT = WIDTH - 20;
  private static final double TOP = 26;
  private static final double BOTTOM = HEIGHT - 38;
  private static final double SHORTEST_NAME = 36;
  private static final double LONGEST_NAME = 80;

  final Drawing drawing;
  private final Axis across;
  private final Axis up;

  Plot(String title, Axis across, Axis up, String upName, DoubleFunction<String> format) {
    this.drawing = new Drawing(title, WIDTH, HEIGHT);
    this.across = across;
    this.up = up;
    drawing.label("value", Align.START, 0, 12, upName);
    for (int i = 0; i <= up.steps(); i++) {
      double value = up.from + i * up.step;
      rule("grid", value);
      drawing.label("tick", Align.END, LEFT - 4, y(value) + 3.5, format.apply(value));
    }
  }

  /** Writes numbers along the bottom. */
  Plot over(String name, DoubleFunction<String> format) {
    for (int i = 0; i <= across.steps(); i++) {
      double value = across.from + i * across.step;
      tick(value, format.apply(value));
    }
    drawing.label("value", Align.MIDDLE, (LEFT + RIGHT) / 2, HEIGHT - 4, name);
    return this;
  }

  /** Writes a text under a place on the bottom axis, if there is room. */
  void tick(double at, String text) {
    // Numbers and dates may skip some places, but each of a few names should show.
    double slot = (RIGHT - LEFT) / across.steps() - 3;
    boolean isName = !text.matches("[-0-9].*") && slot >= SHORTEST_NAME;
    String brief = Drawing.shortened(text, isName ? slot : LONGEST_NAME);
    if (drawing.label("tick", Align.MIDDLE, x(at), BOTTOM + 17, brief)) {
      drawing.line("axis", x(at), BOTTOM, x(at), BOTTOM + 4);
    }
  }

  void rule(String style, double level) {
    line(style, across.from, level, across.to, level);
  }

  /** A line through the points x, y, x, y and so on. */
  void line(String style, double... points) {
    double[] placed = new double[points.length];
    Arrays.setAll(placed, i -> i % 2 == 0 ? x(points[i]) : y(points[i]));
    drawing.line(style, placed);
  }

  void dot(String style, double at, double level) {
    drawing.dot(style, x(at), y(level));
  }

  void bar(String style, double from, double to, double level) {
    drawing.box(style, x(from), y(level), x(to) - x(from), y(0) - y(level));
  }

  void tip(double from, double to, String text) {
    drawing.tip(x(from), x(to) - x(from), text);
  }

  private double x(double value) {
    return LEFT + (RIGHT - LEFT) * across.share(value);
  }

  private double y(double value) {
    return BOTTOM - (BOTTOM - TOP) * up.share(value);
  }
}
