package io.cutpoint.internal.cli;

import io.cutpoint.CutpointException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Says which output a failure to write is about, in an error that no library takes for its own. */
final class NamedOutput extends FilterOutputStream {
  private final Object name;

  NamedOutput(Object name, OutputStream out) {
    super(out);
    this.name = name;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  static CutpointException failure(Object name, IOException cause) {
    return new CutpointException(
        CutpointException.Reason.ENVIRONMENT,
        "cannot write %s: %s; make room there, or write it elsewhere"
            .formatted(name, cause.getMessage()),
        cause);
  }
}
