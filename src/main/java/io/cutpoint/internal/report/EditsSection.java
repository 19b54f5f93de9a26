package io.cutpoint.internal.report;

import io.cutpoint.internal.model.Edit;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The audit trail: what was done to the model by hand, in order. */
record EditsSection(HtmlTable<Integer> table) {
  /** Null if nothing was. */
  static @Nullable EditsSection of(Subject subject) {
    List<Edit> edits = subject.model().history().edits();
    return edits.isEmpty()
        ? null
        : new EditsSection(
            new HtmlTable<>(IntStream.range(0, edits.size()).boxed().toList())
                .texts("#", "", "soft", i -> "" + (i + 1))
                .names("Variable", i -> Objects.toString(edits.get(i).variable(), ""))
                .names("Edit", i -> edits.get(i).description())
                .names("Note", i -> Objects.toString(edits.get(i).note(), "")));
  }
}
