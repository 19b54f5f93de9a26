package io.cutpoint.internal.model;

import io.cutpoint.internal.additive.Family;
import io.cutpoint.internal.additive.Link;
import java.util.List;

/** {@code link(prediction) = intercept + the sum of the terms}. Immutable. */
public record AdditiveModel(Family family, Coefficient intercept, List<ModelTerm> terms) {
  public AdditiveModel {
    terms = List.copyOf(terms);
  }

  /** The sum, which the family's link turns into the prediction. */
  public Total linear() {
    return new Total(intercept.value(), terms, ModelTerm::effect);
  }

  public double prediction(List<ModelBin> bins) {
    return family.link().prediction(linear().of(bins));
  }

  /**
   * Whether a row's sum can pass {@link Link#LIMIT}, so that an export must hold it within that.
   */
  public boolean reachesLimit() {
    double largest = Math.abs(intercept.value());
    for (ModelTerm term : terms) {
      largest +=
          term.variable().outcomes().stream()
              .mapToDouble(bin -> Math.abs(term.effect(bin)))
              .max()
              .orElse(0);
    }
    return largest > Link.LIMIT;
  }
}
