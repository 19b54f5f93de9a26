package io.cutpoint.internal.model;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.targets.BinFigure;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The bins of one column: where values fall, what fell there, and what that scores. A variable
 * whose fit failed has no parts. Immutable.
 *
 * @param statistics NaN where a statistic is undefined
 */
public record Variable(
    String name,
    Domain domain,
    FitRecord fit,
    Partition partition,
    BinCounts counts,
    BinScores scores,
    Map<Statistic, Double> statistics) {

  public Variable {
    statistics = Collections.unmodifiableMap(new TreeMap<>(statistics));
  }

  public static Variable failed(String name, FitRecord fit) {
    return withoutBins(name, Domain.UNKNOWN, fit);
  }

  public static Variable withoutBins(String name, Domain domain, FitRecord fit) {
    BinCounts none = new BinCounts(List.of(), 0, ClassWeights.NONE);
    return new Variable(
        name, domain, fit, Partition.NONE, none, new BinScores(List.of(), null), Map.of());
  }

  public boolean isFailed() {
    return fit.status() == Status.FAILED;
  }

  /** This variable, unless its fit failed. */
  public Variable usable() {
    if (isFailed()) {
      throw Errors.fitFailed(
          "the model of %s has status failed and no bins; fit it again. The cause was: %s"
              .formatted(Errors.quote(name), fit.message()));
    }
    return this;
  }

  /** This variable, unless its fit failed or an edit has left its counts unknown. */
  public Variable counted() {
    if (!usable().isCounted()) {
      throw Errors.invalid(
          "the bins of "
              + Errors.quote(name)
              + " were edited, and their counts are unknown; count them with bin_count or bin_recount, or give cutpoint edit the data");
    }
    return this;
  }

  public boolean isCounted() {
    return Double.isFinite(counts.error());
  }

  /** With other bins, which have neither counts nor scores yet. */
  public Variable uncounted(Partition other) {
    int parts = other.parts().size();
    BinScores none = new BinScores(Collections.nCopies(parts, BinScore.ofWoe(null)), null);
    return withBins(other, BinCounts.unknown(parts), none);
  }

  public boolean isPair() {
    return domain.pair() != null;
  }

  /** What reads each of its columns: itself, or the two sides of a pair. */
  public List<Variable> inputs() {
    Pair pair = domain.pair();
    return pair == null ? List.of(this) : List.of(pair.first(), pair.second());
  }

  /** This variable, if it reads so many columns. */
  public Variable reading(int columns) {
    if (usable().inputs().size() != columns) {
      throw Errors.invalid(
          "the model of "
              + Errors.quote(name)
              + (isPair()
                  ? " is a pair, and takes two values; use bin_pair_index, bin_pair_woe, bin_recount or a view"
                  : " takes one value; make a pair with bin_fit_pair"));
    }
    return this;
  }

  /** The unit of its bounds. */
  public ValueType unit() {
    return Objects.requireNonNullElse(domain.type(), ValueType.NUMBER);
  }

  public boolean hasExactCounts() {
    return counts.error() == 0;
  }

  public Tally total() {
    return counts.total();
  }

  /** In table order. They are made for each call, so a loop over rows should keep them. */
  public List<ModelBin> bins() {
    List<ModelBin> bins = new ArrayList<>();
    Tally whole = total();
    for (int position = 0; position < partition.parts().size(); position++) {
      bins.add(bin(position, partition.label(position), scores.parts().get(position), whole));
    }
    return bins;
  }

  /** The bin of unseen categories, as they score it under {@code cat_unknown}, or null. */
  public @Nullable ModelBin unseen() {
    BinScores.Unseen unseen = scores.unseen();
    return unseen == null
        ? null
        : bin(
            Objects.requireNonNullElse(unseen.position(), partition.holderOf(BinKind.OTHER)),
            unseen.label(),
            unseen.score(),
            total());
  }

  /** Every bin that a value can score as. */
  public List<ModelBin> outcomes() {
    return Stream.concat(bins().stream(), Stream.ofNullable(unseen())).toList();
  }

  /** The intervals, or the groups of categories. */
  public List<ModelBin> fittedBins() {
    return bins().stream().filter(bin -> bin.kind().isFitted()).toList();
  }

  /** The bins as tables show them: without a target, an empty missing bin is left out. */
  public List<ModelBin> shownBins() {
    return bins().stream()
        .filter(bin -> domain.hasTarget() || bin.kind() != BinKind.MISSING || bin.count() > 0)
        .toList();
  }

  /** What the target adds to a bin's row of the table. */
  public Map<BinFigure, Double> figures(ModelBin bin, Tally total) {
    return isCounted() ? domain.target().figures(bin.tally(), total, bin.woe()) : Map.of();
  }

  public Variable withBins(Partition newPartition, BinCounts newCounts, BinScores newScores) {
    return new Variable(name, domain, fit, newPartition, newCounts, newScores, statistics);
  }

  public Variable withDomain(Domain newDomain) {
    return new Variable(name, newDomain, fit, partition, counts, scores, statistics);
  }

  /**
   * As fitted on a file's column. The missing bin lists the values that were read as missing, so
   * whatever scores by the bins treats them so.
   *
   * @param missingNumbers what the notation's missing spellings are as values, unless the column is
   *     text
   */
  public Variable writtenAs(Notation notation, List<Double> missingNumbers) {
    List<String> texts =
        !domain.categorical()
            ? List.of()
            : domain.type() == null || domain.type() == ValueType.TEXT
                ? notation.missing()
                : missingNumbers.stream().map(number -> Values.text(unit(), number)).toList();
    List<Double> codes = domain.categorical() ? List.of() : missingNumbers;
    List<Part> parts =
        partition.parts().stream().map(part -> part.withMissing(texts, codes)).toList();
    return withDomain(
            new Domain(domain.categorical(), domain.type(), domain.target(), null, notation))
        .withBins(new Partition(parts, domain.type()), counts, scores);
  }

  /** With each of its {@link #inputs} replaced by one that has the same bins. */
  Variable withInputs(UnaryOperator<Variable> change) {
    Pair pair = domain.pair();
    if (pair == null) {
      return isFailed() ? this : change.apply(this);
    }
    Pair changed = new Pair(change.apply(pair.first()), change.apply(pair.second()));
    return withDomain(new Domain(domain.categorical(), domain.type(), domain.target(), changed));
  }

  public Variable withStatistics(Map<Statistic, Double> newStatistics) {
    return new Variable(name, domain, fit, partition, counts, scores, newStatistics);
  }

  public Variable withFit(FitRecord newFit) {
    return new Variable(name, domain, newFit, partition, counts, scores, statistics);
  }

  public Variable plus(List<Warning> moreWarnings) {
    return withFit(fit.plus(moreWarnings));
  }

  /** Takes off what a scorecard gave it. */
  public Variable withoutPoints() {
    return withScores(bin -> BinScore.ofWoe(bin.woe()))
        .withFit(fit.without(warning -> warning.code().isOfRegression()));
  }

  /** Asks for the score of each of {@link #outcomes} in turn. */
  public Variable withScores(Function<ModelBin, BinScore> score) {
    ModelBin unseen = unseen();
    BinScores rescored =
        new BinScores(
            bins().stream().map(score).toList(),
            unseen == null
                ? null
                : new BinScores.Unseen(
                    unseen.label(),
                    score.apply(unseen),
                    Objects.requireNonNull(scores.unseen()).position()));
    return withBins(partition, counts, rescored);
  }

  private ModelBin bin(int position, String label, BinScore score, Tally whole) {
    return new ModelBin(
        position,
        partition.index(position),
        partition.parts().get(position),
        label,
        counts.tallies().get(position),
        score,
        whole);
  }
}
