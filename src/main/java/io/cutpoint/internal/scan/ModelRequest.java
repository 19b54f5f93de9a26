package io.cutpoint.internal.scan;

import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.json.ModelReader;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks how rows fall in a model's bins, and how a scorecard scores them.
 *
 * @param by how one more column, after those of the variables, divides the rows
 */
public record ModelRequest(BinModel model, @Nullable Event event, Segmentation by)
    implements ScanRequest<SegmentScans> {
  static final String KIND = "model";
  private static final String MAGIC = "CPMP";

  static ModelRequest read(byte[] bytes) {
    ByteReader in = new ByteReader(bytes, MAGIC, 1, "plan");
    List<Segmentation> kinds = List.of(Segmentation.values());
    return new ModelRequest(
        ModelReader.read(in.readText()), Event.read(in), kinds.get(in.readInt(kinds.size() - 1)));
  }

  @Override
  public SegmentScans start() {
    return new SegmentScans(this);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public byte[] toBytes() {
    Scorecard card = model.scorecard();
    ByteWriter out = new ByteWriter(MAGIC, 1);
    out.writeText(
        ModelWriter.write(card == null ? model : BinModel.of(card.with(card.fit(), List.of()))));
    Event.write(event, out);
    out.writeVarLong(List.of(Segmentation.values()).indexOf(by));
    return out.finish();
  }
}
