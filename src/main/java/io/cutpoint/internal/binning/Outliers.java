package io.cutpoint.internal.binning;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.OptionSyntax;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Rule;
import io.cutpoint.internal.options.Structure;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Histogram;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The option {@code outlier_detector}: the bounds beyond which values are left out of a fit. */
public final class Outliers {
  private static final double NORMAL_MAD = 0.6745;

  /** Parameters by detector, with their rules. */
  private static final Map<String, Map<String, Rule>> PARAMETERS =
      Map.of(
          "range",
              Map.of(
                  "interval_length",
                  Rule.between(0, 1),
                  "k",
                  Rule.atLeast(0),
                  "method",
                  Rule.oneOf("ETI", "HDI")),
          "zscore", Map.of("threshold", Rule.positive()),
          "yquantile",
              Map.of(
                  "n_bins",
                  Rule.whole(1, 100),
                  "outlier_detector",
                  Rule.oneOf("range", "zscore"),
                  "outlier_params",
                  Structure.OBJECT));

  /** The least and the greatest value that stay. */
  public record Bounds(double low, double high) {
    static final Bounds ALL = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private final String detector;
  private final JsonObject parameters;

  public Outliers(Options options) {
    this(options.text(Option.OUTLIER_DETECTOR), options.object(Option.OUTLIER_PARAMS));
  }

  private Outliers(String detector, JsonObject parameters) {
    this.detector = detector;
    this.parameters = parameters;
    Map<String, Rule> rules = Objects.requireNonNull(PARAMETERS.get(detector));
    parameters.entrySet().removeIf(entry -> entry.getValue().isJsonNull());
    for (String key : parameters.keySet()) {
      Rule rule = rules.get(key);
      if (rule == null) {
        throw Errors.invalid(
            "the outlier detector %s has no parameter %s; it takes %s"
                .formatted(
                    detector, Errors.quote(key), String.join(", ", new TreeSet<>(rules.keySet()))));
      }
      OptionSyntax.check(key, parameters.get(key), rule);
    }
  }

  public boolean testsTarget() {
    return detector.equals("yquantile");
  }

  /** Under {@code yquantile}, what tests the target within each part of the column. */
  public Outliers ofTarget() {
    return new Outliers(
        parameters.has("outlier_detector")
            ? parameters.get("outlier_detector").getAsString()
            : "zscore",
        parameters.has("outlier_params")
            ? parameters.getAsJsonObject("outlier_params")
            : new JsonObject());
  }

  /** Under {@code yquantile}, where those parts meet. */
  public double[] parts(ColumnSketch sketch) {
    int parts = (int) number("n_bins", 5);
    Ranks ranks = Ranks.of(sketch);
    return IntStream.range(1, parts)
        .mapToDouble(k -> ranks.percentile((double) k / parts))
        .distinct()
        .toArray();
  }

  /** Where most values are equal there is no spread to measure by, and all stay. */
  public Bounds bounds(ColumnSketch sketch) {
    if (sketch.histogram().isEmpty()) {
      return Bounds.ALL;
    }
    Ranks ranks = Ranks.of(sketch);
    Bounds middle;
    double reach;
    if (detector.equals("zscore")) {
      double median = ranks.percentile(0.5);
      middle = new Bounds(median, median);
      reach = number("threshold", 3.5) * ranks.distancesFrom(median).percentile(0.5) / NORMAL_MAD;
    } else {
      double length = number("interval_length", 0.5);
      boolean densest = new JsonPrimitive("HDI").equals(parameters.get("method"));
      middle =
          densest
              ? ranks.narrowest(length)
              : new Bounds(ranks.percentile((1 - length) / 2), ranks.percentile((1 + length) / 2));
      reach = number("k", 1.5) * (middle.high - middle.low);
    }
    return middle.high + reach > middle.low - reach
        ? new Bounds(middle.low - reach, middle.high + reach)
        : Bounds.ALL;
  }

  private double number(String key, double otherwise) {
    return parameters.has(key) ? parameters.get(key).getAsDouble() : otherwise;
  }

  /** Records how much weight the fit has not seen. */
  public static Variable noted(Variable variable, double dropped) {
    if (variable.isFailed()) {
      return variable;
    }
    Map<Statistic, Double> statistics = new TreeMap<>(variable.statistics());
    statistics.put(Statistic.OUTLIERS, dropped);
    Variable noted = variable.withStatistics(statistics);
    String message =
        Decimals.text(Math.ceil(dropped))
            + " outliers were left out of the fit and of its counts; bin_count counts all rows";
    return dropped > 0 ? noted.plus(List.of(FindingCode.OUTLIERS.warning(message))) : noted;
  }

  /** Sorted values by their place among so many rows of equal weight. */
  private record Ranks(Histogram cells, double rows) {
    static Ranks of(ColumnSketch sketch) {
      Histogram cells = sketch.histogram();
      double weight = cells.weight();
      return new Ranks(cells, Math.max(cells.cells().size(), Math.rint(weight)));
    }

    double at(double place) {
      return cells.valueAt((Math.min(place, rows - 1) + 0.5) * (cells.weight() / rows));
    }

    /** Interpolated between two rows. */
    double percentile(double share) {
      double place = share * (rows - 1);
      double below = at(Math.floor(place));
      return below + (place - Math.floor(place)) * (at(Math.floor(place) + 1) - below);
    }

    Ranks distancesFrom(double centre) {
      SortedMap<Double, Tally> byDistance = new TreeMap<>();
      for (Cell cell : cells.cells()) {
        double distance = Math.abs(cell.min() + cell.meanOffset() - centre);
        byDistance.merge(distance, cell.tally().counts(), Tally::plus);
      }
      List<Cell> distances = new ArrayList<>();
      byDistance.forEach((distance, tally) -> distances.add(Cell.of(distance, distance, tally)));
      return new Ranks(new Histogram(distances, 0), rows);
    }

    Bounds narrowest(double share) {
      double span = Math.ceil(share * rows);
      Bounds best = new Bounds(cells.min(), cells.max());
      double place = 0;
      for (Cell cell : cells.cells()) {
        if (place + span < rows && at(place + span) - cell.min() < best.high - best.low) {
          best = new Bounds(cell.min(), at(place + span));
        }
        place += cell.weight() * (rows / cells.weight());
      }
      return best;
    }
  }
}
