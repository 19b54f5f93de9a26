package io.cutpoint.internal.function;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.export.Source;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of one call: bytes, a Double, a {@link Source} or a String, by their {@link
 * SqlType}. One that was left out reads as NULL.
 *
 * @param dialect of the engine that makes the call
 */
public record Arguments(List<@Nullable Object> values, Dialect dialect) {
  public @Nullable Object get(int position) {
    return position < values.size() ? values.get(position) : null;
  }

  public @Nullable String textOrNull(int position) {
    return (String) get(position);
  }

  /** A copy in which the engine has looked up the relation. */
  public Arguments with(int position, Source relation) {
    List<@Nullable Object> copy = new ArrayList<>(values);
    copy.set(position, relation);
    return new Arguments(copy, dialect);
  }

  String text(int position) {
    return (String) required(position);
  }

  double number(int position) {
    return (Double) required(position);
  }

  byte[] bytes(int position) {
    return (byte[]) required(position);
  }

  BinModel model(int position) {
    return Models.parse(text(position));
  }

  Source relation(int position) {
    return (Source) required(position);
  }

  List<RelationColumn> columns(int position) {
    return relation(position).columns();
  }

  Options options(int position, Stage... stages) {
    return Options.parse(textOrNull(position), stages);
  }

  private Object required(int position) {
    return Objects.requireNonNull(get(position));
  }
}
