package io.cutpoint.internal.io;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Gathers all that is wrong with a file, so that one run shows it. */
public final class Refusals {
  /** Parts the causes in a message. It is Unicode's line separator. */
  public static final String SEPARATOR = "\u2028";

  private static final int LISTED = 20;

  private Refusals() {}

  /** The result of each item, or one error with the causes of all that fail. */
  public static <T, R> List<R> ofAll(List<T> items, Function<T, R> attempt) {
    List<R> results = new ArrayList<>();
    List<String> causes = new ArrayList<>();
    for (T item : items) {
      try {
        results.add(attempt.apply(item));
      } catch (CutpointException e) {
        if (e.reason() != CutpointException.Reason.INVALID_INPUT) {
          throw e;
        }
        causes.addAll(List.of(String.valueOf(e.getMessage()).split(SEPARATOR, -1)));
      }
    }
    raise(causes);
    return results;
  }

  /** Throws unless there are no causes. */
  public static void raise(List<String> causes) {
    List<String> distinct = causes.stream().distinct().toList();
    int more = distinct.size() - LISTED;
    if (!distinct.isEmpty()) {
      throw Errors.invalid(
          distinct.stream().limit(LISTED).collect(Collectors.joining(SEPARATOR))
              + (more > 0 ? SEPARATOR + "and " + more + " more" : ""));
    }
  }
}
