package io.cutpoint.internal.engine.spark;

import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.function.Arguments;
import io.cutpoint.internal.function.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Adapts a function to Spark's values, and runs it again only when they change, so that a call on a
 * stored model costs little per row. Not thread-safe.
 */
final class ArgumentMemo<T> implements Function<@Nullable Object[], @Nullable T> {
  interface Body<T> {
    @Nullable T apply(Arguments arguments);
  }

  private final List<Function<Object, @Nullable Object>> converters = new ArrayList<>();
  private final Body<T> body;
  private @Nullable Arguments last;
  private @Nullable T result;

  ArgumentMemo(List<Parameter> parameters, Body<T> body) {
    parameters.forEach(parameter -> converters.add(SparkTypes.newConverter(parameter.type())));
    this.body = body;
  }

  @Override
  public @Nullable T apply(@Nullable Object[] values) {
    @Nullable Object[] converted = new Object[values.length];
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      converted[i] = value == null ? null : converters.get(i).apply(value);
    }
    Arguments arguments = new Arguments(Arrays.asList(converted), Dialects.SPARK);
    if (!arguments.equals(last)) {
      result = SparkFailure.<@Nullable T>guard(() -> body.apply(arguments));
      last = arguments;
    }
    return result;
  }
}
