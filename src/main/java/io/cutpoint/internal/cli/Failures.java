package io.cutpoint.internal.cli;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.engine.jdbc.SqlErrors;
import io.cutpoint.internal.util.Errors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.h2.jdbc.JdbcException;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** Puts a failure into one sentence, without the wrappers that drivers add. */
final class Failures {
  private static final Pattern H2_SYNTAX =
      Pattern.compile(
          "Syntax error in SQL statement \".*?\\[\\*](.*?)\"(?:; expected \"(.*)\")?",
          Pattern.DOTALL);
  private static final Pattern OUR_FUNCTION = Pattern.compile("(?i)function \"?bin_");
  private static final Set<String> UNKNOWN_FUNCTION_STATES = Set.of("90022", "42883");
  private static final int LONGEST_CONTEXT = 40;
  private static final int LONGEST_EXPECTATION = 80;

  private Failures() {}

  static boolean isBrokenPipe(Throwable failure) {
    List<Throwable> chain = chain(failure);
    return chain.stream().noneMatch(SQLException.class::isInstance)
        && chain.get(chain.size() - 1) instanceof IOException cause
        && "Broken pipe".equals(cause.getMessage());
  }

  static String describe(Throwable failure) {
    List<Throwable> chain = chain(failure);
    if (chain.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
      return "out of memory in a heap of "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB; raise it with JAVA_OPTS=-Xmx4g, for example";
    }
    for (Throwable cause : chain) {
      if (cause instanceof CutpointException ours) {
        if (ours.getCause() instanceof SQLException sql && SqlErrors.isTranslation(ours, sql)) {
          // The drivers are at hand here, and tell more than the library can know.
          return describe(sql);
        }
        return String.valueOf(ours.getMessage()).replaceAll("[\\r\\n]\\s*", " ");
      }
    }
    if (failure instanceof SQLException sql) {
      return describeSql(sql.getNextException() == null ? sql : sql.getNextException());
    }
    Throwable cause = failure instanceof UncheckedIOException ? chain.get(1) : failure;
    if (cause instanceof IOException io) {
      return String.valueOf(Errors.of(io).getMessage());
    }
    return "unexpected " + failure + "; set CUTPOINT_DEBUG=1 for a stack trace";
  }

  private static String describeSql(SQLException failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof JdbcException h2) {
      message = withoutEcho(h2.getOriginalMessage());
    } else if (failure instanceof PSQLException postgres
        && postgres.getServerErrorMessage() != null) {
      ServerErrorMessage server = postgres.getServerErrorMessage();
      message = server.getMessage();
      message += server.getDetail() == null ? "" : "; " + server.getDetail();
      message += server.getHint() == null ? "" : "; " + server.getHint();
    }
    if (UNKNOWN_FUNCTION_STATES.contains(String.valueOf(failure.getSQLState()))
        && OUR_FUNCTION.matcher(message).find()) {
      message += " (if Cutpoint is not in this database yet, run cutpoint install)";
    }
    return message.replaceAll("\\R\\s*", " ");
  }

  private static String withoutEcho(String message) {
    Matcher syntax = H2_SYNTAX.matcher(message);
    if (!syntax.matches()) {
      return message;
    }
    String rest = syntax.group(1).replace("\"\"", "\"").replaceAll("(?:\\\\000[ad9]| )+", " ");
    String place =
        rest.isBlank()
            ? "the end of the statement"
            : "\"" + rest.substring(0, Math.min(rest.length(), LONGEST_CONTEXT)).strip() + "\"";
    String expected = syntax.group(2);
    return "syntax error at "
        + place
        + (expected == null || expected.length() > LONGEST_EXPECTATION
            ? ""
            : "; expected " + expected);
  }

  private static List<Throwable> chain(Throwable failure) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable cause = failure; cause != null && !chain.contains(cause); ) {
      chain.add(cause);
      cause = cause.getCause();
    }
    return chain;
  }
}
