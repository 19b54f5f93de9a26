package io.cutpoint.internal.scan;

/**
 * What a job may use besides its scans.
 *
 * @param threads for fits and for passes over kept rows
 * @param memory in bytes, for a scorecard's binned rows; 0 to scan for every pass
 */
public record Resources(int threads, long memory) {
  private static final long MOST_MEMORY = 256L << 20;

  private static final long HEAP_FOR_A_THREAD = 256L << 20;

  /** On its way from one process to another, a state is there several times over. */
  private static final int SHARE_OF_HEAP = 6;

  public static Resources ofThisProcess() {
    Runtime runtime = Runtime.getRuntime();
    long threads =
        Math.min(
            runtime.availableProcessors(), Math.max(2, runtime.maxMemory() / HEAP_FOR_A_THREAD));
    return new Resources((int) threads, Math.min(MOST_MEMORY, runtime.maxMemory() / SHARE_OF_HEAP));
  }

  public Resources withAtMost(int mostThreads) {
    return new Resources(Math.min(threads, mostThreads), memory);
  }

  public Resources withoutMemory() {
    return new Resources(threads, 0);
  }
}
