package io.cutpoint.internal.io.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cutpoint.internal.io.Scratch;
import io.cutpoint.internal.util.Errors;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A file's bytes, readable any number of times. Pipes and gzip go through a temporary copy. */
final class Bytes implements Closeable {
  private static final int BUFFER = 1 << 16;
  private static final String GZIP = "\037\213";
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "PK\003\004", "an Excel workbook or a zip archive",
          "\320\317\021\340", "an Excel workbook",
          "PAR1\025", "a Parquet file",
          "%PDF-", "a PDF file",
          "BZh91AY", "compressed with bzip2",
          "\3757zXZ", "compressed with xz",
          "(\265/\375", "compressed with zstd");

  private final FileChannel channel;

  private Bytes(FileChannel channel) {
    this.channel = channel;
  }

  static Bytes of(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw Errors.invalid(path + " is a folder; name a CSV file");
    }
    if (!Files.isRegularFile(path) && Files.exists(path)) {
      // Unlike a channel's stream, this one does not try to seek in a pipe.
      try (InputStream in = new FileInputStream(path.toFile())) {
        return of(path.toString(), in);
      }
    }
    Bytes file = new Bytes(FileChannel.open(path));
    if (!head(file.stream(0)).startsWith(GZIP)) {
      return file;
    }
    try (file) {
      return of(path.toString(), file.stream(0));
    }
  }

  static Bytes of(String name, InputStream stream) throws IOException {
    InputStream in =
        new BufferedInputStream(stream, BUFFER) {
          // GZIPInputStream drops the later members of a file unless bytes seem to be waiting.
          @Override
          public synchronized int available() {
            return 1;
          }
        };
    in.mark(BUFFER);
    boolean gzip = head(in).startsWith(GZIP);
    in.reset();
    FileChannel copy = Scratch.open();
    try {
      copy(gzip ? new GZIPInputStream(in, BUFFER) : in, copy);
      return new Bytes(copy);
    } catch (EOFException | ZipException e) {
      copy.close();
      throw Errors.invalid(name + " is a damaged or incomplete gzip file; fetch it again");
    } catch (IOException e) {
      copy.close();
      throw e;
    }
  }

  private static void copy(InputStream in, FileChannel out) throws IOException {
    byte[] buffer = new byte[BUFFER];
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      ByteBuffer part = ByteBuffer.wrap(buffer, 0, read);
      try {
        while (part.hasRemaining()) {
          out.write(part);
        }
      } catch (IOException e) {
        throw Scratch.failure(e);
      }
    }
  }

  private static String head(InputStream in) throws IOException {
    return new String(in.readNBytes(8), ISO_8859_1);
  }

  void refuseOtherFormats(String name) throws IOException {
    String head = head(stream(0));
    for (Map.Entry<String, String> format : OTHER_FORMATS.entrySet()) {
      if (head.startsWith(format.getKey())) {
        throw Errors.invalid(
            name + " is " + format.getValue() + "; save it as CSV, plain or with gzip");
      }
    }
  }

  long size() throws IOException {
    return channel.size();
  }

  Stream stream(long start) {
    return new Stream(start);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  /** One reading of the bytes. It needs no closing. */
  final class Stream extends InputStream {
    private long position;

    private Stream(long start) {
      position = start;
    }

    long position() {
      return position;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int read = channel.read(ByteBuffer.wrap(target, offset, length), position);
      position += Math.max(read, 0);
      return read;
    }
  }
}
