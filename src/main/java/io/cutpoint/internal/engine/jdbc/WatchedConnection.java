package io.cutpoint.internal.engine.jdbc;

import io.cutpoint.internal.util.Errors;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sees every statement that goes over a connection. It cancels the running one on the server when
 * the calling thread is interrupted or the JVM exits, which a thread that waits for a socket
 * cannot.
 */
final class WatchedConnection implements AutoCloseable {
  private static final long POLL_MILLIS = 50;
  private static final long EXIT_MILLIS = 3000;

  private final Connection watched;
  private final Consumer<String> explain;
  private final Thread caller = Thread.currentThread();
  private final Thread watcher = new Thread(this::watch, "cutpoint canceller");
  private final Thread exitHook = new Thread(this::stopForExit);
  private volatile @Nullable Statement running;
  private volatile boolean isExiting;

  WatchedConnection(Connection connection, Consumer<String> explain) {
    this.explain = explain;
    this.watched =
        proxy(
            Connection.class,
            (self, method, arguments) -> {
              Object result = call(connection, method, arguments);
              return method.getName().equals("createStatement")
                      && result instanceof Statement statement
                  ? proxy(
                      Statement.class,
                      (itself, called, given) -> onStatement(statement, called, given))
                  : result;
            });
    watcher.setDaemon(true);
    watcher.start();
    whileRunning(() -> Runtime.getRuntime().addShutdownHook(exitHook));
  }

  Connection connection() {
    return watched;
  }

  private @Nullable Object onStatement(
      Statement statement, Method method, Object @Nullable [] arguments) throws Throwable {
    if (method.getName().startsWith("execute") && arguments != null) {
      running = statement;
      if (isExiting || caller.isInterrupted()) {
        throw Errors.cancelled();
      }
      explain.accept((String) arguments[0]);
    } else if (method.getName().equals("close")) {
      running = null;
    }
    return call(statement, method, arguments);
  }

  private void watch() {
    try {
      while (true) {
        Thread.sleep(POLL_MILLIS);
        Statement statement = running;
        if (statement != null && (isExiting || caller.isInterrupted())) {
          cancel(statement);
        }
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private static void cancel(Statement statement) {
    try {
      statement.cancel();
    } catch (SQLException ignored) {
      // It has ended meanwhile, or the driver cannot cancel; it then ends by itself.
    }
  }

  private void stopForExit() {
    isExiting = true;
    try {
      watcher.join(running == null ? POLL_MILLIS : EXIT_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    watcher.interrupt();
    whileRunning(() -> Runtime.getRuntime().removeShutdownHook(exitHook));
  }

  private static void whileRunning(Runnable changeOfHooks) {
    try {
      changeOfHooks.run();
    } catch (IllegalStateException ignored) {
      // The JVM is already exiting.
    }
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(
            WatchedConnection.class.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static @Nullable Object call(Object target, Method method, Object @Nullable [] arguments)
      throws Throwable {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }
}
