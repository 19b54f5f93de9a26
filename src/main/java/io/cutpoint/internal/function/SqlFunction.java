package io.cutpoint.internal.function;

import io.cutpoint.internal.model.Output;
import io.cutpoint.internal.scan.Job;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An entry of the {@link Catalogue}. An adapter has one way to run each kind. */
public sealed interface SqlFunction
    permits AggregateFunction,
        SqlFunction.Scalar,
        SqlFunction.Scoring,
        SqlFunction.Rows,
        SqlFunction.Statement,
        SqlFunction.Scanning {
  Signature signature();

  /** What a scalar function computes. */
  interface Body {
    @Nullable Object apply(Arguments given);
  }

  /** One value from its arguments. */
  record Scalar(Signature signature, SqlType result, Body body) implements SqlFunction {
    public @Nullable Object apply(Arguments given) {
      return signature.givesNull(given) ? null : body.apply(given);
    }
  }

  /**
   * What a value's bin scores. It runs for every row, so each adapter has a fast way of its own.
   */
  record Scoring(Output output) implements SqlFunction {
    @Override
    public Signature signature() {
      return new Signature("bin_" + output.label(), Parameter.MODEL, Parameter.X);
    }

    public SqlType result() {
      return output == Output.INDEX
          ? SqlType.INTEGER
          : output == Output.LABEL ? SqlType.TEXT : SqlType.NUMBER;
    }
  }

  /** A table function. */
  record Rows(Signature signature, List<Parameter> columns, Function<Arguments, Table> body)
      implements SqlFunction {
    public Table apply(Arguments given) {
      return signature.givesNull(given) ? new Table(columns) : body.apply(given);
    }
  }

  /** Writes a statement for the engine to run, and then answers with its first argument. */
  record Statement(Signature signature, Function<Arguments, String> body) implements SqlFunction {
    public @Nullable String sql(Arguments given) {
      return signature.givesNull(given) ? null : body.apply(given);
    }
  }

  /** Makes a job for the engine to run over the relation, and answers with its model. */
  record Scanning(Signature signature, Function<Arguments, Job> body) implements SqlFunction {
    public @Nullable Job job(Arguments given) {
      return signature.givesNull(given) ? null : body.apply(given);
    }
  }
}
