package io.cutpoint.internal.scorecard;

import com.google.gson.JsonElement;
import io.cutpoint.internal.binning.Judgement;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.Verdict;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options that {@code "robust": true} chooses for a scorecard, unless the user has. */
final class RobustDefaults {
  /** The ridge where no variable is strong. Strong ones take large steps, and need less of it. */
  private static final double PENALTY = 30;

  private static final double MAX_CORRELATION = 0.9;

  private RobustDefaults() {}

  /**
   * Lays the given options over the defaults.
   *
   * @param fit of one of the model's variables, whose weight is taken over
   */
  static Options under(Options given, BinModel model, @Nullable FitRecord fit) {
    double strongest =
        model.considered().stream()
            .filter(
                variable ->
                    variable.domain().hasTarget()
                        && Judgement.of(variable).verdict() == Verdict.SOUND)
            .flatMap(variable -> Stream.ofNullable(Metrics.ivOf(variable)))
            .reduce(0.0, Math::max);
    JsonElement weightType = fit == null ? null : fit.options().get(Option.WEIGHT_TYPE.key());
    Options options =
        given
            .withDefault(Option.PENALTY, PENALTY / (1 + strongest * strongest / 4))
            .withDefault(Option.CONSTRAIN_SIGNS, true)
            .withDefault(Option.MAX_CORRELATION, MAX_CORRELATION)
            .withDefault(Option.SELECTION_METHOD, "stepwise")
            .withDefault(Option.POINTS, "joint")
            .withDefault(Option.WEIGHT_TYPE, weightType == null ? "sampling" : weightType);
    List<Optional<JsonElement>> classWeights =
        model.considered().stream()
            .filter(variable -> !variable.isFailed() && !variable.isPair())
            .map(
                variable ->
                    Optional.ofNullable(variable.fit().options().get(Option.CLASS_WEIGHT.key())))
            .distinct()
            .toList();
    if (classWeights.size() == 1 && classWeights.get(0).isPresent()) {
      options = options.withDefault(Option.CLASS_WEIGHT, classWeights.get(0).get());
    }
    return fit == null || fit.weight() == null
        ? options
        : options.withDefault(Option.WEIGHT, fit.weight());
  }
}
