package io.cutpoint.internal.model;

/**
 * One term of an {@link AdditiveModel}: an effect for each bin of a variable, or of a pair's grid.
 */
public record ModelTerm(Variable variable, Coefficient coefficient) {
  /** What a bin adds to the linear predictor. */
  public double effect(ModelBin bin) {
    Double own = bin.score().logOdds();
    return own != null ? own : coefficient.value() * Scorecard.woeOf(bin) + 0.0;
  }

  public ModelTerm with(Variable other) {
    return new ModelTerm(other, coefficient);
  }

  public ModelTerm with(Coefficient other) {
    return new ModelTerm(variable, other);
  }

  /** With its warnings on its variable too, which bin_summary shows and bin_variable keeps. */
  public ModelTerm withWarningsCopied() {
    return with(variable.plus(coefficient.warnings().stream().map(Warning::inScorecard).toList()));
  }
}
