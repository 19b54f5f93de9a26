package io.cutpoint.internal.targets;

import com.google.gson.JsonElement;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.util.Errors;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The factors by which {@code class_weight} multiplies the weights of each class. */
public record ClassWeights(double nonEvent, double event) {
  private static final Set<String> EVENT_KEYS = Set.of("1", "1.0", "true");
  private static final Set<String> NON_EVENT_KEYS = Set.of("0", "0.0", "false");

  /**
   * The factors that the options ask for.
   *
   * @param event the target value that is an event, or null for a boolean or 0/1 target
   */
  public static ClassWeights of(Options options, Tally total, @Nullable String event) {
    JsonElement given = options.json(Option.CLASS_WEIGHT);
    if (given == null) {
      return new ClassWeights(1, 1);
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
  private static boolean isEvent(String key, @Nullable String event) {
    if (event == null) {
      if (!EVENT_KEYS.contains(key) && !NON_EVENT_KEYS.contains(key)) {
        throw Errors.invalid(
            "option \"class_weight\" names the class "
                + Errors.quote(key)
                + ", but the target's classes are 0 and 1; use those as keys");
      }
      return EVENT_KEYS.contains(key);
    }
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

  public Tally weigh(Tally tally) {
    return tally.weighted(nonEvent, event);
  }
}
