package io.cutpoint.internal.model;

import java.util.List;
import java.util.function.ToDoubleBiFunction;

/**
 * A constant plus one amount for each term: a score, or a linear predictor. Java, SQL and PMML all
 * add it up from this, and in this order, so that they agree to the last digit.
 */
public record Total(
    double constant, List<ModelTerm> terms, ToDoubleBiFunction<ModelTerm, ModelBin> amounts) {
  public double amount(int position, ModelBin bin) {
    return amounts.applyAsDouble(terms.get(position), bin);
  }

  /** Of a row, given its bin in each term. */
  public double of(List<ModelBin> bins) {
    double sum = constant;
    for (int i = 0; i < terms.size(); i++) {
      sum += amount(i, bins.get(i));
    }
    return sum;
  }
}
