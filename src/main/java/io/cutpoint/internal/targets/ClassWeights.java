package io.cutpoint.internal.targets;

import com.google.gson.JsonElement;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.util.Errors;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Factors on the weights of each class, such as those of {@code class_weight}. */
public record ClassWeights(double nonEvent, double event) {
  public static final ClassWeights NONE = new ClassWeights(1, 1);

  private static final Set<String> EVENT_KEYS = Set.of("1", "1.0", "true");
  private static final Set<String> NON_EVENT_KEYS = Set.of("0", "0.0", "false");

  /**
   * The factors that the options ask for.
   *
   * @param event the target value that is an event, or null for a boolean or 0/1 target
   */
  public static ClassWeights of(Options options, Tally total, @Nullable Event event) {
    JsonElement given = options.json(Option.CLASS_WEIGHT);
    if (given == null) {
      return NONE;
    }
    if (!given.isJsonObject()) {
      double half = total.labelled() / 2;
      return new ClassWeights(half / total.nonEvents(), half / total.events());
    }
    Map<String, JsonElement> weights = given.getAsJsonObject().asMap();
    double[] factors = {1, 1};
    boolean[] named = new boolean[2];
    for (Map.Entry<String, JsonElement> entry : weights.entrySet()) {
      int outcome = isEvent(entry.getKey(), event) ? 1 : 0;
      if (named[outcome]) {
        throw Errors.invalid(
            "option \"class_weight\" gives two weights for the "
                + (outcome == 1 ? "events" : "non-events")
                + "; give one for the event's value and at most one other");
      }
      named[outcome] = true;
      factors[outcome] = entry.getValue().getAsDouble();
    }
    return new ClassWeights(factors[0], factors[1]);
  }

  /** Keys are the target's values. Where those are not numbers, 0 and 1 stand for them too. */
  private static boolean isEvent(String key, @Nullable Event event) {
    if (event == null) {
      if (!EVENT_KEYS.contains(key) && !NON_EVENT_KEYS.contains(key)) {
        throw Errors.invalid(
            "option \"class_weight\" names the class "
                + Errors.quote(key)
                + ", but the target's classes are 0 and 1; use those as keys");
      }
      return EVENT_KEYS.contains(key);
    }
    return event.values().stream().anyMatch(value -> names(key, value));
  }

  private static boolean names(String key, String event) {
    BigDecimal eventNumber = numberOf(event);
    if (eventNumber == null) {
      return key.equals(event) || EVENT_KEYS.contains(key);
    }
    BigDecimal keyNumber = numberOf(key);
    return keyNumber != null && keyNumber.compareTo(eventNumber) == 0;
  }

  private static @Nullable BigDecimal numberOf(String text) {
    try {
      return new BigDecimal(text.equals("true") ? "1" : text.equals("false") ? "0" : text);
    } catch (NumberFormatException e) {
      return null;
    }
  }

  /**
   * The factors that turn sampling weights into independent rows: by Kish's rule, a class is worth
   * the square of its weights' sum over the sum of their squares.
   */
  public static ClassWeights toRows(Tally weights, Tally squares) {
    return new ClassWeights(
        ratio(weights.nonEvents(), squares.nonEvents()), ratio(weights.events(), squares.events()));
  }

  private static double ratio(double weight, double squares) {
    return squares > 0 ? weight / squares : 1;
  }

  public Tally unweigh(Tally tally) {
    return tally.resized(tally.nonEvents() / nonEvent, tally.events() / event, tally.unlabelled());
  }

  public Tally weigh(Tally tally) {
    return tally.weighted(nonEvent, event);
  }
}
