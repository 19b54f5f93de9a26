package io.cutpoint.internal.report;

import static io.cutpoint.internal.report.Figures.pixels;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * The geometry of a variable's chart, which the template draws: strips for event rate, size and
 * weight of evidence over one axis of bins, so that no strip needs two scales.
 */
public final class Chart {
  /** A rectangle. */
  public record Box(String style, String x, String y, String width, String height, String tip) {}

  /** A text. */
  public record Label(String style, String x, String y, String text) {}

  /** A line through the points. */
  public record Mark(String style, String points) {}

  /** A point of the event rate. */
  public record Dot(String x, String y) {}

  private static final double WIDTH = 520;
  private static final double MARGIN = 4;
  private static final double WIDEST_SLOT = 130;
  private static final double HEADING = 14;
  private static final double VALUE = 18;
  private static final double CHARACTER = 6;

  /** Bins outside the order of values stand apart by this share of a slot. */
  private static final double GAP = 0.35;

  private final Variable variable;
  private final List<ModelBin> bins;
  private final double slot;
  private final List<Box> boxes = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();
  private final List<Mark> lines = new ArrayList<>();
  private final List<Dot> dots = new ArrayList<>();
  private double bottom;

  Chart(Variable variable) {
    this.variable = variable;
    bins = drawnBins(variable);
    boolean gap = bins.stream().anyMatch(bin -> !bin.kind().isFitted());
    slot = Math.min(WIDEST_SLOT, (WIDTH - 2 * MARGIN) / (bins.size() + (gap ? GAP : 0)));
    boolean hasTarget = variable.domain().hasTarget();
    // The chart grows with the table beside it.
    double stretch = Math.max(0.8, Math.min(0.2 * variable.bins().size() - 0.8, 1.9));
    if (hasTarget) {
      drawEventRate(56 * stretch);
    }
    drawSizes((hasTarget ? 36 : 130) * stretch);
    drawAxis();
    if (bins.stream().anyMatch(bin -> bin.woe() != null)) {
      drawEvidence(48 * stretch);
    }
    for (int i = 0; i < bins.size(); i++) {
      box("hover", left(i), 0, slot, bottom, tip(bins.get(i)));
    }
  }

  /** The bins that the fit chose, and those others that hold rows. */
  static List<ModelBin> drawnBins(Variable variable) {
    return variable.bins().stream()
        .filter(bin -> bin.kind().isFitted() || bin.count() > 0)
        .toList();
  }

  public String viewBox() {
    return "0 0 " + pixels(WIDTH) + " " + pixels(bottom);
  }

  public List<Box> boxes() {
    return boxes;
  }

  public List<Label> labels() {
    return labels;
  }

  public List<Mark> lines() {
    return lines;
  }

  public List<Dot> dots() {
    return dots;
  }

  private void drawEventRate(double height) {
    double total = variable.total().labelled();
    double overall = total == 0 ? 0 : variable.total().events() / total;
    heading("Event rate (dashed: " + Figures.percent(overall) + " overall)");
    double base = bottom + VALUE + height;
    double scale = height / largest(ModelBin::eventRate);
    rule("mean", base - scale * overall);
    rule("axis", base);
    StringBuilder trend = new StringBuilder();
    for (int i = 0; i < bins.size(); i++) {
      ModelBin bin = bins.get(i);
      if (bin.count() > 0) {
        double y = base - scale * bin.eventRate();
        dots.add(new Dot(pixels(centre(i)), pixels(y)));
        value(i, y - 7, Figures.percent(bin.eventRate()));
        if (bin.kind() == BinKind.INTERVAL) {
          trend.append(pixels(centre(i))).append(',').append(pixels(y)).append(' ');
        }
      }
    }
    lines.add(new Mark("trend", trend.toString()));
    bottom = base + 4;
  }

  private void drawSizes(double height) {
    heading("Share of rows");
    double base = bottom + VALUE + height;
    double scale = height / largest(ModelBin::count);
    for (int i = 0; i < bins.size(); i++) {
      ModelBin bin = bins.get(i);
      double size = scale * bin.count();
      bar(bin.kind().isFitted() ? "size" : "size apart", i, base - size, size);
      value(i, base - size - 3, Figures.percent(bin.share(variable.total())));
    }
    rule("axis", base);
    bottom = base;
  }

  /** Splits are written between their bars, and other names under theirs, as room allows. */
  private void drawAxis() {
    ValueType type = Objects.requireNonNullElse(variable.domain().type(), ValueType.NUMBER);
    double y = bottom + 13;
    double freeFrom = 0;
    for (int i = 0; i < bins.size(); i++) {
      ModelBin bin = bins.get(i);
      Double lower = bin.lower();
      if (bin.kind() == BinKind.INTERVAL && lower == null) {
        continue;
      }
      String text = lower == null ? shortened(bin) : Values.text(type, lower);
      double x = lower == null ? centre(i) : left(i);
      double half = CHARACTER * text.length() / 2;
      if (x - half >= freeFrom) {
        labels.add(new Label("tick", pixels(x), pixels(y), text));
        freeFrom = x + half + (lower == null ? 0 : CHARACTER / 2);
      }
    }
    bottom = y + 6;
  }

  private void drawEvidence(double height) {
    heading("Weight of evidence");
    double above = bins.stream().mapToDouble(Chart::woe).reduce(0, Math::max);
    double below = -bins.stream().mapToDouble(Chart::woe).reduce(0, Math::min);
    // A floor under the range keeps noise from looking like evidence.
    double scale = height / Math.max(above + below, 0.5);
    double base = bottom + VALUE + scale * above;
    for (int i = 0; i < bins.size(); i++) {
      double woe = woe(bins.get(i));
      double size = scale * Math.abs(woe);
      bar(woe < 0 ? "risk" : "safe", i, woe < 0 ? base : base - size, size);
      value(i, woe < 0 ? base + size + 11 : base - size - 3, Figures.fixed(bins.get(i).woe(), 2));
    }
    rule("axis", base);
    bottom = base + scale * below + HEADING;
  }

  static double woe(ModelBin bin) {
    return Objects.requireNonNullElse(bin.woe(), 0.0);
  }

  private String tip(ModelBin bin) {
    String size = bin.label() + ": " + Figures.count(bin.count()) + " rows";
    return bin.woe() == null
        ? size
        : "%s, event rate %s, WoE %s"
            .formatted(size, Figures.percent(bin.eventRate()), Figures.fixed(bin.woe(), 3));
  }

  private String shortened(ModelBin bin) {
    String name = bin.label();
    int room = Math.max(2, (int) (slot / CHARACTER));
    if (bin.kind() == BinKind.MISSING && name.length() > room) {
      return "NA";
    }
    return name.codePointCount(0, name.length()) <= room
        ? name
        : name.substring(0, name.offsetByCodePoints(0, room - 1)) + "\u2026";
  }

  private double largest(ToDoubleFunction<ModelBin> amount) {
    double largest = bins.stream().mapToDouble(amount).max().orElse(0);
    return largest > 0 ? largest : 1;
  }

  private double left(int position) {
    return MARGIN + slot * (position + (bins.get(position).kind().isFitted() ? 0 : GAP));
  }

  private double centre(int position) {
    return left(position) + slot / 2;
  }

  private void heading(String text) {
    bottom += HEADING;
    labels.add(new Label("heading", pixels(MARGIN), pixels(bottom - 3), text));
  }

  private void value(int position, double y, String text) {
    if (CHARACTER * text.length() <= slot) {
      labels.add(new Label("value", pixels(centre(position)), pixels(y), text));
    }
  }

  private void rule(String style, double y) {
    double right = bins.isEmpty() ? WIDTH - MARGIN : left(bins.size() - 1) + slot;
    lines.add(
        new Mark(style, pixels(MARGIN) + "," + pixels(y) + " " + pixels(right) + "," + pixels(y)));
  }

  private void bar(String style, int position, double y, double height) {
    double inset = Math.min(3, slot / 10);
    box(style, left(position) + inset, y, slot - 2 * inset, height, "");
  }

  private void box(String style, double x, double y, double width, double height, String tip) {
    boxes.add(new Box(style, pixels(x), pixels(y), pixels(width), pixels(height), tip));
  }
}
