package io.cutpoint.internal.scan;

import io.cutpoint.internal.model.Variable;
import java.util.List;

/**
 * Asks for the rows themselves as their bins, a byte for each, so that later passes need no scan.
 *
 * @param budget the most bytes that are worth keeping
 */
public record KeepRequest(List<Variable> variables, Response response, long budget)
    implements BinnedRequest<KeptRows> {
  static final String KIND = "binned rows";

  static KeepRequest read(byte[] bytes) {
    LikelihoodRequest fields = LikelihoodRequest.read(bytes, false, variable -> 0);
    return new KeepRequest(fields.variables(), fields.response(), (long) fields.coefficients()[0]);
  }

  public List<Variable> inputs() {
    return variables.stream().flatMap(variable -> variable.inputs().stream()).toList();
  }

  @Override
  public KeptRows start() {
    return new KeptRows(this);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public byte[] toBytes() {
    return new LikelihoodRequest(variables, response, false, new double[] {(double) budget}, false)
        .toBytes();
  }
}
