package io.cutpoint.internal.engine.postgres;

import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.function.Arguments;
import io.cutpoint.internal.function.Catalogue;
import io.cutpoint.internal.function.Parameter;
import io.cutpoint.internal.function.SqlFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The catalogue's functions for {@code functions.c}, which names them as SQL does. */
final class FunctionCalls {
  private FunctionCalls() {}

  static Reply byName(String name, CallFields in) {
    SqlFunction function = Catalogue.named(name);
    Arguments given = arguments(function, in);
    Reply reply = Reply.success();
    if (function instanceof SqlFunction.Rows table) {
      for (List<@Nullable Object> row : table.apply(given)) {
        row.forEach(cell -> reply.text(cell == null ? null : cell.toString()));
      }
      return reply;
    }
    return reply.value(
        function instanceof SqlFunction.Statement statement
            ? statement.sql(given)
            : ((SqlFunction.Scalar) function).apply(given));
  }

  static Arguments arguments(SqlFunction function, CallFields in) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Parameter parameter : function.signature().parameters()) {
      values.add(
          switch (parameter.type()) {
            case SKETCH -> in.bytesOrNull();
            case NUMBER -> in.numberOrNull();
            case RELATION ->
                Optional.ofNullable(in.textOrNull()).map(Relations::parse).orElse(null);
            default -> in.textOrNull();
          });
    }
    return new Arguments(values, Dialects.POSTGRES);
  }
}
