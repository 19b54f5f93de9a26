package io.cutpoint.internal.scan;

import io.cutpoint.internal.util.ByteReader;
import io.cutpoint.internal.util.ByteWriter;
import io.cutpoint.internal.util.Errors;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * A request as the first argument of {@code bin_pass}. It travels as Base64, which needs no
 * escaping in SQL. A client and a server of different releases share the requests that both know.
 */
public record Plan(
    ScanRequest<?> request,
    boolean hasTarget,
    boolean hasWeight,
    @Nullable RowFilter filter,
    RowChoice choice) {
  private static final String MAGIC = "CPPL";
  private static final int FILTERED = 2;
  private static final int WITH_CHOICE = 3;

  static Plan decode(String text) {
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException e) {
      throw Errors.invalid("bin_pass is internal; call bin_fit_table or bin_scorecard instead");
    }
    ByteReader in = new ByteReader(bytes, MAGIC, WITH_CHOICE, "plan");
    String kind = in.readText();
    boolean hasTarget = in.readBoolean();
    boolean hasWeight = in.readBoolean();
    ScanRequest<?> request =
        switch (kind) {
          case SketchRequest.KIND -> SketchRequest.read(in.readBytes());
          case LikelihoodRequest.BY_WOE ->
              LikelihoodRequest.read(in.readBytes(), false, variable -> 1);
          case LikelihoodRequest.BY_BINS ->
              LikelihoodRequest.read(in.readBytes(), true, variable -> variable.outcomes().size());
          case KeepRequest.KIND -> KeepRequest.read(in.readBytes());
          case ModelRequest.KIND -> ModelRequest.read(in.readBytes());
          default ->
              throw Errors.invalid(
                  "the plan is from another release; install the same one everywhere");
        };
    boolean hasChoice = in.version() == WITH_CHOICE;
    RowFilter filter =
        (hasChoice ? in.readBoolean() : in.version() == FILTERED) ? RowFilter.read(in) : null;
    return new Plan(
        request, hasTarget, hasWeight, filter, hasChoice ? RowChoice.read(in) : RowChoice.ALL);
  }

  public String encode() {
    ByteWriter out =
        new ByteWriter(MAGIC, !choice.takesAll() ? WITH_CHOICE : filter == null ? 1 : FILTERED);
    out.writeText(request.kind());
    out.writeBoolean(hasTarget);
    out.writeBoolean(hasWeight);
    out.writeBytes(request.toBytes());
    if (!choice.takesAll()) {
      out.writeBoolean(filter != null);
    }
    if (filter != null) {
      filter.write(out);
    }
    if (!choice.takesAll()) {
      choice.write(out);
    }
    return Base64.getEncoder().encodeToString(out.finish());
  }
}
