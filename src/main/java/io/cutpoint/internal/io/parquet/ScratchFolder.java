package io.cutpoint.internal.io.parquet;

import io.cutpoint.internal.io.Scratch;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** A temporary folder that only its owner can enter. It also goes if the process is interrupted. */
final class ScratchFolder implements Closeable {
  private final Path path;
  private final Thread atExit = new Thread(this::delete);

  ScratchFolder() throws IOException {
    try {
      path = Files.createTempDirectory("cutpoint").toAbsolutePath();
    } catch (IOException e) {
      throw Scratch.failure(e);
    }
    Runtime.getRuntime().addShutdownHook(atExit);
  }

  Path resolve(String name) {
    return path.resolve(name);
  }

  private void delete() {
    delete(path.toFile());
  }

  private static void delete(File file) {
    Stream.ofNullable(file.listFiles()).flatMap(Arrays::stream).forEach(ScratchFolder::delete);
    file.delete();
  }

  @Override
  public void close() {
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(atExit);
    } catch (IllegalStateException alreadyExiting) {
      // The hook finds nothing left to do.
    }
  }
}
