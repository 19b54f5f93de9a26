package io.cutpoint.h2;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Errors;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.BooleanSupplier;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.jdbc.JdbcException;
import org.h2.message.DbException;
import org.jspecify.annotations.Nullable;

/** The border between H2 and the core: arguments in, errors and cancellation across. */
final class Border {
  private Border() {}

  interface Body<T extends @Nullable Object> {
    T run() throws SQLException;
  }

  /** H2 prints every argument with any exception but an SQLException. */
  static <T extends @Nullable Object> T guard(Body<T> body) throws SQLException {
    try {
      return body.run();
    } catch (CutpointException e) {
      throw toSql(e);
    } catch (SQLException e) {
      // The error of a pass would otherwise quote its whole query.
      throw e instanceof JdbcException h2
          ? new SQLException(h2.getOriginalMessage(), e.getSQLState(), e)
          : e;
    }
  }

  /** Like {@link #guard}, for long work that must heed cancel and the query timeout. */
  static <T extends @Nullable Object> T cancellable(@Nullable Connection connection, Body<T> body)
      throws SQLException {
    BooleanSupplier outer = Cancellation.watch(new CancelSignal(connection));
    try {
      return guard(body);
    } finally {
      Cancellation.watch(outer);
    }
  }

  static SQLException toSql(CutpointException failure) {
    return new SQLException(failure.getMessage(), failure.reason().sqlState(), failure);
  }

  /** Options or a model, from text, CLOB or JSON, which H2 hands over as bytes. */
  static @Nullable String text(@Nullable Object value) throws SQLException {
    if (value instanceof byte[] json) {
      return new String(json, UTF_8);
    }
    if (value instanceof Clob clob) {
      return clob.getSubString(1, (int) clob.length());
    }
    return value == null ? null : value.toString();
  }

  static byte[] sketch(Object value) throws SQLException {
    if (value instanceof Blob blob) {
      return blob.getBytes(1, (int) blob.length());
    }
    if (value instanceof byte[] bytes) {
      return bytes;
    }
    throw Errors.invalid("the argument is not a sketch; pass the bytes that bin_sketch returned");
  }

  /** H2 reports a cancel once, by throwing, so it is remembered here. */
  private static final class CancelSignal implements BooleanSupplier {
    private final @Nullable Connection connection;
    private boolean cancelled;

    CancelSignal(@Nullable Connection connection) {
      this.connection = connection;
    }

    @Override
    public boolean getAsBoolean() {
      try {
        if (!cancelled
            && connection instanceof JdbcConnection h2
            && h2.getSession() instanceof SessionLocal session) {
          session.checkCanceled();
        }
      } catch (DbException e) {
        cancelled = true;
      }
      return cancelled;
    }
  }
}
