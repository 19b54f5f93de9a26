package io.cutpoint.internal.io;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/** Temporary files that only their owner can read and that do not outlive the process. */
public final class Scratch {
  private Scratch() {}

  public static FileChannel open() throws IOException {
    try {
      return FileChannel.open(Files.createTempFile("cutpoint", null), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public static IOException failure(IOException cause) {
    return new IOException(
        "cannot write a temporary file in %s (%s); choose another folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER"
            .formatted(System.getProperty("java.io.tmpdir"), cause.getMessage()),
        cause);
  }
}
