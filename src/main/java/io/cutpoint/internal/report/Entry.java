package io.cutpoint.internal.report;

import io.cutpoint.internal.binning.Judgement;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.Coefficient;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Verdict;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.scorecard.ModelFindings;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.validation.Comparison;
import io.cutpoint.internal.validation.Drift;
import io.cutpoint.internal.validation.RowEvidence;
import io.cutpoint.internal.validation.Stability;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one binned variable.
 *
 * @param rank from 1, by falling information value
 * @param test null without test rows
 * @param segments in the order of the validation's
 */
record Entry(
    int rank,
    Variable variable,
    Metrics metrics,
    Judgement judgement,
    @Nullable Coefficient term,
    @Nullable Comparison test,
    List<Comparison> segments) {

  String name() {
    return variable.name();
  }

  String id() {
    return "v" + rank;
  }

  boolean hasTarget() {
    return variable.domain().hasTarget();
  }

  boolean hasEvents() {
    return variable.domain().has(TargetType.BINARY);
  }

  @Nullable Double testR2() {
    return test == null ? null : test.r2();
  }

  /** The divergence between the classes of a multiclass target. */
  @Nullable Double classDivergence() {
    return hasEvents() ? null : metrics.js();
  }

  boolean hasPoints() {
    return Output.POINTS.isAvailable(variable);
  }

  DoubleSummaryStatistics points() {
    return variable.outcomes().stream()
        .flatMap(bin -> Stream.ofNullable(bin.points()))
        .mapToDouble(Double::doubleValue)
        .summaryStatistics();
  }

  /** Beside a test figure, it too is that of the fitted WoE, which may rank bins otherwise. */
  @Nullable Double gini() {
    return test == null ? metrics.gini() : Comparison.ofOwnRows(variable).gini();
  }

  @Nullable Double testGini() {
    return isJudged() ? Objects.requireNonNull(test).gini() : null;
  }

  @Nullable Double testIv() {
    return isJudged() ? Objects.requireNonNull(test).iv() : null;
  }

  private boolean isJudged() {
    return test != null && RowEvidence.isEnough(test.counted().total());
  }

  Stability stability() {
    return test == null ? Stability.UNKNOWN : test.stability();
  }

  /** Whether each segment lies in one bin and not all in the same, as when it made the segments. */
  boolean makesSegments() {
    return test != null
        && segments.size() > 1
        && filledBins(test) > 1
        && segments.stream().allMatch(segment -> filledBins(segment) <= 1);
  }

  private static long filledBins(Comparison rows) {
    return new Drift(rows.fitted(), rows.counted())
        .shifts().stream().filter(shift -> shift.actualRows() > 0).count();
  }

  boolean isDoubted() {
    return judgement.verdict() != Verdict.SOUND;
  }

  /** Without a target there is nothing to call sound. */
  String verdict() {
    return hasTarget() || isDoubted() ? judgement.verdict().label() : "";
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(ModelFindings.of(variable, term));
    warnings.replaceAll(
        each -> term != null && each.code().isOfRegression() ? each.inScorecard() : each);
    if (!variable.hasExactCounts()) {
      warnings.add(
          FindingCode.ESTIMATED_COUNTS.warning(
              "counts are estimates, each within "
                  + Figures.count(variable.counts().error())
                  + " rows"));
    }
    return warnings;
  }

  /** A bin's label, with its special and missing codes where the label is only a name. */
  String values(ModelBin bin) {
    if (variable.isPair()) {
      return bin.label();
    }

    List<String> codes = new ArrayList<>();
    bin.part().members().stream()
        .filter(part -> !part.kind().isOrdinary())
        .forEach(part -> codes.addAll(part.categories()));
    bin.codes().forEach(code -> codes.add(Values.text(variable.unit(), code)));
    return codes.isEmpty()
        ? bin.label()
        : bin.label()
            + (bin.part().joined().isEmpty()
                ? ": "
                : bin.part().holds(BinKind.SPECIAL) ? "; special: " : "; missing: ")
            + String.join(", ", codes);
  }
}
