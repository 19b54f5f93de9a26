package io.cutpoint.internal.scorecard;

import com.google.gson.JsonObject;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.util.Decimals;
import io.cutpoint.internal.util.Errors;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns log-odds into points, by OptBinning's formulas and under its option names. */
public final class Scaling {
  private static final List<Option> OF_PDO_ODDS =
      List.of(Option.PDO, Option.ODDS, Option.SCORECARD_POINTS);
  private static final List<Option> OF_MIN_MAX = List.of(Option.MIN_SCORE, Option.MAX_SCORE);

  private final Options options;
  private final boolean byRange;

  Scaling(Options given) {
    this.options =
        Options.of(given.object(Option.SCALING_METHOD_PARAMS), Stage.SCALING)
            .overriddenBy(given.toJson(Stage.SCALING), Stage.SCALING);
    this.byRange =
        options.has(Option.SCALING_METHOD)
            ? options.is(Option.SCALING_METHOD, "min_max")
            : OF_MIN_MAX.stream().anyMatch(options::has);
    if ((byRange ? OF_PDO_ODDS : OF_MIN_MAX).stream().anyMatch(options::has)) {
      throw Errors.invalid(
          "the options mix two scalings; give \"pdo\", \"odds\" and \"scorecard_points\" for"
              + " pdo_odds, or \"min\" and \"max\" for min_max");
    }
    if (byRange && !(OF_MIN_MAX.stream().allMatch(options::has) && min() < max())) {
      throw Errors.invalid("the scaling min_max needs the options \"min\" and a greater \"max\"");
    }
    if (byRange && rounds() && !(Decimals.isWhole(min()) && Decimals.isWhole(max()))) {
      throw Errors.invalid("with \"rounding\", the options \"min\" and \"max\" must be whole");
    }
  }

  /** The score at some odds, and the points that double the odds. */
  public record Odds(double odds, double points, double doubling) {}

  /**
   * What a scorecard's options asked for; null if they gave a lowest and a highest score instead.
   */
  public static @Nullable Odds oddsOf(Scorecard card) {
    JsonObject stored = card.fit().options().deepCopy();
    stored
        .keySet()
        .removeIf(
            key ->
                Arrays.stream(Option.values())
                    .noneMatch(option -> option.isIn(Stage.SCALING) && option.key().equals(key)));
    Scaling scaling = new Scaling(Options.of(stored, Stage.SCALING));
    Options asked = scaling.options;
    return scaling.byRange
        ? null
        : new Odds(
            asked.number(Option.ODDS),
            asked.number(Option.SCORECARD_POINTS),
            asked.number(Option.PDO));
  }

  /** The scorecard with points in every bin. */
  Scorecard apply(Scorecard unscaled) {
    Scorecard card = byRange ? toRange(unscaled) : toOdds(unscaled);
    if (byRange && rounds()) {
      card = Rounding.keepingEnds(card, min(), max());
    }
    if (options.flag(Option.INTERCEPT_BASED)) {
      double[] lowest = Points.lowest(card);
      card =
          Points.assign(
              card,
              card.basePoints() + sum(lowest),
              (i, bin) -> Scorecard.pointsOf(bin) - lowest[i]);
    }
    return rounds()
        ? Points.assign(
            card, Math.rint(card.basePoints()), (i, bin) -> Math.rint(Scorecard.pointsOf(bin)))
        : card;
  }

  private Scorecard toOdds(Scorecard card) {
    double factor = options.number(Option.PDO) / Math.log(2);
    double offset =
        options.number(Option.SCORECARD_POINTS) - factor * Math.log(options.number(Option.ODDS));
    double base = offset - factor * card.intercept().value();
    double shared = base / card.variables().size();
    double slope = card.reversed() ? factor : -factor;
    return Points.assign(
        card,
        card.variables().isEmpty() ? base : 0,
        (i, bin) -> shared + slope * card.terms().get(i).effect(bin));
  }

  private Scorecard toRange(Scorecard card) {
    Scorecard logOdds = Points.assign(card, 0, card.additive().linear()::amount);
    double safest = sum(Points.lowest(logOdds));
    double span = sum(Points.highest(logOdds)) - safest;
    if (!(span > 0)) {
      throw Errors.fitFailed(
          "every row has the same odds, so scores cannot run from \"min\" to \"max\"; use variables"
              + " that have more than one bin");
    }
    double slope = (card.reversed() ? 1 : -1) * (max() - min()) / span;
    double shared = ((card.reversed() ? min() : max()) - slope * safest) / card.variables().size();
    return Points.assign(card, 0, (i, bin) -> shared + slope * card.terms().get(i).effect(bin));
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }

  private boolean rounds() {
    return options.flag(Option.ROUNDING);
  }

  private double min() {
    return options.number(Option.MIN_SCORE);
  }

  private double max() {
    return options.number(Option.MAX_SCORE);
  }
}
