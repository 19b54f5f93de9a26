package io.cutpoint.internal.util;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets an engine stop long work: loops call {@link #check} every few milliseconds. */
public final class Cancellation {
  private static final ThreadLocal<@Nullable BooleanSupplier> SIGNAL = new ThreadLocal<>();

  private Cancellation() {}

  /** Runs {@code work} on this thread, stopping it once {@code signal} turns true. */
  public static <T> T watching(BooleanSupplier signal, Supplier<T> work) {
    BooleanSupplier outer = watch(signal);
    try {
      return work.get();
    } finally {
      watch(outer);
    }
  }

  /** Sets this thread's signal, and returns the one before it for the caller to restore. */
  public static @Nullable BooleanSupplier watch(@Nullable BooleanSupplier signal) {
    BooleanSupplier outer = SIGNAL.get();
    SIGNAL.set(signal);
    return outer;
  }

  /** Whether this thread was interrupted or its engine has asked it to stop. */
  public static boolean requested() {
    BooleanSupplier signal = SIGNAL.get();
    return Thread.currentThread().isInterrupted() || (signal != null && signal.getAsBoolean());
  }

  public static void check() {
    if (requested()) {
      throw Errors.cancelled();
    }
  }
}
