package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Rows;

/**
 * What one worker has gathered from its rows. States of the same request merge. Not thread-safe.
 */
public interface Scan {
  void add(Rows rows);

  void merge(byte[] state);

  byte[] state();
}
