package io.cutpoint.internal.function;

import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Pair;
import io.cutpoint.internal.model.Part;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.targets.BinFigure;
import io.cutpoint.internal.targets.Sums;
import io.cutpoint.internal.targets.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table functions for continuous and multiclass targets, and for pairs. */
final class TargetTables {
  static final List<Parameter> MEANS =
      withBin(
          Parameter.number("n"),
          Parameter.number("share"),
          Parameter.number("mean"),
          Parameter.number("stddev"),
          Parameter.number("min"),
          Parameter.number("max"),
          Parameter.number("zeros"));
  static final List<Parameter> CLASSES =
      withBin(
          Parameter.text("class"),
          Parameter.number("n"),
          Parameter.number("rate"),
          Parameter.number("woe"));

  static final List<Parameter> RECTANGLES =
      Stream.concat(
              Stream.of(Parameter.integer("bin"), Parameter.text("kind"), Parameter.text("label")),
              Stream.of(
                      "lower_1",
                      "upper_1",
                      "lower_2",
                      "upper_2",
                      "n",
                      "non_events",
                      "events",
                      "event_rate",
                      "woe",
                      "iv",
                      "mean")
                  .map(Parameter::number))
          .toList();

  private TargetTables() {}

  static SqlTable rectangles(BinModel model) {
    Variable variable = model.only().reading(2);
    Pair pair = Objects.requireNonNull(variable.domain().pair());
    boolean hasOther = variable.inputs().stream().anyMatch(axis -> axis.domain().categorical());
    SqlTable table = new SqlTable(RECTANGLES);
    for (ModelBin bin : variable.bins()) {
      List<Part> sides =
          bin.kind().isFitted() ? pair.sidesOf(bin.part()) : List.of(bin.part(), bin.part());
      Map<BinFigure, Double> figures = variable.figures(bin, bin.whole());
      if (hasOther || bin.kind() != BinKind.OTHER) {
        table.add(
            bin.index(),
            bin.kind().isFitted() ? "rectangle" : bin.kind().label(),
            bin.label(),
            sides.get(0).lower(),
            sides.get(0).upper(),
            sides.get(1).lower(),
            sides.get(1).upper(),
            bin.count(),
            figures.get(BinFigure.NON_EVENTS),
            figures.get(BinFigure.EVENTS),
            figures.get(BinFigure.EVENT_RATE),
            figures.get(BinFigure.WOE),
            figures.get(BinFigure.IV),
            bin.tally().detail() instanceof Sums sums ? (Double) sums.mean() : null);
      }
    }
    return table;
  }

  private static List<Parameter> withBin(Parameter... figures) {
    return Stream.concat(ModelTables.BINS.stream().limit(6), Stream.of(figures)).toList();
  }

  static SqlTable means(BinModel model) {
    SqlTable table = new SqlTable(MEANS);
    for (Variable variable : having(Output.MEAN, model)) {
      for (ModelBin bin : variable.bins()) {
        Sums sums = bin.tally().sums();
        Stream<@Nullable Object> figures =
            Stream.of(sums.mean(), sums.deviation(), sums.least(), sums.greatest())
                .map(figure -> bin.count() > 0 ? figure : null);
        add(
            table,
            variable,
            bin,
            Stream.of(
                    Stream.<@Nullable Object>of(bin.count(), bin.share(bin.whole())),
                    figures,
                    Stream.<@Nullable Object>of(sums.zeros()))
                .flatMap(part -> part)
                .toArray());
      }
    }
    return table;
  }

  static SqlTable classes(BinModel model) {
    SqlTable table = new SqlTable(CLASSES);
    for (Variable variable : having(Output.CLASS_RATE, model)) {
      for (ModelBin bin : variable.bins()) {
        for (String name : variable.domain().target().classes()) {
          Tally own = bin.tally().classes().against(name);
          add(
              table,
              variable,
              bin,
              name,
              own.events(),
              bin.count() > 0 ? (Double) own.eventRate() : null,
              bin.classWoe(name));
        }
      }
    }
    return table;
  }

  private static List<Variable> having(Output output, BinModel model) {
    List<Variable> binned =
        model.variables().stream().filter(variable -> !variable.isFailed()).toList();
    binned.forEach(output::require);
    return binned;
  }

  private static void add(
      SqlTable table, Variable variable, ModelBin bin, @Nullable Object... figures) {
    Stream<@Nullable Object> place =
        Stream.of(
            variable.name(),
            bin.index(),
            bin.kind().label(),
            bin.label(),
            bin.lower(),
            bin.upper());
    table.add(Stream.concat(place, Arrays.stream(figures)).toArray());
  }
}
