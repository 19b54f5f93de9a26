package io.cutpoint.internal.scoring;

import io.cutpoint.internal.model.ModelBin;
import java.util.List;

/**
 * One step in finding the bin of a value that is not missing: the first rule that holds gives it.
 * SQL, PMML and the tables of the C code only spell the rules of {@link Scorer#rules}.
 *
 * @param texts those of {@link Test#AMONG_TEXTS}
 * @param numbers those of {@link Test#AMONG_NUMBERS}, or the bound of {@link Test#BELOW}, in the
 *     unit of the variable
 */
public record BinRule(Test test, List<String> texts, List<Double> numbers, ModelBin bin) {
  /** What a rule asks of the value. */
  public enum Test {
    AMONG_TEXTS,
    AMONG_NUMBERS,
    BELOW,
    ANY
  }
}
