package io.cutpoint.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.util.Errors;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file's bytes, readable any number of times. Pipes and archives go through a temporary copy. */
public final class Bytes implements Closeable {
  private static final int BUFFER = 1 << 16;
  private static final String GZIP = "\037\213";

  /**
   * An archive may expand to this many times its size, or to {@link #LEAST_LIMIT} if that is more.
   */
  private static final int LARGEST_RATIO = 200;

  private static final long LEAST_LIMIT = 100_000_000;

  private final String name;
  private final FileChannel channel;

  /** The size of the outermost archive, so that archives within archives share one limit. */
  private final long packedSize;

  private @Nullable Path path;
  private boolean isShared;

  private Bytes(String name, FileChannel channel, long packedSize) {
    this.name = name;
    this.channel = channel;
    this.packedSize = packedSize;
  }

  /** The file's bytes, unpacked if it is gzip. */
  public static Bytes of(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw Errors.invalid(path + " is a folder; name a file");
    }
    if (!Files.isRegularFile(path) && Files.exists(path)) {
      // Unlike a channel's stream, this one does not try to seek in a pipe.
      try (InputStream in = new FileInputStream(path.toFile())) {
        return of(path.toString(), in);
      }
    }
    FileChannel file = FileChannel.open(path);
    Bytes bytes = new Bytes(path.toString(), file, file.size());
    bytes.path = path;
    return bytes.withoutGzip();
  }

  public static Bytes of(String name, InputStream in) throws IOException {
    FileChannel copy = copy(name, in, Long.MAX_VALUE);
    return new Bytes(name, copy, copy.size()).withoutGzip();
  }

  private Bytes withoutGzip() throws IOException {
    if (!head().startsWith(GZIP)) {
      return this;
    }
    try (channel;
        InputStream in = new GzipMembers(this, BUFFER)) {
      return unpacked(name, in);
    } catch (EOFException | ZipException e) {
      throw damaged("gzip file");
    }
  }

  /** A copy of what these bytes hold as an archive. */
  public Bytes unpacked(String member, InputStream content) throws IOException {
    return new Bytes(member, copy(name, content, limit()), packedSize);
  }

  /** The most bytes that these may expand to. */
  private long limit() {
    return Math.max(LEAST_LIMIT, LARGEST_RATIO * packedSize);
  }

  /** Refuses an archive that has expanded to more than its limit. */
  public void checkExpansion(long size) {
    if (size > limit()) {
      throw overLimit(name);
    }
  }

  private static CutpointException overLimit(String name) {
    return Errors.limit(
        "%s expands to more than %d MB and %d times its size, which is the limit; if you trust it, unpack it or save it as CSV"
            .formatted(name, LEAST_LIMIT / 1_000_000, LARGEST_RATIO));
  }

  public CutpointException damaged(String format) {
    return Errors.invalid(
        name + " is a damaged or incomplete " + format + "; fetch or save it again");
  }

  private static FileChannel copy(String name, InputStream in, long limit) throws IOException {
    FileChannel out = Scratch.open();
    try {
      byte[] buffer = new byte[BUFFER];
      long size = 0;
      for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
        size += read;
        if (size > limit) {
          throw overLimit(name);
        }
        write(ByteBuffer.wrap(buffer, 0, read), out);
      }
      return out;
    } catch (IOException | RuntimeException e) {
      out.close();
      throw e;
    }
  }

  private static void write(ByteBuffer part, FileChannel out) throws IOException {
    try {
      while (part.hasRemaining()) {
        out.write(part);
      }
    } catch (IOException e) {
      throw Scratch.failure(e);
    }
  }

  public String name() {
    return name;
  }

  /** Where they lie; null if they are a temporary copy. */
  public @Nullable Path path() {
    return path;
  }

  /** The first bytes, one to a character, by which formats are told apart. */
  public String head() throws IOException {
    return new String(stream(0).readNBytes(64), ISO_8859_1);
  }

  public long size() throws IOException {
    return channel.size();
  }

  public Cursor stream(long start) {
    return new Cursor(start);
  }

  @Override
  public void close() throws IOException {
    if (!isShared) {
      channel.close();
    }
  }

  /** The same bytes, which closing leaves open. */
  public Bytes shared() {
    Bytes same = new Bytes(name, channel, packedSize);
    same.isShared = true;
    return same;
  }

  /** One reading of the bytes. Closing it does nothing, so a library cannot close the file. */
  public final class Cursor extends InputStream implements SeekableByteChannel {
    private long position;

    private Cursor(long start) {
      position = start;
    }

    /** The share of the bytes read so far. */
    public double progress() throws IOException {
      return (double) position / size();
    }

    /** GZIPInputStream drops the later members of a file unless bytes are waiting. */
    @Override
    public int available() throws IOException {
      return (int) Math.min(Integer.MAX_VALUE, Math.max(0, size() - position));
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      return read(ByteBuffer.wrap(target, offset, length));
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
      int read = channel.read(target, position);
      position += Math.max(read, 0);
      return read;
    }

    @Override
    public long position() {
      return position;
    }

    @Override
    public Cursor position(long next) {
      position = next;
      return this;
    }

    @Override
    public long size() throws IOException {
      return channel.size();
    }

    @Override
    public boolean isOpen() {
      return channel.isOpen();
    }

    @Override
    public int write(ByteBuffer source) {
      throw new NonWritableChannelException();
    }

    @Override
    public Cursor truncate(long size) {
      throw new NonWritableChannelException();
    }
  }
}
