package io.cutpoint.internal.report;

import static io.cutpoint.internal.report.Figures.pixels;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.export.Source;
import io.cutpoint.internal.export.ViewSql;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Output;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.BinFigure;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One variable as the template reads it: its line in the ranking, and its own part of the page. */
public final class Section {
  /** A figure as printed, and in full for sorting. */
  public record Figure(String text, String value) {
    static Figure of(@Nullable Double value, int decimals) {
      return new Figure(Figures.fixed(value, decimals), Objects.toString(value, ""));
    }
  }

  /** A line of the binning table. */
  public record Line(
      String bin,
      String label,
      boolean empty,
      String count,
      String share,
      String events,
      String rate,
      String woe,
      String iv,
      String points) {
    /** Whether the label is short enough, like two dates, to keep on one line. */
    public boolean unbroken() {
      return label.length() <= LONGEST_UNBROKEN;
    }
  }

  private static final int LONGEST_UNBROKEN = 24;
  private static final double BAR_WIDTH = 120;
  private static final double SPARK_WIDTH = 96;
  private static final double SPARK_HEIGHT = 18;

  private final int rank;
  private final Ranked ranked;
  private final Variable variable;
  private final Metrics metrics;
  private final double strongestIv;
  private final Dialect dialect;
  private final @Nullable Coefficient term;

  Section(
      int rank, Ranked ranked, double strongestIv, Dialect dialect, @Nullable Coefficient term) {
    this.dialect = dialect;
    this.term = term;
    this.rank = rank;
    this.ranked = ranked;
    this.variable = ranked.variable();
    this.metrics = ranked.metrics();
    this.strongestIv = strongestIv;
  }

  public int rank() {
    return rank;
  }

  public String name() {
    return variable.name();
  }

  public boolean fitted() {
    return !variable.isFailed();
  }

  public boolean hasTarget() {
    return variable.domain().hasTarget();
  }

  public boolean hasPoints() {
    return Output.POINTS.isAvailable(variable);
  }

  public String method() {
    return variable.fit().method().label();
  }

  public String status() {
    return variable.fit().status().label();
  }

  public String trend() {
    return Objects.toString(variable.fit().trend(), "");
  }

  public String bins() {
    return fitted() ? Integer.toString(variable.fittedBins().size()) : "";
  }

  public Figure iv() {
    return Figure.of(metrics.iv(), 3);
  }

  public Figure gini() {
    return Figure.of(metrics.gini(), 3);
  }

  public Figure ks() {
    return Figure.of(metrics.ks(), 3);
  }

  public Figure missing() {
    if (!fitted()) {
      return Figure.of(null, 0);
    }
    double share = variable.bins().get(variable.bins().size() - 1).share(variable.total());
    return new Figure(Figures.percent(share), Double.toString(share));
  }

  /** How far the variable can move a score. */
  public Figure pointRange() {
    if (!hasPoints()) {
      return Figure.of(null, 0);
    }
    DoubleSummaryStatistics points = points(variable).summaryStatistics();
    return new Figure(
        Figures.points(points.getMin()) + " to " + Figures.points(points.getMax()),
        Double.toString(points.getMax() - points.getMin()));
  }

  static DoubleStream points(Variable variable) {
    return variable.bins().stream()
        .mapToDouble(bin -> Objects.requireNonNullElse(bin.points(), 0.0));
  }

  public String coefficient() {
    return term == null ? "" : Figures.fixed(term.value(), 3);
  }

  public String pValue() {
    Double p = term == null ? null : term.pValue();
    return p != null && p < 0.001 ? "< 0.001" : Figures.fixed(p, 3);
  }

  public String ivWidth() {
    return pixels(strongestIv > 0 ? BAR_WIDTH * Math.max(0, ranked.iv()) / strongestIv : 0);
  }

  /** The bins' weights of evidence in miniature. */
  public List<Chart.Box> spark() {
    List<ModelBin> bins = Chart.drawnBins(variable);
    double slot = Math.min(8, SPARK_WIDTH / Math.max(1, bins.size()));
    double largest =
        bins.stream().mapToDouble(bin -> Math.abs(Chart.woe(bin))).reduce(0.5, Math::max);
    List<Chart.Box> bars = new ArrayList<>();
    for (ModelBin bin : bins) {
      double middle = SPARK_HEIGHT / 2;
      double size = Math.max(0.5, middle * Math.abs(Chart.woe(bin)) / largest);
      boolean risky = Chart.woe(bin) < 0;
      bars.add(
          new Chart.Box(
              risky ? "risk" : "safe",
              pixels(slot * bars.size()),
              pixels(risky ? middle : middle - size),
              pixels(0.85 * slot),
              pixels(size),
              ""));
    }
    return bars;
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(variable.fit().warnings());
    if (!variable.hasExactCounts()) {
      warnings.add(
          "counts are estimates, each within "
              + Figures.count(variable.counts().error())
              + " rows");
    }
    return warnings;
  }

  /** The ranking's hint that there is something to read. */
  public String flag() {
    int count = warnings().size();
    return !fitted()
        ? "not binned"
        : count == 0 ? "" : count + (count == 1 ? " warning" : " warnings");
  }

  public Chart chart() {
    return new Chart(variable);
  }

  public List<Line> table() {
    Tally total = variable.total();
    return variable.shownBins().stream()
        .map(
            bin ->
                new Line(
                    Integer.toString(bin.index()),
                    values(bin),
                    bin.count() == 0,
                    Figures.count(bin.count()),
                    Figures.percent(bin.share(total)),
                    Figures.count(bin.tally().events()),
                    bin.count() == 0 ? "" : Figures.percent(bin.eventRate()),
                    Figures.fixed(bin.woe(), 3),
                    Figures.fixed(variable.figures(bin, total).get(BinFigure.IV), 3),
                    Figures.points(bin.points())))
        .toList();
  }

  /** A bin's label, with its special codes where the label is only a name. */
  private String values(ModelBin bin) {
    if (bin.kind() != BinKind.SPECIAL) {
      return bin.label();
    }
    ValueType type = Objects.requireNonNullElse(variable.domain().type(), ValueType.NUMBER);
    List<String> codes = new ArrayList<>(bin.categories());
    bin.codes().forEach(code -> codes.add(Values.text(type, code)));
    return codes.isEmpty() ? bin.label() : bin.label() + ": " + String.join(", ", codes);
  }

  public Line total() {
    Tally total = variable.total();
    String rate = total.labelled() == 0 ? "" : Figures.percent(total.events() / total.labelled());
    String count = Figures.count(total.total());
    return new Line(
        "", "Total", false, count, "", Figures.count(total.events()), rate, "", iv().text(), "");
  }

  /** What the SQL gives: points if there are any, else WoE, else the bin's number. */
  public String sqlOutput() {
    String output = hasPoints() ? "points" : hasTarget() ? "WoE" : "bin number";
    return output + " (" + dialect.label() + ")";
  }

  public String sql() {
    try {
      Source source = Source.named("source_table");
      return new ViewSql(BinModel.of(variable), source, "{\"pass_through\": []}", dialect).select();
    } catch (CutpointException inexpressible) {
      return "-- " + inexpressible.getMessage();
    }
  }
}
