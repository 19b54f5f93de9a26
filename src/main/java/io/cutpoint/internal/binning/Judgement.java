package io.cutpoint.internal.binning;

import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Verdict;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.targets.Tally;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on a variable.
 *
 * @param doubt the warning behind it; null for a sound one
 */
public record Judgement(Verdict verdict, @Nullable Warning doubt) {

  /** What its fit found; failing that, what the bins themselves show. */
  public static Judgement of(Variable variable) {
    FitRecord fit = variable.fit();
    if (variable.isFailed()) {
      return fit.has(FindingCode.SKIPPED)
          ? new Judgement(Verdict.IDENTIFIER, fit.warnings().get(0))
          : new Judgement(Verdict.FAILED, fit.warnings().stream().findFirst().orElse(null));
    }
    List<Warning> unstored = fit.cvIv() == null ? BinChecks.ofSignal(variable) : List.of();
    return Stream.concat(fit.warnings().stream(), unstored.stream())
        .filter(Judgement::isVerdict)
        .map(warning -> new Judgement(Objects.requireNonNull(Verdict.of(warning)), warning))
        .min(Comparator.comparing(Judgement::verdict))
        .orElse(new Judgement(Verdict.SOUND, null));
  }

  /** Null for a sound one. */
  public @Nullable String reason() {
    return doubt == null ? null : Verdict.of(doubt) != null ? doubt.reason() : doubt.message();
  }

  public static boolean isVerdict(Warning warning) {
    return Verdict.of(warning) != null;
  }

  /**
   * The share of a variable's IV that comes from fitting the noise in its own rows: measured in a
   * robust fit, and otherwise what so many bins or categories gain on noise.
   */
  public static double optimism(Variable variable) {
    Double iv = Metrics.ivOf(variable);
    Double cvIv = variable.fit().cvIv();
    if (iv == null || !(iv > 0)) {
      return 0;
    }
    double excess =
        cvIv != null
            ? iv - cvIv
            : BinChecks.freedom(variable) / Tally.sum(variable.counts().unweighted()).information();
    return Math.max(0, Math.min(excess / iv, 1));
  }
}
