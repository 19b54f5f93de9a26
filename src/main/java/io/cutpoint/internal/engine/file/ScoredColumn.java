package io.cutpoint.internal.engine.file;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.util.Errors;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** A file's column that is being scored. It counts the categories that the model does not know. */
final class ScoredColumn {
  private final Scorer scorer;
  private final ModelField field;
  private final int position;
  private final Set<String> known = new HashSet<>();
  private long unknown;
  private String firstUnknown = "";

  ScoredColumn(Variable variable, Schema survey, int position) {
    this.position = position;
    scorer = new Scorer(variable);
    field = new ModelField(variable, survey, position);
    variable.bins().forEach(bin -> known.addAll(bin.categories()));
  }

  int position() {
    return position;
  }

  boolean isText() {
    return field.type() == FieldType.TEXT;
  }

  Column read(Batch batch) {
    Column values = field.read(batch);

    for (int row = 0; row < batch.rows() && scorer.variable().domain().categorical(); row++) {
      String category = values.asCategory(row);
      if (category != null && !known.contains(category) && unknown++ == 0) {
        firstUnknown = field.where(batch, row) + Errors.quote(category);
      }
    }
    return values;
  }

  void noteSurprises(Consumer<String> notes) {
    field.noteSurprises(notes);
    if (unknown > 0) {
      notes.accept(
          "%s is not among the model's categories and scores as %s (rows like it: %d)"
              .formatted(firstUnknown, Errors.quote(scorer.unseen().label()), unknown));
    }
  }
}
