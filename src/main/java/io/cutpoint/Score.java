package io.cutpoint;

import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scoring.Reasons;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a scorecard makes of one row: the same values as its view gives. Immutable. */
public final class Score {
  private final Scorecard card;
  private final Reasons reasons;
  private final List<ModelBin> bins;

  Score(Scorecard card, Reasons reasons, List<ModelBin> bins) {
    this.card = card;
    this.reasons = reasons;
    this.bins = bins;
  }

  /** The score: the sum of the bins' points and any base points. */
  public double points() {
    return card.score().of(bins);
  }

  /** The probability of an event. */
  public double probability() {
    return card.additive().prediction(bins);
  }

  /** The variables where the row falls short of the safest bin, the greatest loss first. */
  public List<String> reasons() {
    return reasons.of(bins);
  }

  /** The row's bin in each variable, in the model's order. */
  public Map<String, Bin> bins() {
    Map<String, Bin> byName = new LinkedHashMap<>();
    for (int i = 0; i < bins.size(); i++) {
      Variable variable = card.terms().get(i).variable();
      byName.put(variable.name(), new Bin(variable, bins.get(i)));
    }
    return Collections.unmodifiableMap(byName);
  }

  @Override
  public String toString() {
    return "Score[points=" + points() + ", probability=" + probability() + "]";
  }
}
