package io.cutpoint.internal.export;

import com.google.gson.JsonArray;
import io.cutpoint.Table;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Part;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scoring.Lookup;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.targets.BinFigure;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model as one table, with all that it takes to score a row by hand. */
public final class PointsTable {
  private static final List<String> HEADER =
      List.of(
          "variable",
          "bin",
          "kind",
          "label",
          "lower_bound",
          "upper_bound",
          "values",
          "takes_missing",
          "takes_unseen",
          "n",
          "non_events",
          "events",
          "event_rate",
          "woe",
          "points",
          "log_odds");

  private PointsTable() {}

  /** A target that is not binary adds the columns that it scores. */
  private static List<String> header(BinModel model) {
    return Stream.concat(HEADER.stream(), lookupsOf(model).stream().map(Lookup::suffix)).toList();
  }

  private static List<Lookup> lookupsOf(BinModel model) {
    return model.variables().stream()
        .flatMap(variable -> lookupsOf(variable).stream())
        .distinct()
        .toList();
  }

  private static List<Lookup> lookupsOf(Variable variable) {
    return Stream.of(Output.MEAN, Output.CLASS_RATE, Output.CLASS_WOE)
        .filter(output -> !variable.isFailed() && output.isAvailable(variable))
        .flatMap(output -> Lookup.all(output, variable).stream())
        .toList();
  }

  /** A scorecard's base points, then every bin that a value can score as. */
  public static Table of(BinModel model) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    Scorecard card = model.scorecard();
    List<Lookup> lookups = lookupsOf(model);
    if (card != null) {
      rows.add(baseRow(card));
    }
    for (int i = 0; i < model.variables().size(); i++) {
      Variable variable = model.variables().get(i);
      if (variable.isFailed()) {
        continue;
      }
      Scorer scorer = new Scorer(variable);
      List<Lookup> own = lookupsOf(variable);
      ValueType type = variable.unit();
      Tally total = variable.total();
      List<ModelBin> outcomes = variable.outcomes();
      int counted = variable.bins().size();
      for (int b = 0; b < outcomes.size(); b++) {
        ModelBin bin = outcomes.get(b);
        // Unseen categories borrow the other bin, whose contents and counts are not theirs.
        boolean unseen = b >= counted;
        Map<BinFigure, Double> figures = unseen ? Map.of() : variable.figures(bin, total);
        List<@Nullable Object> row =
            new ArrayList<>(
                Arrays.asList(
                    variable.name(),
                    bin.index(),
                    unseen ? "unseen" : bin.kind().label(),
                    bin.label(),
                    written(type, bin.lower()),
                    written(type, bin.upper()),
                    unseen || variable.isPair() ? null : values(type, bin),
                    bin.equals(scorer.missing()),
                    variable.domain().categorical() && bin.equals(scorer.unseen()),
                    unseen ? null : bin.count(),
                    figures.get(BinFigure.NON_EVENTS),
                    figures.get(BinFigure.EVENTS),
                    bin.count() > 0 ? figures.get(BinFigure.EVENT_RATE) : null,
                    bin.woe(),
                    bin.points(),
                    card == null ? null : card.terms().get(i).effect(bin)));
        lookups.forEach(lookup -> row.add(own.contains(lookup) ? lookup.of(bin) : null));
        rows.add(row);
      }
    }
    return new Table(header(model), rows);
  }

  private static List<@Nullable Object> baseRow(Scorecard card) {
    List<@Nullable Object> row = Arrays.asList(new Object[HEADER.size()]);
    row.set(HEADER.indexOf("kind"), "base");
    row.set(HEADER.indexOf("label"), "Base points");
    row.set(HEADER.indexOf("points"), card.basePoints());
    row.set(HEADER.indexOf("log_odds"), card.intercept().value());
    return row;
  }

  /** The categories or special codes as JSON, since a label may be cut short or ambiguous. */
  private static @Nullable String values(ValueType type, ModelBin bin) {
    JsonArray values = Json.texts(bin.categories());
    for (double code : bin.codes()) {
      values.add(
          type.isTemporal()
              ? Json.scalar(Values.text(type, code))
              : Json.number(type.written(code)));
    }
    return values.isEmpty() ? null : values.toString();
  }

  private static @Nullable String written(ValueType type, @Nullable Double bound) {
    return bound == null ? null : Part.bound(type, bound);
  }
}
