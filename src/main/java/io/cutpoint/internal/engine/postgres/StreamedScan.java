package io.cutpoint.internal.engine.postgres;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.job.LocalScan;
import io.cutpoint.internal.scan.LikelihoodRequest;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** A scan whose rows {@code stream.c} sends, a batch at a time. */
final class StreamedScan implements AutoCloseable {
  /** Of the heap. Garbage is collected at the first share, and the second must be free then. */
  private static final double CROWDED = 0.75;

  private static final double NEEDED = 0.4;

  private final LocalScan scan;

  /** Two take turns, since the threads read one batch while the next is unpacked. */
  private final Deque<PackedRows> readers = new ArrayDeque<>();

  StreamedScan(List<JobRunner.Pass> passes, int threads) {
    scan = new LocalScan(passes, threads > 1 ? threads : 0);
  }

  /** A regression's pass is slow and uses one thread, so that workers serve it better. */
  static boolean suits(List<JobRunner.Pass> passes) {
    return passes.stream()
        .map(pass -> pass.task().request())
        .noneMatch(each -> each instanceof LikelihoodRequest);
  }

  /**
   * Takes a batch, and completes the passes after the last. False if the heap is too small for all
   * passes at once, which aggregates need not have.
   */
  boolean add(String types, int size, ByteBuffer bytes, boolean isLast) {
    try {
      if (size > 0) {
        scan.add(unpack(types, size, bytes), size);
      }
      if (isLast) {
        scan.await();
        readers.clear();
      }
    } catch (OutOfMemoryError allGrewAtOnce) {
      return false;
    }
    if (isHeapFull()) {
      return false;
    } else if (isLast) {
      scan.complete();
    }
    return true;
  }

  private List<Column> unpack(String types, int size, ByteBuffer bytes) {
    PackedRows reader = readers.size() == 2 ? readers.remove() : null;
    if (reader == null || reader.capacity() < size) {
      reader = new PackedRows("--" + types, size);
    }
    readers.add(reader);
    return reader.next(bytes).xs();
  }

  private static boolean isHeapFull() {
    if (Heap.used() < CROWDED * Heap.most()) {
      return false;
    }
    System.gc();
    return Heap.used() > (1 - NEEDED) * Heap.most();
  }

  @Override
  public void close() {
    scan.close();
  }
}
