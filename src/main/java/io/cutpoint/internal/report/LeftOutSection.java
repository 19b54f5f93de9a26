package io.cutpoint.internal.report;

import io.cutpoint.internal.scorecard.ColumnVerdict;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The columns that were considered and are not in the model, each with the reason. */
record LeftOutSection(HtmlTable<ColumnVerdict> table) {
  /** Null if there are none. */
  static @Nullable LeftOutSection of(Subject subject) {
    return subject.leftOut().isEmpty()
        ? null
        : new LeftOutSection(
            new HtmlTable<>(subject.leftOut())
                .names("Variable", each -> each.variable().name())
                .figures("IV", each -> Figures.fixed(each.iv(), 3))
                .figures("CV IV", each -> Figures.fixed(each.variable().fit().cvIv(), 3))
                .texts("Verdict", "text", "text", each -> each.verdict().label())
                .texts("Why", "text", "name", each -> Objects.toString(each.reason(), "")));
  }
}
