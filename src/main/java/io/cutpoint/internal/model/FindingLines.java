package io.cutpoint.internal.model;

import io.cutpoint.Finding;
import io.cutpoint.internal.util.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Findings for a person to read, who should meet each thing once. */
public final class FindingLines {
  private static final int MOST_ALIKE = 3;

  private FindingLines() {}

  /**
   * A message that several variables share stands once, and of many findings that differ only in
   * their figures the first few.
   */
  public static List<String> of(List<Finding> findings) {
    Map<String, Set<String>> variablesByMessage = new LinkedHashMap<>();
    Map<String, List<String>> subjectsByCode = new LinkedHashMap<>();
    for (Finding finding : findings) {
      String subject =
          finding.code().equals(FindingCode.ONE_CLASS.label())
              ? finding.variable()
              : finding.segment();
      if (subject != null) {
        List<String> subjects =
            subjectsByCode.computeIfAbsent(finding.code(), code -> new ArrayList<>());
        subjects.add(subject);
        if (subjects.size() > MOST_ALIKE) {
          continue;
        }
      }
      Set<String> variables =
          variablesByMessage.computeIfAbsent(finding.message(), message -> new LinkedHashSet<>());
      // The rows without a target are the same for every variable.
      if (finding.variable() != null && !finding.code().equals(FindingCode.IGNORED_ROWS.label())) {
        variables.add(finding.variable());
      }
    }
    List<String> lines = new ArrayList<>();
    variablesByMessage.forEach(
        (message, variables) ->
            lines.add(variables.isEmpty() ? message : Spelling.list(variables) + ": " + message));
    subjectsByCode.forEach(
        (code, subjects) -> {
          if (subjects.size() > MOST_ALIKE) {
            lines.add(
                "the finding "
                    + code
                    + " also holds for "
                    + Spelling.list(subjects.subList(MOST_ALIKE, subjects.size())));
          }
        });
    return lines;
  }
}
