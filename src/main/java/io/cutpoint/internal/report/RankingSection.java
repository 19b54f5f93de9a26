package io.cutpoint.internal.report;

import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.report.HtmlTable.Cell;
import io.cutpoint.internal.report.HtmlTable.Head;
import io.cutpoint.internal.targets.Tally;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All variables in one table, which the page's script sorts and filters. */
record RankingSection(HtmlTable<Entry> table, boolean filter) {
  private static final int FEW_VARIABLES = 12;
  private static final double BAR_WIDTH = 70;
  private static final double SPARK_WIDTH = 72;
  private static final double SPARK_HEIGHT = 18;

  /** Null without variables. */
  static @Nullable RankingSection of(Subject subject) {
    List<Entry> entries = subject.entries();
    if (entries.isEmpty()) {
      return null;
    }
    double strongest = Objects.requireNonNullElse(entries.get(0).metrics().strength(), 0.0);
    HtmlTable<Entry> table =
        new HtmlTable<>(entries)
            .column(new Head("#", "", "smallest"), entry -> Cell.of("" + entry.rank(), "soft"))
            .column(text("Variable"), entry -> Cell.name(entry.name()).linkedTo(entry.id()))
            .column(figure("IV"), entry -> Cell.figure(entry.metrics().iv(), 3))
            .column(figure("R²"), entry -> Cell.figure(entry.metrics().r2(), 3))
            .column(figure("JS"), entry -> Cell.figure(entry.classDivergence(), 3))
            .cells("", "on-screen", entry -> bar(entry.metrics().strength(), strongest))
            .column(figure("Test R²"), entry -> Cell.figure(entry.testR2(), 3))
            .column(figure("CV IV"), entry -> Cell.figure(entry.variable().fit().cvIv(), 3))
            .column(figure("Test IV"), entry -> Cell.figure(entry.testIv(), 3))
            .column(figure("Gini"), entry -> Cell.figure(entry.gini(), 3))
            .column(figure("Test Gini"), entry -> Cell.figure(entry.testGini(), 3))
            .column(figure("KS"), entry -> Cell.figure(entry.metrics().ks(), 3))
            .column(figure("PSI"), entry -> Figures.psi(entry.stability()))
            .column(figure("Points"), RankingSection::points)
            .column(figure("Missing"), RankingSection::missing)
            .column(figure("Bins"), entry -> Cell.of("" + entry.variable().fittedBins().size(), ""))
            .cells("WoE by bin", "text on-screen", RankingSection::spark)
            .column(
                text("Trend"),
                entry ->
                    Cell.of(Objects.toString(entry.variable().fit().trend(), ""), "text wraps"))
            .column(text("Verdict"), RankingSection::verdict);
    return new RankingSection(table, entries.size() > FEW_VARIABLES);
  }

  private static Head text(String name) {
    return new Head(name, "text", "text");
  }

  private static Head figure(String name) {
    return new Head(name, "", "largest");
  }

  /** Sorts by how far the variable can move a score. */
  private static Cell points(Entry entry) {
    DoubleSummaryStatistics points = entry.points();
    return !entry.hasPoints()
        ? Cell.BLANK
        : Cell.of(
                Figures.fixed(points.getMin(), 0) + " to " + Figures.fixed(points.getMax(), 0), "")
            .sortedBy(points.getMax() - points.getMin());
  }

  private static Cell missing(Entry entry) {
    ModelBin bin =
        entry.variable().bins().get(entry.variable().partition().holderOf(BinKind.MISSING));
    if (bin.kind() != BinKind.MISSING) {
      return Cell.of("in bin " + bin.index(), "soft");
    }
    List<Tally> bins = BinTable.development(entry);
    double total = Tally.sum(bins).total();
    double share = total == 0 ? 0 : bins.get(bins.size() - 1).total() / total;
    return Cell.of(Figures.percent(share), "").sortedBy(share);
  }

  private static Cell verdict(Entry entry) {
    int others = entry.warnings().size() - (entry.isDoubted() ? 1 : 0);
    String warnings = others == 0 ? "" : others + (others == 1 ? " warning" : " warnings");
    return Cell.of(
        Stream.of(entry.verdict(), warnings)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(", ")),
        entry.warnings().isEmpty() ? "text soft" : "text wraps doubt");
  }

  private static Cell bar(@Nullable Double iv, double strongest) {
    if (iv == null || strongest <= 0) {
      return Cell.of("", "on-screen");
    }
    Drawing bar = new Drawing("", BAR_WIDTH, 10);
    bar.box("size", 0, 0, BAR_WIDTH * Math.max(0, iv) / strongest, 10);
    return Cell.drawn(bar, "on-screen");
  }

  /** The bins' weights of evidence in miniature. */
  private static Cell spark(Entry entry) {
    if (!entry.hasEvents()) {
      return Cell.of("", "on-screen");
    }
    double[] woes = BinChart.drawnBins(entry).stream().mapToDouble(BinChart::woe).toArray();
    double slot = Math.min(8, SPARK_WIDTH / Math.max(1, woes.length));
    double largest = Arrays.stream(woes).map(Math::abs).reduce(0.5, Math::max);
    double middle = SPARK_HEIGHT / 2;
    Drawing spark = new Drawing("", SPARK_WIDTH, SPARK_HEIGHT);
    for (int i = 0; i < woes.length; i++) {
      double size = Math.max(0.5, middle * Math.abs(woes[i]) / largest);
      boolean risky = woes[i] < 0;
      spark.box(
          risky ? "risk" : "safe", slot * i, risky ? middle : middle - size, 0.85 * slot, size);
    }
    return Cell.drawn(spark, "on-screen");
  }
}
