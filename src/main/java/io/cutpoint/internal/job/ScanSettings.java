package io.cutpoint.internal.job;

import io.cutpoint.ScanMode;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;

/**
 * How a job reads its rows, and who is told of it.
 *
 * @param explain takes each statement before it is sent
 * @param progress takes the step, and the share of it that is done or NaN
 * @param notes takes what is doubtful about a file
 */
public record ScanSettings(
    ScanMode way,
    Consumer<String> explain,
    ObjDoubleConsumer<String> progress,
    Consumer<String> notes) {
  public static final ScanSettings USUAL =
      new ScanSettings(
          ScanMode.AUTO,
          sql -> {},
          (step, share) -> {},
          note -> System.getLogger("io.cutpoint").log(System.Logger.Level.WARNING, note));

  public ScanSettings withProgress(ObjDoubleConsumer<String> listener) {
    return new ScanSettings(way, explain, listener, notes);
  }

  public ScanSettings with(ScanMode other) {
    return new ScanSettings(other, explain, progress, notes);
  }
}
