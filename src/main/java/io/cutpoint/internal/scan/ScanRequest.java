package io.cutpoint.internal.scan;

/**
 * A question about a relation's rows. An engine may look into it and answer in its own way, or run
 * its {@link Scan} over the rows.
 */
public sealed interface ScanRequest<S extends Scan>
    permits SketchRequest, ProbeRequest, BinnedRequest, ModelRequest {
  S start();

  /** Tells a {@link Plan} which class reads the bytes. */
  String family();

  byte[] toBytes();
}
