package io.cutpoint.internal.scan;

import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Event;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the likelihood of a logistic regression, and its derivatives by each bin.
 *
 * @param logOdds the intercept, then what each of {@link Variable#outcomes} adds, variable by
 *     variable
 */
@SuppressWarnings("ArrayRecordComponent") // Requests are passed on, never compared.
public record BinLikelihoodRequest(
    List<Variable> variables, @Nullable Event event, double[] logOdds)
    implements BinnedRequest<BinLikelihood> {
  static final String FAMILY = "regression by bins";

  static BinLikelihoodRequest read(byte[] bytes) {
    LikelihoodRequest fields =
        LikelihoodRequest.read(bytes, variable -> variable.outcomes().size());
    return new BinLikelihoodRequest(fields.variables(), fields.event(), fields.coefficients());
  }

  @Override
  public BinLikelihood start() {
    return new BinLikelihood(this);
  }

  @Override
  public String family() {
    return FAMILY;
  }

  @Override
  public byte[] toBytes() {
    return new LikelihoodRequest(variables, event, logOdds).toBytes();
  }
}
