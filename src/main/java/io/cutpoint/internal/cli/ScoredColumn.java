package io.cutpoint.internal.cli;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.util.Errors;
import java.util.HashSet;
import java.util.Set;

/** Finds the bins of one variable in a file's column, which is read as the model's type. */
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

  String name() {
    return field.name();
  }

  int position() {
    return position;
  }

  boolean isText() {
    return field.type() == FieldType.TEXT;
  }

  ModelBin[] bins(Batch batch) {
    Column values = field.read(batch);

    ModelBin[] bins = new ModelBin[batch.rows()];
    for (int row = 0; row < bins.length; row++) {
      bins[row] = scorer.binOf(values, row);
      String category = scorer.variable().domain().categorical() ? values.asCategory(row) : null;
      if (category != null && !known.contains(category) && unknown++ == 0) {
        firstUnknown = field.where(batch, row) + Errors.quote(category);
      }
    }
    return bins;
  }

  void noteSurprises(Console console) {
    field.noteSurprises(console);
    if (unknown > 0) {
      console.note(
          "%s is not among the model's categories and scores as %s (rows like it: %d)"
              .formatted(firstUnknown, Errors.quote(scorer.unseen().label()), unknown));
    }
  }
}
