package io.cutpoint.internal.function;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** A function as the statements of an extension script. */
final class PostgresDdl {
  /** What the aggregates share. Their internal arguments keep SQL from calling these. */
  static final String SUPPORT =
      support(
              "support(internal)",
              "internal",
              "IMMUTABLE STRICT PARALLEL SAFE",
              "Lets the planner finish the groups of the bin_ aggregates in batches.")
          + support(
              "combine(internal, internal)",
              "internal",
              "IMMUTABLE PARALLEL SAFE",
              "Combines partial states of the bin_ aggregates.")
          + support(
              "serialize(internal)",
              "bytea",
              "IMMUTABLE STRICT PARALLEL SAFE",
              "Writes a partial state of the bin_ aggregates.")
          + support(
              "deserialize(bytea, internal)",
              "internal",
              "IMMUTABLE STRICT PARALLEL SAFE",
              "Reads a partial state of the bin_ aggregates.")
          + support(
              "final_sketch(internal)",
              "bytea",
              "IMMUTABLE PARALLEL SAFE SUPPORT cutpoint_support",
              "Ends a bin_ aggregate that returns a sketch.")
          + support(
              "final_model(internal)",
              "jsonb",
              "IMMUTABLE PARALLEL SAFE SUPPORT cutpoint_support",
              "Ends a bin_ aggregate that returns a model.")
          + support(
              "jvm_host()",
              "text",
              "STABLE PARALLEL RESTRICTED",
              "Starts this session's JVM if it has none, and names its host: pljava or jni.");

  private PostgresDdl() {}

  static String of(SqlFunction function) {
    return GeneratedFiles.forms(function.signature()).stream()
        .flatMap(form -> overloads(function, form).stream())
        .map(
            arguments ->
                function instanceof AggregateFunction aggregate
                    ? aggregate(aggregate, arguments)
                    : function(function, arguments))
        .collect(joining());
  }

  private static String support(String call, String result, String traits, String comment) {
    return "\nCREATE FUNCTION cutpoint_%s RETURNS %s\n  AS 'MODULE_PATHNAME' LANGUAGE c %s;\n"
            .formatted(call, result, traits)
        + comment("cutpoint_" + call, comment);
  }

  private static String function(SqlFunction function, String arguments) {
    String call = function.signature().name() + "(" + arguments + ")";
    return "\nCREATE FUNCTION %s\n  RETURNS %s\n  AS 'MODULE_PATHNAME', '%s' LANGUAGE c %s;\n"
            .formatted(call, returns(function), symbol(function), traits(function))
        + comment(call, Catalogue.commentOn(function));
  }

  /**
   * Hash aggregation decides from SSPACE how many groups fit in work_mem, and spills the others.
   */
  private static String aggregate(AggregateFunction function, String arguments) {
    String name = function.signature().name();
    String step = function.label() + "_step";
    return support(
            step + "(internal, " + arguments + ")",
            "internal",
            "IMMUTABLE PARALLEL SAFE",
            "Adds a row to " + name + ".")
        + """
        CREATE AGGREGATE %s(%s) (
          SFUNC = cutpoint_%s, STYPE = internal, SSPACE = 262144, FINALFUNC = cutpoint_final_%s,
          COMBINEFUNC = cutpoint_combine, SERIALFUNC = cutpoint_serialize,
          DESERIALFUNC = cutpoint_deserialize, PARALLEL = SAFE);
        """
            .formatted(name, arguments, step, function.kind().returnsModel() ? "model" : "sketch")
        + comment(name + "(" + arguments + ")", Catalogue.commentOn(function));
  }

  private static String comment(String call, String text) {
    return "COMMENT ON FUNCTION " + call + "\n  IS '" + text.replace("'", "''") + "';\n";
  }

  /**
   * A model may be text, and options any kind of JSON. An aggregate's options may stand in for any
   * optional column, and an untyped literal resolves only to text.
   */
  static List<String> overloads(SqlFunction function, List<Parameter> form) {
    List<String> overloads = List.of("");
    for (Parameter parameter : form) {
      boolean mayBeOptions =
          function instanceof AggregateFunction
              && function.signature().parameters().contains(Parameter.OPTIONS)
              && parameter.optional()
              && parameter.equals(form.get(form.size() - 1));
      String name =
          parameter.name()
              + (mayBeOptions && parameter.type() == SqlType.VALUE ? "_or_options" : "");
      List<String> types =
          mayBeOptions
              ? List.of("\"any\"", "text")
              : switch (parameter.type()) {
                case MODEL -> List.of("jsonb", "text");
                case OPTIONS -> List.of("jsonb", "json", "text");
                default -> List.of(type(parameter.type()));
              };
      overloads =
          overloads.stream()
              .flatMap(
                  before ->
                      types.stream()
                          .map(type -> (before.isEmpty() ? "" : before + ", ") + name + " " + type))
              .toList();
    }
    return overloads;
  }

  static String returns(SqlFunction function) {
    return function instanceof SqlFunction.Rows table
        ? table.columns().stream()
            .map(column -> column.name() + " " + type(column.type()))
            .collect(joining(", ", "TABLE(", ")"))
        : type(resultOf(function));
  }

  /** Of a function that returns one value. */
  static SqlType resultOf(SqlFunction function) {
    if (function instanceof SqlFunction.Scalar scalar) {
      return scalar.result();
    } else if (function instanceof SqlFunction.Scoring scoring) {
      return scoring.result();
    }
    return function instanceof SqlFunction.Scanning ? SqlType.MODEL : SqlType.TEXT;
  }

  static String symbol(SqlFunction function) {
    String name = function.signature().name();
    if (List.of("bin_variable", "bin_fit_table", "bin_scorecard").contains(name)
        || function instanceof SqlFunction.Statement) {
      return name.replace("bin_", "cutpoint_");
    } else if (function instanceof SqlFunction.Scoring scoring) {
      return "cutpoint_score"
          + (scoring.ofPair() ? "_pair" : scoring.output().isByClass() ? "_class" : "");
    }
    return function instanceof SqlFunction.Rows
        ? "cutpoint_table"
        : function instanceof SqlFunction.Scanning ? "cutpoint_job" : "cutpoint_scalar";
  }

  private static String traits(SqlFunction function) {
    if (function instanceof SqlFunction.Scanning) {
      // STABLE holds all scans to one snapshot. They can be parallel only while the calling query
      // is not, and JIT would spend seconds on a wide one.
      return "STABLE PARALLEL UNSAFE COST 1000 SET jit = off";
    } else if (function instanceof SqlFunction.Statement) {
      return "VOLATILE PARALLEL UNSAFE COST 1000";
    } else if (function instanceof SqlFunction.Scoring
        || function.signature().name().equals("bin_variable")) {
      return "IMMUTABLE PARALLEL SAFE COST 2";
    }
    return (function.signature().relationPosition() < 0 ? "IMMUTABLE" : "STABLE")
        + " PARALLEL SAFE COST 1000"
        + (function instanceof SqlFunction.Rows ? " ROWS 20" : "");
  }

  private static String type(SqlType type) {
    return switch (type) {
      case VALUE -> "\"any\"";
      case SKETCH -> "bytea";
      case MODEL, OPTIONS, JSON -> "jsonb";
      case RELATION -> "regclass";
      case TEXT -> "text";
      case NUMBER -> "double precision";
      case INTEGER -> "integer";
      case BOOLEAN -> "boolean";
    };
  }
}
