package io.cutpoint.internal.scan;

import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Event;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the rows themselves as their bins, a byte for each, so that later passes need no scan.
 *
 * @param budget the most bytes that are worth keeping
 */
public record KeepRequest(List<Variable> variables, @Nullable Event event, long budget)
    implements BinnedRequest<KeptRows> {
  static final String FAMILY = "binned rows";

  static KeepRequest read(byte[] bytes) {
    LikelihoodRequest fields = LikelihoodRequest.read(bytes, variable -> 0);
    return new KeepRequest(fields.variables(), fields.event(), (long) fields.coefficients()[0]);
  }

  public List<Variable> inputs() {
    return variables.stream().flatMap(variable -> variable.inputs().stream()).toList();
  }

  @Override
  public KeptRows start() {
    return new KeptRows(this);
  }

  @Override
  public String family() {
    return FAMILY;
  }

  @Override
  public byte[] toBytes() {
    return new LikelihoodRequest(variables, event, new double[] {(double) budget}).toBytes();
  }
}
