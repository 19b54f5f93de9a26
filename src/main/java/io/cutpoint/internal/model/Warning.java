package io.cutpoint.internal.model;

import io.cutpoint.Finding;
import io.cutpoint.internal.options.Option;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finding as a model stores it, beside the variable or term that it is about.
 *
 * @param isCodeInferred whether a release before 0.3 stored it, without a code. It is written back
 *     that way, so that opening a model does not change its bytes.
 */
public record Warning(FindingCode code, String message, boolean isCodeInferred) {
  /** That an option does nothing in some circumstance, such as "without a target". */
  public static Warning ignored(Option option, String circumstance) {
    return FindingCode.IGNORED_OPTION.warning(
        "option " + option.key() + " has no effect " + circumstance);
  }

  public static List<String> messages(List<Warning> warnings) {
    return warnings.stream().map(Warning::message).toList();
  }

  /** The text of a column {@code message}; null if there are none. */
  static @Nullable String joined(List<Warning> warnings) {
    return warnings.isEmpty() ? null : String.join(". ", messages(warnings));
  }

  public Finding about(@Nullable String variable) {
    return code.finding(variable, null, message);
  }

  /** The copy of a term's warning that its variable carries, so that bin_summary shows it. */
  public Warning inScorecard() {
    return code.warning("in the scorecard, " + message);
  }

  /** The message without the heading that {@link FindingCode#headed} gave it. */
  public String reason() {
    return message.startsWith(code.heading())
        ? message.substring(code.heading().length())
        : message;
  }

  /** For a term's warning, that heading, or the whole message if its code has none. */
  public String brief() {
    return code.headsTermWarning() ? code.words() : message;
  }
}
