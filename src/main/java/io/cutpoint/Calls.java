package io.cutpoint;

import io.cutpoint.internal.engine.jdbc.SqlErrors;
import io.cutpoint.internal.util.Errors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.Objects;

/** Turns the failures of files, databases and absent libraries into the API's one exception. */
final class Calls {
  private Calls() {}

  interface Call<T> {
    T get() throws IOException, SQLException;
  }

  interface Action {
    void run() throws IOException;
  }

  static void run(Action action) {
    var unused =
        unchecked(
            () -> {
              action.run();
              return true;
            });
  }

  static <T> T unchecked(Call<T> call) {
    try {
      return call.get();
    } catch (SQLException e) {
      throw SqlErrors.translate(e);
    } catch (IOException e) {
      throw Errors.of(e);
    } catch (UncheckedIOException e) {
      throw Errors.of(Objects.requireNonNull(e.getCause()));
    } catch (NoClassDefFoundError e) {
      throw new CutpointException(
          CutpointException.Reason.ENVIRONMENT,
          "this file needs an optional library, for the class "
              + e.getMessage()
              + "; add it as docs/java.md says",
          e);
    }
  }
}
