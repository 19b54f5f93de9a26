package io.cutpoint.internal.engine.jdbc;

import io.cutpoint.CutpointException;
import io.cutpoint.CutpointException.Reason;
import java.sql.SQLException;
import java.util.Objects;

/** Gives a database's error the reason that the same failure has in this process. */
public final class SqlErrors {
  private SqlErrors() {}

  public static CutpointException translate(SQLException failure) {
    // H2 appends the statement, which holds long plans.
    String message = String.valueOf(failure.getMessage()).split("; SQL statement:", 2)[0];
    for (Reason reason : Reason.values()) {
      if (reason.sqlState().equals(failure.getSQLState())) {
        return new CutpointException(reason, message.replaceFirst("^ERROR: ", ""), failure);
      }
    }
    return new CutpointException(Reason.ENVIRONMENT, "the database said: " + message, failure);
  }

  public static boolean isTranslation(CutpointException failure, SQLException cause) {
    return Objects.equals(failure.getMessage(), translate(cause).getMessage());
  }
}
