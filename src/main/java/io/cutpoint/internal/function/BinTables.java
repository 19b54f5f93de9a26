package io.cutpoint.internal.function;

import io.cutpoint.Table;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Part;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.targets.BinFigure;
import io.cutpoint.internal.targets.Sums;
import io.cutpoint.internal.targets.Tally;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table functions with a row for each bin. */
public final class BinTables {
  /**
   * @param ofClass empty unless there is a row for each class
   */
  record BinRow(Variable variable, ModelBin bin, String ofClass) {
    @Nullable Double figure(BinFigure figure) {
      return variable.figures(bin, bin.whole()).get(figure);
    }

    @Nullable Double ifCounted(double figure) {
      return variable.isCounted() ? (Double) figure : null;
    }

    @Nullable Double ifFilled(double figure) {
      return bin.count() > 0 ? (Double) figure : null;
    }

    Sums sums() {
      return bin.tally().sums();
    }

    Tally ownClass() {
      return bin.tally().classes().against(ofClass);
    }

    /** The values that a pair's bin spans in one of its columns. */
    Part side(int column) {
      return bin.kind().isFitted()
          ? Objects.requireNonNull(variable.domain().pair()).sidesOf(bin.part()).get(column)
          : bin.part();
    }
  }

  static final TableColumns<BinRow> BINS =
      withFigures(withSize(place()), BinFigure.JS).number("points", row -> row.bin.points());

  static final TableColumns<BinRow> MEANS =
      withSize(place())
          .number("mean", row -> row.ifFilled(row.sums().mean()))
          .number("stddev", row -> row.ifFilled(row.sums().deviation()))
          .number("min", row -> row.ifFilled(row.sums().least()))
          .number("max", row -> row.ifFilled(row.sums().greatest()))
          .number("zeros", row -> row.sums().zeros());

  static final TableColumns<BinRow> CLASSES =
      place()
          .text("class", BinRow::ofClass)
          .number("n", row -> row.ownClass().events())
          .number("rate", row -> row.ifFilled(row.ownClass().eventRate()))
          .number("woe", row -> row.bin.classWoe(row.ofClass));

  static final TableColumns<BinRow> RECTANGLES =
      withFigures(
              new TableColumns<BinRow>()
                  .add("bin", SqlType.INTEGER, row -> row.bin.index())
                  .text(
                      "kind",
                      row -> row.bin.kind().isFitted() ? "rectangle" : row.bin.kind().label())
                  .text("label", row -> row.bin.label())
                  .number("lower_1", row -> row.side(0).lower())
                  .number("upper_1", row -> row.side(0).upper())
                  .number("lower_2", row -> row.side(1).lower())
                  .number("upper_2", row -> row.side(1).upper())
                  .number("n", row -> row.bin.count()),
              BinFigure.IV)
          .number(
              "mean",
              row -> row.bin.tally().detail() instanceof Sums sums ? (Double) sums.mean() : null);

  private BinTables() {}

  public static Table bins(BinModel model) {
    return BINS.of(
        model.variables().stream().flatMap(variable -> rows(variable, variable.shownBins())));
  }

  static Table means(BinModel model) {
    return MEANS.of(having(Output.MEAN, model));
  }

  static Table classes(BinModel model) {
    return CLASSES.of(
        having(Output.CLASS_RATE, model)
            .flatMap(
                row ->
                    row.variable.domain().target().classes().stream()
                        .map(name -> new BinRow(row.variable, row.bin, name))));
  }

  static Table rectangles(BinModel model) {
    Variable pair = model.only().reading(2);
    boolean hasOther = pair.inputs().stream().anyMatch(axis -> axis.domain().categorical());
    return RECTANGLES.of(
        rows(pair, pair.bins()).filter(row -> hasOther || row.bin.kind() != BinKind.OTHER));
  }

  private static Stream<BinRow> having(Output output, BinModel model) {
    List<Variable> binned =
        model.variables().stream().filter(variable -> !variable.isFailed()).toList();
    binned.forEach(output::require);
    return binned.stream().flatMap(variable -> rows(variable, variable.bins()));
  }

  private static Stream<BinRow> rows(Variable variable, List<ModelBin> bins) {
    return bins.stream().map(bin -> new BinRow(variable, bin, ""));
  }

  private static TableColumns<BinRow> place() {
    return new TableColumns<BinRow>()
        .text("variable", row -> row.variable.name())
        .add("bin", SqlType.INTEGER, row -> row.bin.index())
        .text("kind", row -> row.bin.kind().label())
        .text("label", row -> row.bin.label())
        .number("lower_bound", row -> row.bin.lower())
        .number("upper_bound", row -> row.bin.upper());
  }

  private static TableColumns<BinRow> withSize(TableColumns<BinRow> columns) {
    return columns
        .number("n", row -> row.ifCounted(row.bin.count()))
        .number("share", row -> row.ifCounted(row.bin.share(row.bin.whole())));
  }

  private static TableColumns<BinRow> withFigures(TableColumns<BinRow> columns, BinFigure last) {
    EnumSet.range(BinFigure.NON_EVENTS, last)
        .forEach(figure -> columns.number(figure.label(), row -> row.figure(figure)));
    return columns;
  }
}
