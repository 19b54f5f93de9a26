package io.cutpoint.internal.scan;

import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.ModelReader;
import io.cutpoint.internal.model.ModelWriter;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks for the rows themselves as their bins, a byte for each, so that later passes need no scan.
 *
 * @param budget the most bytes that are worth keeping
 */
record KeepRequest(List<Variable> variables, @Nullable Event event, long budget)
    implements BinnedRequest<KeptRows> {
  static final String FAMILY = "binned rows";
  private static final String MAGIC = "CPKP";

  static KeepRequest read(byte[] bytes) {
    ByteReader in = new ByteReader(bytes, MAGIC, 1, "plan");
    return new KeepRequest(
        ModelReader.read(in.readText()).variables(), Event.read(in), in.readVarLong());
  }

  List<Variable> inputs() {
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
    ByteWriter out = new ByteWriter(MAGIC, 1);
    out.writeText(ModelWriter.write(new BinModel(variables, null)));
    Event.write(event, out);
    out.writeVarLong(budget);
    return out.finish();
  }
}
