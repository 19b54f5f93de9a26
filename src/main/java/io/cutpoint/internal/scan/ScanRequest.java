package io.cutpoint.internal.scan;

/**
 * A question about a relation's rows. An engine may look into it and answer in its own way, or run
 * its {@link Scan} over the rows.
 */
public sealed interface ScanRequest<S extends Scan>
    permits SketchRequest, ProbeRequest, BinnedRequest, ModelRequest {
  S start();

  /** Likewise, for a share of so many rows in memory, where a further pass costs no scan. */
  default S startOnKept(long rows) {
    return start();
  }

  /** Tells a {@link Plan} which class reads the bytes. */
  String kind();

  byte[] toBytes();
}
