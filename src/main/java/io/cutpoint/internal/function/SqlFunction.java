package io.cutpoint.internal.function;

import io.cutpoint.Table;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.scoring.Output;
import io.cutpoint.internal.scoring.Scorer;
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
  record Scoring(Output output, boolean ofPair) implements SqlFunction {
    /** The scorer of a model that this function can score. */
    public Scorer scorer(String model) {
      Scorer scorer = Models.scorer(model, output);
      scorer.variable().reading(ofPair ? 2 : 1);
      return scorer;
    }

    @Override
    public Signature signature() {
      if (ofPair) {
        return new Signature(
            "bin_pair_" + output.label(),
            Parameter.MODEL,
            Parameter.of("x1", SqlType.VALUE).orNull(),
            Parameter.of("x2", SqlType.VALUE).orNull());
      }
      String name = "bin_" + output.label();
      return output.isByClass()
          ? new Signature(name, Parameter.MODEL, Parameter.X, Parameter.of("class", SqlType.VALUE))
          : new Signature(name, Parameter.MODEL, Parameter.X);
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
    public List<List<@Nullable Object>> apply(Arguments given) {
      return signature.givesNull(given) ? List.of() : body.apply(given).rows();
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
