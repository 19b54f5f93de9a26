package io.cutpoint.internal.scan;

import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.json.ModelReader;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the likelihood of a logistic regression on the variables' WoE.
 *
 * @param event the target value that is an event; null for a boolean or 0/1 target
 * @param coefficients the intercept, then one for each variable
 * @param mayEstimate whether a {@link SampledLikelihood} will do; a plan omits it
 */
@SuppressWarnings("ArrayRecordComponent") // Requests are passed on, never compared.
public record LikelihoodRequest(
    List<Variable> variables, @Nullable Event event, double[] coefficients, boolean mayEstimate)
    implements BinnedRequest<LogisticScan> {
  static final String FAMILY = "regression";
  private static final String MAGIC = "CPLP";

  LikelihoodRequest(List<Variable> variables, @Nullable Event event, double[] coefficients) {
    this(variables, event, coefficients, false);
  }

  static LikelihoodRequest read(byte[] bytes, ToIntFunction<Variable> terms) {
    ByteReader in = new ByteReader(bytes, MAGIC, 1, "plan");
    List<Variable> variables = ModelReader.read(in.readText()).variables();
    LikelihoodRequest request = new LikelihoodRequest(variables, Event.read(in), in.readDoubles());
    in.check(
        request.coefficients.length == variables.stream().mapToInt(terms).sum() + 1,
        "its coefficients do not fit its model");
    return request;
  }

  @Override
  public LogisticScan start() {
    return new WoeLikelihood(this);
  }

  @Override
  public LogisticScan startOnKept(long rows) {
    int oneIn = mayEstimate ? SampledLikelihood.oneIn(rows, variables.size()) : 1;
    return oneIn > 1 ? new SampledLikelihood(this, oneIn) : start();
  }

  @Override
  public String family() {
    return FAMILY;
  }

  @Override
  public byte[] toBytes() {
    ByteWriter out = new ByteWriter(MAGIC, 1);
    out.writeText(ModelWriter.write(new BinModel(variables, null)));
    Event.write(event, out);
    out.writeDoubles(coefficients);
    return out.finish();
  }
}
