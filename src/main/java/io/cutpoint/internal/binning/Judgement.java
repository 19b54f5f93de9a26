package io.cutpoint.internal.binning;

import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Verdict;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on a variable.
 *
 * @param reason null for a sound one
 */
public record Judgement(Verdict verdict, @Nullable String reason) {
  public static final String IDENTIFIER =
      "skipped: it looks like an identifier, with nearly all values distinct; to bin it anyway, name it in \"columns\" or \"per_column\"";

  /** What its fit found; failing that, what the bins themselves show. */
  public static Judgement of(Variable variable) {
    FitRecord fit = variable.fit();
    if (variable.isFailed()) {
      return new Judgement(
          fit.warnings().contains(IDENTIFIER) ? Verdict.IDENTIFIER : Verdict.FAILED, fit.message());
    }
    List<String> warnings = new ArrayList<>(fit.warnings());
    if (fit.cvIv() == null) {
      warnings.addAll(BinChecks.ofSignal(variable));
    }
    for (Verdict verdict : Verdict.values()) {
      for (String warning : warnings) {
        if (verdict.reasonIn(warning) != null) {
          return new Judgement(verdict, verdict.reasonIn(warning));
        }
      }
    }
    return new Judgement(Verdict.SOUND, null);
  }

  public static boolean isVerdict(String warning) {
    return Arrays.stream(Verdict.values()).anyMatch(verdict -> verdict.reasonIn(warning) != null);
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
