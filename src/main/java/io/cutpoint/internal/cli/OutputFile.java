package io.cutpoint.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.cutpoint.internal.io.Listing;
import io.cutpoint.internal.io.parquet.ParquetFiles;
import io.cutpoint.internal.util.Errors;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Where a result goes. A file is written beside its target and replaces it only on {@link #commit}.
 * Opening it before the work starts finds a bad path early.
 */
abstract class OutputFile implements Closeable {
  static final String HELP = "Write here instead of to standard output.";

  abstract Writer writer();

  /** In place of the writer. Not for standard output. */
  abstract OutputStream bytes();

  abstract void commit() throws IOException;

  /**
   * @param path null or {@code -} for standard output
   */
  static OutputFile open(@Nullable Path path, Console console) throws IOException {
    if (path == null || isStandardOutput(path)) {
      return new Direct(console.out(), null);
    }
    if (Files.isDirectory(path)) {
      throw Errors.invalid(path + " is a folder; name a file to write");
    }
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      OutputStream device = new NamedOutput(path, Files.newOutputStream(path, WRITE, APPEND));
      return new Direct(new BufferedWriter(new OutputStreamWriter(device, UTF_8)), device);
    }
    return new Replacement(path);
  }

  static boolean isStandardOutput(@Nullable Path path) {
    return path != null
        && (Console.isStandardStream(path) || path.toString().equals("/dev/stdout"));
  }

  /** Refuses an output that would replace something the command reads or also writes. */
  static void requireDifferent(@Nullable Path output, @Nullable Path other) throws IOException {
    if (output == null || other == null || isStandardOutput(output)) {
      return;
    }
    if (Listing.isNeeded(other) && Files.isRegularFile(output) && ParquetFiles.isParquet(output)) {
      for (Path part : Listing.of(other).files()) {
        requireDifferent(output, part);
      }
    }
    boolean same =
        (Files.exists(output) && Files.exists(other))
            ? (Files.isRegularFile(output) && Files.isSameFile(output, other))
            : output.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    if (same) {
      throw new Misuse(output + " is named twice and would be overwritten");
    }
  }

  /** Standard output, a pipe or a device, none of which can be replaced. */
  private static final class Direct extends OutputFile {
    private final Writer writer;

    /** Null for standard output, which stays open. */
    private final @Nullable OutputStream device;

    Direct(Writer writer, @Nullable OutputStream device) {
      this.writer = writer;
      this.device = device;
    }

    @Override
    OutputStream bytes() {
      return Objects.requireNonNull(device);
    }

    @Override
    Writer writer() {
      return writer;
    }

    @Override
    void commit() throws IOException {
      writer.flush();
    }

    @Override
    public void close() throws IOException {
      if (device != null) {
        writer.close();
      }
    }
  }

  private static final class Replacement extends OutputFile {
    private final Path target;
    private final Path draft;
    private final FileChannel channel;
    private final OutputStream bytes;
    private final Writer writer;

    Replacement(Path path) throws IOException {
      boolean exists = Files.exists(path);
      target = exists ? path.toRealPath() : path.toAbsolutePath();
      Path folder = Objects.requireNonNull(target.getParent());
      if (!Files.isDirectory(folder)) {
        throw Errors.invalid("cannot write " + path + ": the folder " + folder + " does not exist");
      }
      if (!Files.isWritable(folder) || (exists && !Files.isWritable(target))) {
        throw new AccessDeniedException(path.toString());
      }
      String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
      draft = folder.resolve(".cutpoint-" + unique + ".tmp");
      channel = FileChannel.open(draft, CREATE_NEW, WRITE);
      draft.toFile().deleteOnExit();
      if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      bytes = new NamedOutput(path, Channels.newOutputStream(channel));
      writer = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
    }

    @Override
    Writer writer() {
      return writer;
    }

    @Override
    OutputStream bytes() {
      return bytes;
    }

    @Override
    void commit() throws IOException {
      writer.flush();
      try {
        channel.force(false);
        channel.close();
        Files.move(draft, target, ATOMIC_MOVE);
      } catch (IOException e) {
        throw NamedOutput.failure(target, e);
      }
    }

    @Override
    public void close() throws IOException {
      channel.close();
      Files.deleteIfExists(draft);
    }
  }
}
