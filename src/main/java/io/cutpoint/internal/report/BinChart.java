package io.cutpoint.internal.report;

import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.report.Drawing.Align;
import io.cutpoint.internal.targets.Sums;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.validation.Comparison;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A variable's chart: strips for event rate, size and weight of evidence over one axis of bins, so
 * that no strip needs two scales. Test rows are drawn over the development rows.
 */
final class BinChart {
  private static final double WIDTH = 460;
  private static final double MARGIN = 4;
  private static final double WIDEST_SLOT = 130;
  private static final double HEADING = 14;
  private static final double VALUE = 21;

  /** The commonest ones; the table has all. */
  private static final int DRAWN_CLASSES = 5;

  /** Bins outside the order of values stand apart by this share of a slot. */
  private static final double GAP = 0.35;

  private final Entry entry;
  private final List<ModelBin> bins;
  private final List<Tally> development;
  private final List<Tally> test;
  private final double slot;
  private final Drawing drawing;
  private double bottom;

  private BinChart(Entry entry) {
    this.entry = entry;
    bins = drawnBins(entry);
    development = BinTable.development(entry);
    test = BinTable.test(entry);
    boolean gap = bins.stream().anyMatch(bin -> !bin.kind().isFitted());
    slot = Math.min(WIDEST_SLOT, (WIDTH - 2 * MARGIN) / (bins.size() + (gap ? GAP : 0)));
    drawing = new Drawing("The bins of " + entry.name() + ", as in the table", WIDTH, 0);
  }

  static Drawing of(Entry entry) {
    return new BinChart(entry).draw();
  }

  /** The bins that the fit chose, and those others that hold rows. */
  static List<ModelBin> drawnBins(Entry entry) {
    List<Tally> test = BinTable.test(entry);
    return entry.variable().bins().stream()
        .filter(
            bin ->
                bin.kind().isFitted()
                    || bin.count() > 0
                    || (!test.isEmpty() && test.get(bin.position()).total() > 0))
        .toList();
  }

  static double woe(ModelBin bin) {
    return Objects.requireNonNullElse(bin.woe(), 0.0);
  }

  private Drawing draw() {
    // The chart grows with the table beside it.
    double stretch = Math.max(0.8, Math.min(0.2 * entry.variable().bins().size() - 0.8, 1.6));
    Tally all = Tally.sum(development);
    if (entry.hasEvents()) {
      drawRate("Event rate", Tally::eventRate, (test.isEmpty() ? 52 : 32) * stretch);
    } else if (all.detail() instanceof Sums sums) {
      heading("Mean (dashed: " + Figures.mean(all, all) + " overall)");
      double lowest =
          development.stream()
              .filter(rows -> rows.labelled() > 0)
              .mapToDouble(Tally::level)
              .min()
              .orElse(0);
      // A floor under the range keeps noise from looking like a trend.
      double floor = Math.min(lowest, sums.mean() - sums.deviation() / 4);
      drawLevels(
          rows -> rows.labelled() > 0 ? rows.level() - floor : 0,
          rows -> Figures.mean(rows, all),
          80 * stretch);
    }
    List<String> commonest =
        entry.variable().domain().target().classes().stream()
            .sorted(Comparator.comparingDouble(name -> -all.classes().weightOf(name)))
            .limit(DRAWN_CLASSES)
            .toList();
    for (String name : commonest) {
      String brief = Drawing.shortened(name, WIDTH / 2);
      drawRate(brief, rows -> rows.classes().against(name).eventRate(), 20);
    }
    drawSizes((entry.hasTarget() ? 32 : 120) * stretch);
    drawAxis();
    if (bins.stream().anyMatch(bin -> bin.woe() != null)) {
      drawEvidence((test.isEmpty() ? 44 : 84) * stretch);
    }
    drawing.endAt(bottom);
    for (int i = 0; i < bins.size(); i++) {
      drawing.tip(left(i), slot, tip(i));
    }
    return drawing;
  }

  private void drawRate(String name, ToDoubleFunction<Tally> rate, double height) {
    heading(
        "%s in %% (dashed: %s overall)"
            .formatted(name, Figures.percent(rate.applyAsDouble(Tally.sum(development)))));
    drawLevels(rate, rows -> percent(rate.applyAsDouble(rows)), height);
  }

  /** Draws a level of each bin, which is measured from the strip's foot. */
  private void drawLevels(
      ToDoubleFunction<Tally> level, Function<Tally, String> text, double height) {
    double base = bottom + VALUE + height;
    double scale = height / largest(i -> level.applyAsDouble(rows(i)));
    rule("mean", base - scale * level.applyAsDouble(Tally.sum(development)));
    rule("axis", base);
    DoubleStream.Builder trend = DoubleStream.builder();
    for (int i = 0; i < bins.size(); i++) {
      if (rows(i).total() > 0) {
        double y = base - scale * level.applyAsDouble(rows(i));
        drawing.dot("dot risk", centre(i), y);
        value(i, y - 7, text.apply(rows(i)));
        if (bins.get(i).kind() == BinKind.INTERVAL) {
          trend.add(centre(i)).add(y);
        }
      }
    }
    drawing.line("curve risk", trend.build().toArray());
    bottom = base + 4;
  }

  private void drawSizes(double height) {
    heading("Share of rows in %");
    double base = bottom + VALUE + height;
    IntToDoubleFunction before = shares(development);
    IntToDoubleFunction after = shares(test);
    double scale = height / largest(i -> Math.max(before.applyAsDouble(i), after.applyAsDouble(i)));
    for (int i = 0; i < bins.size(); i++) {
      double size = scale * before.applyAsDouble(i);
      bar(bins.get(i).kind().isFitted() ? "size" : "size apart", i, base - size, size);
      double top = Math.max(size, test.isEmpty() ? 0 : scale * after.applyAsDouble(i) + 3);
      value(i, base - top - 3, percent(before.applyAsDouble(i)));
    }
    rule("axis", base);
    for (int i = 0; i < bins.size() && !test.isEmpty(); i++) {
      drawing.dot("dot test", centre(i), base - scale * after.applyAsDouble(i));
      drawing.key("size", Drawing.BOX, "Development");
      drawing.key("dot test", Drawing.DOT, "Test");
    }
    bottom = base;
  }

  private IntToDoubleFunction shares(List<Tally> tallies) {
    double total = Tally.sum(tallies).total();
    return i -> total == 0 ? 0 : tallies.get(bins.get(i).position()).total() / total;
  }

  /**
   * Splits are written between their bars, as room allows. Groups of categories get their numbers
   * in the table, and under those as much of their names as fits.
   */
  private void drawAxis() {
    Variable variable = entry.variable();
    double y = bottom + 14;
    boolean named = false;
    for (int i = 0; i < bins.size(); i++) {
      ModelBin bin = bins.get(i);
      String full =
          bin.kind() == BinKind.CATEGORIES && !variable.isPair()
              ? String.join(", ", bin.categories())
              : bin.label();
      String name = Drawing.shortened(full, slot - 3);
      if (variable.domain().categorical()) {
        tick(centre(i), y, "" + bin.index());
        named |= tick(centre(i), y + Drawing.LINE + 0.5, name);
      } else if (bin.kind() != BinKind.INTERVAL) {
        boolean cut = bin.kind() == BinKind.MISSING && !name.equals(bin.label());
        tick(centre(i), y, cut ? "NA" : name.isEmpty() ? "" + bin.index() : name);
      }
    }
    for (int i = 0; i < bins.size(); i++) {
      Double lower = bins.get(i).lower();
      // The spaces keep neighbouring splits from reading as one number.
      if (lower != null && tick(left(i), y, " " + Values.text(variable.unit(), lower) + " ")) {
        drawing.line("axis", left(i), bottom, left(i), bottom + 4);
      }
    }
    bottom = y + 6 + (named ? Drawing.LINE : 0);
  }

  private void drawEvidence(double height) {
    heading("Weight of evidence");
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    range.accept(0);
    for (int i = 0; i < bins.size(); i++) {
      range.accept(woe(bins.get(i)));
      Evidence whole = evidence(entry.test(), i);
      if (whole != null) {
        range.accept(whole.woe() - whole.margin());
        range.accept(whole.woe() + whole.margin());
      }
      for (Comparison segment : entry.segments()) {
        Stream.ofNullable(ofSegment(segment, i)).forEach(part -> range.accept(part.woe()));
      }
    }
    // A floor under the range keeps noise from looking like evidence.
    double scale = height / Math.max(range.getMax() - range.getMin(), 0.5);
    double base = bottom + VALUE + scale * range.getMax();
    boolean overlaid = Tally.sum(test).labelled() > 0;
    for (int i = 0; i < bins.size(); i++) {
      double woe = woe(bins.get(i));
      double size = scale * Math.abs(woe);
      String style = (woe < 0 ? "risk" : "safe") + (overlaid ? " pale" : "");
      bar(style, i, woe < 0 ? base : base - size, size);
      double y = overlaid ? bottom + 13 : woe < 0 ? base + size + 11 : base - size - 3;
      value(i, y, Figures.fixed(bins.get(i).woe(), Drawing.widthOf("-0.00") + 2 <= slot ? 2 : 1));
    }
    rule("axis", base);
    for (int i = 0; i < bins.size(); i++) {
      drawTestEvidence(i, base, scale);
    }
    bottom = base - scale * range.getMin() + (overlaid ? 6 : HEADING + 1);
  }

  private void drawTestEvidence(int i, double base, double scale) {
    int count = entry.segments().size();
    for (int segment = 0; segment < count; segment++) {
      Evidence part = ofSegment(entry.segments().get(segment), i);
      if (part != null) {
        double x = left(i) + slot * (0.1 + 0.8 * (segment + 0.5) / count);
        drawing.dot("dot small", x, base - scale * part.woe());
        drawing.key("dot small", Drawing.DOT, "Segments in order");
      }
    }
    Evidence whole = evidence(entry.test(), i);
    if (whole != null) {
      double y = base - scale * whole.woe();
      double reach = scale * whole.margin();
      drawing.line("whisker test", centre(i), y - reach, centre(i), y + reach);
      drawing.dot("dot test top", centre(i), y);
      drawing.key("whisker test", "M8 0v10", "95% interval");
    }
  }

  private @Nullable Evidence evidence(@Nullable Comparison rows, int i) {
    return rows == null ? null : Evidence.of(rows, bins.get(i).position());
  }

  private @Nullable Evidence ofSegment(Comparison rows, int i) {
    return Evidence.promisesEnough(rows, bins.get(i).position()) ? evidence(rows, i) : null;
  }

  /** Narrow bins all lose a decimal, lest only the small figures find room. */
  private String percent(double share) {
    int decimals = share > 0 && share < 0.01 ? 2 : 1;
    return Figures.fixed(100 * share, Drawing.widthOf("00.00") <= slot ? decimals : decimals - 1);
  }

  private String tip(int i) {
    ModelBin bin = bins.get(i);
    String size = bin.label() + ": " + Figures.count(rows(i).total()) + " rows";
    return bin.woe() == null || rows(i).labelled() == 0
        ? size
        : "%s, event rate %s, WoE %s"
            .formatted(size, Figures.eventRate(rows(i)), Figures.fixed(bin.woe(), 3));
  }

  private Tally rows(int i) {
    return development.get(bins.get(i).position());
  }

  private double largest(IntToDoubleFunction amount) {
    double largest = IntStream.range(0, bins.size()).mapToDouble(amount).max().orElse(0);
    return largest > 0 ? largest : 1;
  }

  private double left(int i) {
    return MARGIN + slot * (i + (bins.get(i).kind().isFitted() ? 0 : GAP));
  }

  private double centre(int i) {
    return left(i) + slot / 2;
  }

  private void heading(String text) {
    bottom += HEADING;
    drawing.label("heading", Align.START, MARGIN, bottom - 3, text);
  }

  private boolean tick(double x, double y, String text) {
    return drawing.label("tick", Align.MIDDLE, x, y, text);
  }

  private void value(int i, double y, String text) {
    if (Drawing.widthOf(text) + 2 <= slot) {
      drawing.label("value", Align.MIDDLE, centre(i), y, text);
    }
  }

  private void rule(String style, double y) {
    drawing.line(
        style, MARGIN, y, bins.isEmpty() ? WIDTH - MARGIN : left(bins.size() - 1) + slot, y);
  }

  private void bar(String style, int i, double y, double height) {
    double inset = Math.min(3, slot / 10);
    drawing.box(style, left(i) + inset, y, slot - 2 * inset, height);
  }
}
