package io.cutpoint.internal.scan;

import com.google.gson.JsonObject;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;

/** Asks for a column's sketch. */
public record SketchRequest(Options options) implements ScanRequest<SketchScan> {
  static final String KIND = "column";
  static final String MAGIC = "CPCP";

  /** Reads either of the requests about one column. */
  static ScanRequest<?> read(byte[] bytes) {
    ByteReader in = new ByteReader(bytes, MAGIC, 1, "plan");
    return in.readBoolean()
        ? ProbeRequest.read(in)
        : new SketchRequest(Options.parse(in.readText(), Stage.SKETCH));
  }

  @Override
  public SketchScan start() {
    return new SketchScan(options);
  }

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public byte[] toBytes() {
    ByteWriter out = new ByteWriter(MAGIC, 1);
    out.writeBoolean(false);
    // Without text to parse, a worker need not load the JSON library.
    JsonObject json = options.toJson(Stage.SKETCH);
    out.writeText(json.isEmpty() ? "" : json.toString());
    return out.finish();
  }
}
