package io.cutpoint.internal.report;

import io.cutpoint.internal.model.BinCounts;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.report.HtmlTable.Cell;
import io.cutpoint.internal.targets.BinFigure;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.validation.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A variable's bins in development and, beside them, in the test rows. */
final class BinTable {
  /**
   * One row.
   *
   * @param bin null for the total
   * @param test null without test rows
   */
  record Line(@Nullable ModelBin bin, Tally rows, @Nullable Tally test) {
    private String ofBin(Function<ModelBin, String> text) {
      return bin == null ? "" : text.apply(bin);
    }

    private String ofTest(Function<Tally, String> text) {
      return test == null ? "" : text.apply(test);
    }
  }

  private BinTable() {}

  /** Class weights come off beside test rows, which have none. */
  static List<Tally> development(Entry entry) {
    BinCounts counts = entry.variable().counts();
    return entry.test() == null ? counts.tallies() : counts.unweighted();
  }

  /** For each bin; an empty list without test rows. */
  static List<Tally> test(Entry entry) {
    return entry.test() == null ? List.of() : entry.test().counted().counts().tallies();
  }

  static HtmlTable<Line> of(Entry entry) {
    Variable variable = entry.variable();
    List<Tally> before = development(entry);
    List<Tally> after = test(entry);
    List<Line> lines = new ArrayList<>();
    for (ModelBin bin : variable.bins()) {
      Tally test = after.isEmpty() ? null : after.get(bin.position());
      boolean unused = bin.count() == 0 && (test == null || test.total() == 0);
      if (entry.hasTarget() || bin.kind() != BinKind.MISSING || !unused) {
        lines.add(new Line(bin, before.get(bin.position()), test));
      }
    }
    Tally total = Tally.sum(before);
    Tally testTotal = Tally.sum(after);
    lines.add(new Line(null, total, after.isEmpty() ? null : testTotal));
    HtmlTable<Line> table =
        new HtmlTable<>(lines)
            .styled(line -> line.bin == null ? "total" : line.rows.total() == 0 ? "empty" : "")
            .texts("Bin", "", "soft", line -> line.ofBin(bin -> "" + bin.index()))
            .names("Values", line -> line.bin == null ? "Total" : entry.values(line.bin))
            .figures("Rows", line -> Figures.count(line.rows.total()))
            .figures("Share", line -> line.ofBin(bin -> share(line.rows, total)))
            .figures("Mean", line -> Figures.mean(line.rows, total))
            .figures("Std. dev.", line -> Figures.deviation(line.rows, total));
    for (String name : variable.domain().target().classes()) {
      table.figures(name, line -> Figures.eventRate(line.rows.classes().against(name)));
    }
    return table
        .figures("Events", line -> entry.hasEvents() ? Figures.count(line.rows.events()) : "")
        .figures("Event rate", line -> Figures.eventRate(line.rows))
        .figures("WoE", line -> line.ofBin(bin -> Figures.fixed(bin.woe(), 3)))
        .figures("IV", line -> Figures.fixed(iv(entry, line.bin), 3))
        .figures("Points", line -> line.ofBin(bin -> Figures.points(bin.points())))
        .texts(
            "Test rows", "apart", "apart", line -> line.ofTest(rows -> Figures.count(rows.total())))
        .figures(
            "Test share", line -> line.ofBin(bin -> line.ofTest(rows -> share(rows, testTotal))))
        .figures("Test mean", line -> line.ofTest(rows -> Figures.mean(rows, total)))
        .cells("Test rate", "", line -> testRate(entry, line))
        .cells("Test WoE", "", line -> testWoe(entry, line));
  }

  private static String share(Tally part, Tally total) {
    return total.total() == 0 ? "" : Figures.percent(part.total() / total.total());
  }

  private static @Nullable Double iv(Entry entry, @Nullable ModelBin bin) {
    Variable variable = entry.variable();
    return bin == null
        ? entry.metrics().iv()
        : variable.figures(bin, variable.total()).get(BinFigure.IV);
  }

  private static Cell testRate(Entry entry, Line line) {
    Comparison test = entry.test();
    boolean thin = line.bin != null && test != null && Evidence.isThin(test, line.bin.position());
    return Cell.of(line.ofTest(Figures::eventRate), thin ? "unsure" : "");
  }

  private static Cell testWoe(Entry entry, Line line) {
    Comparison test = entry.test();
    if (line.bin == null || test == null || line.ofTest(Figures::eventRate).isEmpty()) {
      return Cell.BLANK;
    } else if (Evidence.isThin(test, line.bin.position())) {
      return Cell.of("too few", "unsure");
    }
    Evidence evidence = Evidence.of(test, line.bin.position());
    return evidence == null
        ? Cell.of("one class", "doubt")
        : Cell.of(Figures.fixed(evidence.woe(), 3), "");
  }
}
