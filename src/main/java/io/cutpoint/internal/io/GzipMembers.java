package io.cutpoint.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Unpacks every member of a gzip file. Its parent takes a damaged later one for the file's end. */
final class GzipMembers extends GZIPInputStream {
  private static final int TRAILER_BYTES = 8;

  private final Bytes file;

  /** The bytes of the file that the inflater has not been given. */
  private long unfilled;

  GzipMembers(Bytes file, int buffer) throws IOException {
    super(file.stream(0), buffer);
    this.file = file;
  }

  @Override
  protected void fill() throws IOException {
    super.fill();
    unfilled = in.available();
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int read = super.read(target, offset, length);
    if (read < 0) {
      checkPadding(file.size() - unfilled - inf.getRemaining() + TRAILER_BYTES);
    }
    return read;
  }

  /** Only zeros may follow the last member: tapes and some archivers add them. */
  private void checkPadding(long start) throws IOException {
    InputStream rest = file.stream(start);
    for (int read = rest.read(buf); read > 0; read = rest.read(buf)) {
      for (int i = 0; i < read; i++) {
        if (buf[i] != 0) {
          throw new ZipException("a later member is damaged");
        }
      }
    }
  }
}
