package io.cutpoint.internal.engine.file;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.io.Batch;
import io.cutpoint.internal.io.Field;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.ForwardingField;
import io.cutpoint.internal.io.Schema;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.Domain;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.util.Errors;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A file's column, read as the type that a variable was fitted on. */
final class ModelField extends ForwardingField {
  private final boolean isReal;
  private final InputCheck inputCheck;

  ModelField(Variable variable, Schema schema, int position) {
    super(sourceOf(variable, schema, position));
    isReal = variable.domain().type() == ValueType.REAL;
    inputCheck = new InputCheck(variable, categoriesOf(variable));
  }

  private static Field sourceOf(Variable variable, Schema schema, int position) {
    Domain domain = variable.domain();
    return domain.type() == ValueType.REAL
            && schema.described(position, variable.name()).type() == ValueType.REAL
        ? schema.field(position)
        : schema.checkedField(
            position, typeOf(domain, schema.type(position)), categoriesOf(variable));
  }

  static Set<String> categoriesOf(Variable variable) {
    return variable.partition().apart().parts().stream()
        .filter(part -> part.kind() != BinKind.MISSING)
        .flatMap(part -> part.categories().stream())
        .collect(Collectors.toSet());
  }

  /** The field that reads the cells, before any rounding to floats. */
  Field source() {
    return delegate;
  }

  /** Says where the rows read so far are unlike those of the fit. */
  void noteSurprises(Consumer<String> notes) {
    inputCheck
        .surprises()
        .forEach(surprise -> notes.accept("column " + Errors.quote(name()) + ": " + surprise));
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

  @Override
  public ValueType valueType() {
    return isReal ? ValueType.REAL : delegate.valueType();
  }

  @Override
  public boolean readsLike(Field other) {
    return other instanceof ModelField that && delegate.readsLike(that.delegate);
  }

  @Override
  public String where(Batch batch, int row) {
    return delegate.where(batch, row);
  }

  @Override
  public Column read(Batch batch) {
    Column column = delegate.read(batch);
    inputCheck.observe(column, batch.rows());
    return rounded(column);
  }

  /** Reads rows again that were already held against the fit's. */
  Column readUnwatched(Batch batch) {
    return rounded(delegate.read(batch));
  }

  private Column rounded(Column column) {
    return isReal && column.type() != ValueType.REAL
        ? Column.ofNumbers(
            ValueType.REAL, Arrays.stream(column.numbers()).map(value -> (float) value).toArray())
        : column;
  }

  @Override
  public @Nullable Object value(Batch batch, int row) {
    return delegate.value(batch, row);
  }
}
