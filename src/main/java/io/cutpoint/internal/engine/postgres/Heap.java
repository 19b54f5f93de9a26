package io.cutpoint.internal.engine.postgres;

/** The size of this JVM's heap, in bytes. */
final class Heap {
  private Heap() {}

  static long most() {
    return Runtime.getRuntime().maxMemory();
  }

  /** Garbage included. */
  static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
