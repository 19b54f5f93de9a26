package io.cutpoint.internal.cli;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.model.Domain;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Scorer;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.util.Errors;
import java.util.HashSet;
import java.util.Set;

/** Finds the bins of one variable in a file's column, which is read as the model's type. */
final class ScoredColumn {
  private final Scorer scorer;
  private final Field field;
  private final Set<String> known = new HashSet<>();
  private long unknown;
  private String firstUnknown = "";

  ScoredColumn(Variable variable, Schema survey, int position) {
    scorer = new Scorer(variable);
    field = survey.checkedField(position, typeOf(variable.domain(), survey.type(position)));
    variable.bins().forEach(bin -> known.addAll(bin.categories()));
  }

  private static FieldType typeOf(Domain domain, FieldType seen) {
    ValueType fitted = domain.type();
    if (fitted == null) {
      return FieldType.TEXT;
    }
    return switch (fitted) {
      case NUMBER, REAL -> FieldType.NUMBER;
      case DATE -> seen == FieldType.TIMESTAMP ? seen : FieldType.DATE;
      case TIMESTAMP -> FieldType.TIMESTAMP;
      case BOOLEAN -> FieldType.BOOLEAN;
      case TEXT -> domain.categorical() ? FieldType.TEXT : FieldType.NUMBER;
    };
  }

  String name() {
    return field.name();
  }

  ModelBin[] bins(Batch batch) {
    Column values = field.read(batch);
    boolean real = scorer.variable().domain().type() == ValueType.REAL;
    ModelBin[] bins = new ModelBin[batch.rows()];
    for (int row = 0; row < bins.length; row++) {
      bins[row] =
          real
              ? scorer.binOf(ValueType.REAL, (float) values.numbers()[row])
              : scorer.binOf(values, row);
      String category = scorer.variable().domain().categorical() ? values.asCategory(row) : null;
      if (category != null && !known.contains(category) && unknown++ == 0) {
        firstUnknown = field.where(batch, row) + Errors.quote(category);
      }
    }
    return bins;
  }

  void noteUnknownCategories(Console console) {
    if (unknown > 0) {
      console.note(
          "%s is not among the model's categories and scores as %s (rows like it: %d)"
              .formatted(firstUnknown, Errors.quote(scorer.unseen().label()), unknown));
    }
  }
}
