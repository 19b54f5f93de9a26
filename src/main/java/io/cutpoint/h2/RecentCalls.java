package io.cutpoint.h2;

import java.lang.ref.SoftReference;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Map;
import java.util.WeakHashMap;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The answers to the last calls. H2 evaluates a CTE, a view or a subquery again for each row that
 * it is joined to, so a fit in one would otherwise run as often.
 */
final class RecentCalls {
  private static final int MOST_CALLS = 64;

  private static final ThreadLocal<SoftReference<RecentCalls>> OF_THREAD = new ThreadLocal<>();
  private static final Map<SessionLocal, RecentCalls> OF_SESSION =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Deque<Answer> answers = new ArrayDeque<>();

  /** When the last query that a call ran on the session ended. */
  private @Nullable Value lastQueryEnd;

  @SuppressWarnings("ArrayRecordComponent") // Arrays compare the bytes of sketches by content.
  private record Answer(String name, @Nullable Object[] arguments, @Nullable Object value) {}

  private RecentCalls() {}

  /** For a function of its arguments alone. */
  static @Nullable Object ofValues(
      String name, @Nullable Object[] arguments, Border.Body<@Nullable Object> body)
      throws SQLException {
    SoftReference<RecentCalls> kept = OF_THREAD.get();
    RecentCalls calls = kept == null ? null : kept.get();
    if (calls == null) {
      calls = new RecentCalls();
      OF_THREAD.set(new SoftReference<>(calls));
    }
    return calls.answer(name, arguments, body);
  }

  /**
   * For a function that queries the database. Its answer lasts until any other statement starts,
   * which H2 shows by a current command, or by a later time at which one started or ended.
   */
  static @Nullable Object ofStatement(
      Connection connection,
      String name,
      @Nullable Object[] arguments,
      Border.Body<@Nullable Object> body)
      throws SQLException {
    if (!(connection instanceof JdbcConnection h2
        && h2.getSession() instanceof SessionLocal session)) {
      return body.run();
    }
    RecentCalls calls = OF_SESSION.computeIfAbsent(session, key -> new RecentCalls());
    if (session.getCurrentCommand() != null
        || !session.getCommandStartOrEnd().equals(calls.lastQueryEnd)) {
      calls.answers.clear();
    }
    Object value = calls.answer(name, arguments, body);
    calls.lastQueryEnd = session.getCommandStartOrEnd();
    return value;
  }

  private @Nullable Object answer(
      String name, @Nullable Object[] arguments, Border.Body<@Nullable Object> body)
      throws SQLException {
    for (Answer known : answers) {
      if (known.name.equals(name) && Arrays.deepEquals(known.arguments, arguments)) {
        return known.value;
      }
    }
    Object value = body.run();
    answers.addFirst(new Answer(name, arguments, value));
    if (answers.size() > MOST_CALLS) {
      answers.removeLast();
    }
    return value;
  }
}
