package io.cutpoint.internal.engine.jdbc;

import java.util.function.Consumer;

/**
 * How a job reads a database, and who is told of it.
 *
 * @param explain takes each statement before it is sent
 * @param progress takes the pass, and the columns that a statement is about
 */
public record ScanSettings(Way way, Consumer<String> explain, Consumer<String> progress) {
  public static final ScanSettings USUAL = new ScanSettings(Way.AUTO, sql -> {}, step -> {});

  /** The values of {@code --scan}. */
  public enum Way {
    AUTO,
    EXTENSION,
    SQL,
    STREAM
  }
}
