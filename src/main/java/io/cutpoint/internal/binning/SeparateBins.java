package io.cutpoint.internal.binning;

import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options {@code missing_bin} and {@code special_bin}: where values without an order go. */
public final class SeparateBins {
  private SeparateBins() {}

  public static Variable place(Variable variable, Options options) {
    if (options.is(Option.MISSING_BIN, "own") && options.is(Option.SPECIAL_BIN, "own")) {
      return variable;
    } else if (!variable.domain().hasTarget()) {
      String message = "options missing_bin and special_bin have no effect without a target";
      return variable.plus(List.of(FindingCode.IGNORED_OPTION.warning(message)));
    }
    Layout layout = new Layout(variable);
    List<ModelBin> bins = variable.bins();
    Set<Integer> riskiest = new HashSet<>();
    // From the end, so that the positions still to come stay true.
    for (int position = bins.size() - 1; position >= variable.partition().ordinary(); position--) {
      ModelBin bin = bins.get(position);
      String rule =
          options.text(bin.kind() == BinKind.MISSING ? Option.MISSING_BIN : Option.SPECIAL_BIN);
      layout.setNeutral(position, rule.equals("neutral"));
      ModelBin into = destinationOf(variable, bin, rule);
      if (into != null) {
        layout.join(into.position(), position);
        if (rule.equals("riskiest")) {
          riskiest.add(into.position());
        }
      }
    }
    return withWarnings(variable, layout.variable(), riskiest);
  }

  /** The ordinary bin that {@code nearest} or {@code riskiest} means; null if there is none. */
  public static @Nullable ModelBin destinationOf(Variable variable, ModelBin member, String rule) {
    Stream<ModelBin> candidates =
        variable.bins().stream().filter(bin -> bin.kind().isOrdinary() && bin.count() > 0);
    if (rule.equals("riskiest")) {
      // A few rare categories can have the highest rate by chance.
      return candidates
          .max(
              Comparator.comparing((ModelBin bin) -> bin.kind().isFitted())
                  .thenComparingDouble(bin -> bin.tally().level()))
          .orElse(null);
    }
    return rule.equals("nearest") && member.count() > 0
        ? candidates
            .filter(bin -> bin.position() != member.position())
            .min(Comparator.comparingDouble(bin -> distance(variable, bin, member)))
            .orElse(null)
        : null;
  }

  private static double distance(Variable variable, ModelBin one, ModelBin other) {
    return variable.domain().target().levels(List.of(one.tally(), other.tally())).stream()
        .mapToDouble(pair -> Math.abs(pair[0] - pair[1]))
        .sum();
  }

  /** Joined bins are taken to keep the same share of their IV on unseen rows. */
  public static @Nullable Double cvIvOf(Variable before, Variable joined) {
    Double iv = Metrics.ivOf(before);
    Double left = Metrics.ivOf(joined);
    Double cvIv = before.fit().cvIv();
    return cvIv != null && iv != null && left != null && iv > 0
        ? (Double) (cvIv * left / iv)
        : cvIv;
  }

  private static Variable withWarnings(Variable before, Variable joined, Set<Integer> riskiest) {
    FitRecord fit = before.fit();
    List<Warning> warnings = new ArrayList<>(fit.without(BinChecks::isOfOneClassBin).warnings());
    warnings.addAll(BinChecks.ofOneClassBins(joined));
    for (int position : riskiest) {
      ModelBin into = joined.bins().get(position);
      if (joined.fittedBins().stream()
          .anyMatch(bin -> bin.tally().level() > into.tally().level())) {
        warnings.add(
            FindingCode.NOT_RISKIEST.warning(
                "the bin "
                    + Errors.quote(into.label())
                    + " is no longer the riskiest, since the values that joined it are safer; nearest would suit them better"));
      }
    }
    String trend = BrokenConstraints.trendOf(joined);
    if (!Objects.equals(trend, fit.trend())) {
      warnings.add(
          FindingCode.BROKEN_TREND.warning(
              "with missing or special values joined to them, the bins no longer follow the trend "
                  + fit.trend()));
    }
    return joined.withFit(fit.withTrend(trend, cvIvOf(before, joined)).withWarnings(warnings));
  }
}
