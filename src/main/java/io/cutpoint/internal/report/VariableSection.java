package io.cutpoint.internal.report;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.export.Source;
import io.cutpoint.internal.export.ViewSql;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.FitRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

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
        new Fact("CV IV", Figures.fixed(fit.cvIv(), 3)),
        new Fact("Test IV", Figures.fixed(entry.testIv(), 3)),
        new Fact("Gini", Figures.fixed(entry.gini(), 3)),
        new Fact("Test Gini", Figures.fixed(entry.testGini(), 3)),
        new Fact("KS", Figures.fixed(entry.metrics().ks(), 3)),
        new Fact("PSI", entry.stability().cell().text()),
        new Fact("Trend", Objects.toString(fit.trend(), "")),
        new Fact("Method", fit.method().label()),
        new Fact("Status", fit.status().label()));
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(entry.warnings());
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

  /** What the SQL gives: points if there are any, else WoE, else the bin's number. */
  String sqlOutput() {
    String output = entry.hasPoints() ? "points" : entry.hasTarget() ? "WoE" : "bin number";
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
