package io.cutpoint.internal.engine.file;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.Words;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file's target. The fit counts whatever is not the event as a non-event, so this evens out
 * spellings, and tells the user of values that may not be meant as non-events.
 */
final class TargetReader {
  private static final int LISTED_VALUES = 6;
  private static final int REMEMBERED_SPELLINGS = 1000;
  private static final String NOT_A_VALUE = "";

  private final Field field;
  private final ValueType type;
  private final @Nullable Event event;
  private final double[] eventNumbers;
  private final List<String> ignored;
  private final double[] ignoredNumbers;
  private final boolean isBinary;
  private final boolean mayLackEvents;
  private final Map<String, String> spellings = new HashMap<>();

  /** The first few different values, each with the place where it first stands. */
  private final Map<String, String> places = new LinkedHashMap<>();

  private double lastNonEvent = Double.NaN;

  /** The event's values that have not occurred yet. */
  private final List<String> unseen;

  private final boolean[] seenNumbers;

  /**
   * @param mayLackEvents whether the rows are only judged, so that a month without events is no
   *     error
   */
  TargetReader(
      Field field,
      TargetType targetType,
      @Nullable Event event,
      List<String> ignored,
      boolean mayLackEvents) {
    isBinary = targetType == TargetType.BINARY;
    this.mayLackEvents = mayLackEvents;
    this.field = field;
    this.type = field.type().valueType();
    this.event = event;
    this.ignored = ignored;
    ignoredNumbers =
        ignored.stream().mapToDouble(value -> Values.tryParse(type, value)).sorted().toArray();
    unseen = new ArrayList<>(event == null ? List.of("1") : event.values());
    eventNumbers = unseen.stream().mapToDouble(value -> Values.tryParse(type, value)).toArray();
    seenNumbers = new boolean[eventNumbers.length];
  }

  Column read(Batch batch) {
    Column column = field.read(batch);
    for (int row = 0; row < batch.rows(); row++) {
      if (type == ValueType.TEXT) {
        column.texts()[row] = evenedOut(column.texts()[row], batch, row);
      } else if (isBinary && Arrays.binarySearch(ignoredNumbers, column.numbers()[row]) < 0) {
        watch(column.numbers()[row], batch, row);
      }
    }
    return column;
  }

  /** Judges the values once all are read. */
  void finish(Consumer<String> notes) {
    if (!isBinary) {
      return;
    }
    String name = "the target " + Errors.quote(field.name());
    if (places.isEmpty()) {
      throw Errors.invalid(name + " has no values; choose another --target");
    }
    String values = quoted(places.keySet(), ", ") + (places.size() == LISTED_VALUES ? " ..." : "");
    if (event == null && type == ValueType.TEXT) {
      throw Errors.invalid(
          name
              + " holds "
              + values
              + "; say which is the event with --event, or for a target_type other than binary give --target-type");
    }
    if (event == null) {
      return;
    }
    int events = event.values().size() - unseen.size();
    String never = name + " is never " + quoted(unseen, " or ");
    if (events == 0 && !(mayLackEvents && places.size() == 1)) {
      throw Errors.invalid(never + "; give --event one of " + values);
    } else if (events > 0 && !unseen.isEmpty()) {
      notes.accept(never + "; it holds " + values);
    }
    if (places.size() > Math.max(1, events) + 1) {
      notes.accept(
          "%sthe target has more than two values (%s), and all but %s count as non-events; --ignore leaves out the rows of one"
              .formatted(
                  List.copyOf(places.values()).get(2), values, quoted(event.values(), ", ")));
    }
  }

  private static String quoted(Collection<String> values, String separator) {
    return values.stream().map(Errors::quote).collect(Collectors.joining(separator));
  }

  private @Nullable String evenedOut(@Nullable String text, Batch batch, int row) {
    if (text == null) {
      return null;
    } else if (!isBinary) {
      // Classes keep their case: the grades Aa and AA may differ.
      return Words.meansMissing(text) && !ignored.contains(text) ? null : text;
    }
    String value = spellings.get(text);
    if (value == null) {
      value = spell(text);
      if (spellings.size() < REMEMBERED_SPELLINGS) {
        spellings.put(text, value);
      }
      if (!value.equals(NOT_A_VALUE) && !ignored.contains(value)) {
        list(value, batch, row);
      }
    }
    return value.equals(NOT_A_VALUE) ? null : value;
  }

  private String spell(String text) {
    String folded = Spelling.fold(text);
    for (String value :
        Stream.concat(event == null ? Stream.empty() : event.values().stream(), ignored.stream())
            .toList()) {
      if (folded.equals(Spelling.fold(value))) {
        unseen.remove(value);
        return value;
      }
    }
    if (Words.meansMissing(text)) {
      return NOT_A_VALUE;
    }
    return places.keySet().stream()
        .filter(known -> Spelling.fold(known).equals(folded))
        .findFirst()
        .orElse(text);
  }

  private void watch(double value, Batch batch, int row) {
    int which = eventNumbers.length - 1;
    while (which >= 0 && eventNumbers[which] != value) {
      which--;
    }
    boolean isEvent = which >= 0;
    if (Double.isNaN(value) || (isEvent ? seenNumbers[which] : value == lastNonEvent)) {
      return;
    }
    String text = Values.text(type, value);
    if (event == null && !isEvent && value != 0) {
      throw Errors.invalid(
          field.where(batch, row)
              + "the target holds "
              + text
              + " and not only 0 and 1; say which value is the event with --event, or leave its rows out with --ignore, or for a target_type other than binary give --target-type");
    }
    if (isEvent) {
      seenNumbers[which] = true;
      unseen.removeIf(each -> Values.tryParse(type, each) == value);
    }
    lastNonEvent = isEvent ? lastNonEvent : value;
    list(text, batch, row);
  }

  private void list(String value, Batch batch, int row) {
    if (places.size() < LISTED_VALUES) {
      places.computeIfAbsent(value, first -> field.where(batch, row));
    }
  }
}
