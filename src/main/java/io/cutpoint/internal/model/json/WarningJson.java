package io.cutpoint.internal.model.json;

import com.google.gson.JsonObject;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.util.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Warnings as the lists {@code warnings} and {@code warning_codes}. Releases before 0.3 stored only
 * the first, so the codes of their models are inferred from the sentences that they wrote.
 */
final class WarningJson {
  /** The first pattern that matches the start of a sentence gives its code. Never reword one. */
  private static final String RELEASED_SENTENCES =
      """
      leak leak:
      identifier identifier:
      chance chance:
      overfit overfit:
      skipped skipped: it looks like
      separation separation: its bins
      lost_bin separation:|[^ ]+ of the rows have an event rate
      wrong_sign wrong sign:
      collinearity collinearity:
      constant constant:
      date date:
      adds_nothing it was kept, but
      points_by_hand points were set by hand
      not_converged the regression did not converge
      no_variables no variable holds
      weight_mismatch the scorecard's rows have|the bins were fitted with the weight
      unmatched_category in user_splits|in category_order|category_order leaves|the group of user_splits
      ignored_option options? [a-z_ ]+ ha(s|ve) no effect
      ignored_rows [0-9]+ rows? with a NULL
      outliers [^ ]+ outliers were
      high_iv an IV above 5
      one_bin there is one bin|there is no candidate|cat_cutoff|every value is|the ordinary values
      fewer_bins made fewer bins
      rare_categories the other bin holds
      not_riskiest the bin .* is no longer the riskiest
      woe_sign the bin .* has no
      broken_trend the (event rates|means|class rates) |with missing or special
      broken_constraint bins? [0-9]|there are (fewer|more) bins
      unused_periods the bins are not held
      time_limit time_limit
      estimated_counts the counts are estimates
      estimated_splits the 10,000 buckets|[^ ]+ of the rows share one cell
      uncounted the bins were edited
      constant_target the target has only one
      new_classes the target has classes
      """;

  private static final String OF_TERM = "in the scorecard, ";

  private WarningJson() {}

  static void write(List<Warning> warnings, JsonObject holder) {
    holder.add("warnings", Json.texts(Warning.messages(warnings)));
    if (!warnings.stream().allMatch(Warning::isCodeInferred)) {
      holder.add(
          "warning_codes", Json.texts(warnings.stream().map(each -> each.code().label()).toList()));
    }
  }

  /**
   * Reads both lists.
   *
   * @param otherwise the code of a warning that this release does not know
   */
  static List<Warning> read(Fields holder, FindingCode otherwise) {
    List<String> codes = holder.texts("warning_codes");
    List<String> messages = holder.texts("warnings");
    boolean infers = codes.size() != messages.size();
    List<Warning> warnings = new ArrayList<>();
    for (String message : messages) {
      FindingCode code =
          infers ? infer(message, otherwise) : named(codes.get(warnings.size()), otherwise);
      warnings.add(new Warning(code, message, infers));
    }
    return warnings;
  }

  /** Why a variable was left out. */
  static void writeReason(Warning why, JsonObject variable) {
    variable.addProperty("reason", why.message());
    if (!why.isCodeInferred()) {
      variable.addProperty("reason_code", why.code().label());
    }
  }

  static Warning readReason(Fields variable) {
    String reason = variable.text("reason");
    String code = variable.optionalText("reason_code");
    FindingCode inferred =
        reason.startsWith("it was dropped by hand")
            ? FindingCode.DROPPED_BY_HAND
            : FindingCode.LEFT_OUT;
    return new Warning(
        code == null ? inferred : named(code, FindingCode.LEFT_OUT), reason, code == null);
  }

  private static FindingCode infer(String message, FindingCode otherwise) {
    if (message.startsWith(OF_TERM)) {
      return infer(message.substring(OF_TERM.length()), FindingCode.REGRESSION);
    }
    return RELEASED_SENTENCES
        .lines()
        .map(line -> line.split(" ", 2))
        .filter(entry -> Pattern.compile(entry[1], Pattern.DOTALL).matcher(message).lookingAt())
        .map(entry -> named(entry[0], otherwise))
        // The cause of a failed fit is an error's text, which may begin as a warning does.
        .filter(code -> otherwise != FindingCode.FAILED || code == FindingCode.SKIPPED)
        .findFirst()
        .orElse(otherwise);
  }

  private static FindingCode named(String label, FindingCode otherwise) {
    return Stream.of(FindingCode.values())
        .filter(code -> code.label().equals(label))
        .findFirst()
        .orElse(otherwise);
  }
}
