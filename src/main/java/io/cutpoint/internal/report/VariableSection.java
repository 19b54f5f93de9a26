package io.cutpoint.internal.report;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.export.Source;
import io.cutpoint.internal.export.ViewSql;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One variable's own part of the page. */
record VariableSection(Entry entry, Dialect dialect) {
  boolean tested() {
    return entry.test() != null;
  }

  List<Fact> facts() {
    FitRecord fit = entry.variable().fit();
    return List.of(
        new Fact("Verdict", entry.verdict()),
        new Fact("IV", Figures.fixed(entry.metrics().iv(), 3)),
        new Fact("R²", Figures.fixed(entry.metrics().r2(), 3)),
        new Fact("Test R²", Figures.fixed(entry.testR2(), 3)),
        new Fact("JS", Figures.fixed(entry.classDivergence(), 3)),
        new Fact("CV IV", Figures.fixed(fit.cvIv(), 3)),
        new Fact("Test IV", Figures.fixed(entry.testIv(), 3)),
        new Fact("Gini", Figures.fixed(entry.gini(), 3)),
        new Fact("Test Gini", Figures.fixed(entry.testGini(), 3)),
        new Fact("KS", Figures.fixed(entry.metrics().ks(), 3)),
        new Fact("PSI", Figures.psi(entry.stability()).text()),
        new Fact("Trend", Objects.toString(fit.trend(), "")),
        new Fact("Method", fit.method().label()),
        new Fact("Status", fit.status().label()));
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(Warning.messages(entry.warnings()));
    if (entry.stability().hasShifted()) {
      warnings.add("the test rows fall into these bins in other shares than the development rows");
    }
    if (Objects.requireNonNullElse(entry.testIv(), 0.0) < 0) {
      warnings.add("on the test rows its WoE points the wrong way more than the right one");
    }
    if (entry.makesSegments()) {
      warnings.add("each segment lies in one of these bins, so its PSI by segment says nothing");
    }
    return warnings;
  }

  Drawing chart() {
    return BinChart.of(entry);
  }

  HtmlTable<BinTable.Line> table() {
    return BinTable.of(entry);
  }

  /** The event rate or mean of each bin in each period of {@code stable_by}; null without that. */
  @Nullable HtmlTable<Map.Entry<String, List<Tally>>> periods() {
    Variable variable = entry.variable();
    if (variable.counts().periods().isEmpty()) {
      return null;
    }
    HtmlTable<Map.Entry<String, List<Tally>>> table =
        new HtmlTable<>(List.copyOf(variable.counts().periods().entrySet()))
            .names((entry.hasEvents() ? "Event rate" : "Mean") + " by period", Map.Entry::getKey)
            .figures("Rows", period -> Figures.count(Tally.sum(period.getValue()).total()));
    for (ModelBin bin : variable.bins()) {
      table.figures(
          "Bin " + bin.index(),
          period -> {
            Tally rows = period.getValue().get(bin.position());
            return Figures.eventRate(rows) + Figures.mean(rows, bin.whole());
          });
    }
    return table;
  }

  /**
   * What the SQL gives: points if there are any, else what the target gives, else the bin's number.
   */
  String sqlOutput() {
    String output =
        entry.hasPoints()
            ? "points"
            : entry.metrics().r2() != null ? "mean" : entry.hasTarget() ? "WoE" : "bin number";
    return output + " (" + dialect.label() + ")";
  }

  String sql() {
    try {
      Source source = Source.named("source_table");
      return new ViewSql(BinModel.of(entry.variable()), source, "{\"pass_through\": []}", dialect)
          .select();
    } catch (CutpointException inexpressible) {
      return "-- " + inexpressible.getMessage();
    }
  }
}
