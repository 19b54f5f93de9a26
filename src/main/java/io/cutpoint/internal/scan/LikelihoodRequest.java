package io.cutpoint.internal.scan;

import io.cutpoint.internal.additive.Family;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.json.ModelReader;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;

/**
 * Asks for the derivatives of a regression's likelihood.
 *
 * @param byBins whether the design has a column for each of {@link Variable#outcomes}, from which
 *     follow the derivatives by any effects of the bins. Otherwise it has one for each variable's
 *     WoE.
 * @param coefficients the intercept, then one for each column
 * @param mayEstimate whether the information may come from a sample; a plan omits it
 */
@SuppressWarnings("ArrayRecordComponent") // Requests are passed on, never compared.
public record LikelihoodRequest(
    List<Variable> variables,
    Response response,
    boolean byBins,
    double[] coefficients,
    boolean mayEstimate)
    implements BinnedRequest<LikelihoodScan> {
  static final String BY_WOE = "regression";
  static final String BY_BINS = "regression by bins";
  private static final String MAGIC = "CPLP";

  /** With fewer, the sums over pairs cost little. */
  private static final int LEAST_SAMPLED_VARIABLES = 40;

  /** With so many in the sample, each step leaves about a thirtieth of the way to go. */
  private static final int ROWS_FOR_A_VARIABLE = 1000;

  /** A larger share of the rows would not repay the further passes. */
  private static final int LEAST_ONE_IN = 4;

  static LikelihoodRequest read(byte[] bytes, boolean byBins, ToIntFunction<Variable> columns) {
    ByteReader in = new ByteReader(bytes, MAGIC, 2, "plan");
    List<Variable> variables = ModelReader.read(in.readText()).variables();
    Response response = Response.binary(Event.read(in));
    double[] coefficients = in.readDoubles();
    if (in.version() > 1) {
      Family family = Family.named(in.readText());
      in.check(family != null, "its family is from another release");
      response = new Response(Objects.requireNonNull(family), response.event(), in.readBoolean());
    }
    in.check(
        coefficients.length == variables.stream().mapToInt(columns).sum() + 1,
        "its coefficients do not fit its model");
    return new LikelihoodRequest(variables, response, byBins, coefficients, false);
  }

  @Override
  public LikelihoodScan start() {
    return new LikelihoodScan(this, 1);
  }

  @Override
  public LikelihoodScan startOnKept(long rows) {
    int oneIn = (int) (rows / ROWS_FOR_A_VARIABLE / variables.size());
    boolean samples =
        mayEstimate && variables.size() >= LEAST_SAMPLED_VARIABLES && oneIn >= LEAST_ONE_IN;
    return new LikelihoodScan(this, samples ? oneIn : 1);
  }

  @Override
  public String kind() {
    return byBins ? BY_BINS : BY_WOE;
  }

  @Override
  public byte[] toBytes() {
    ByteWriter out = new ByteWriter(MAGIC, response.isBinary() ? 1 : 2);
    out.writeText(ModelWriter.write(new BinModel(variables, null)));
    Event.write(response.event(), out);
    out.writeDoubles(coefficients);
    if (!response.isBinary()) {
      out.writeText(response.family().label());
      out.writeBoolean(response.hasOffset());
    }
    return out.finish();
  }
}
