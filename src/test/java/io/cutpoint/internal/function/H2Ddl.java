package io.cutpoint.internal.function;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A function as H2's alias, and as the Java methods that the alias names. */
final class H2Ddl {
  static final String CLASS = "io.cutpoint.h2.Functions";

  private H2Ddl() {}

  static String alias(SqlFunction function) {
    boolean isPure =
        !(function instanceof SqlFunction.Rows) && function.signature().relationPosition() < 0;
    return "CREATE ALIAS %s%s FOR '%s.%s';\n"
        .formatted(
            function.signature().name(),
            isPure ? " DETERMINISTIC" : "",
            CLASS,
            methodName(function));
  }

  /** The source of the class, which the formatter has yet to lay out. */
  static String methods(String notice, List<SqlFunction> functions) {
    String methods =
        functions.stream()
            .flatMap(
                function ->
                    GeneratedFiles.forms(function.signature()).stream()
                        .map(form -> method(function, form)))
            .collect(joining());
    return """
        package io.cutpoint.h2;

        import java.sql.Connection;
        import java.sql.ResultSet;
        import java.sql.SQLException;
        import org.jspecify.annotations.Nullable;

        /** %s Installed databases know these names. */
        public final class Functions {
          private Functions() {}
        %s}
        """
        .formatted(notice, methods);
  }

  static String method(SqlFunction function, List<Parameter> form) {
    if (function instanceof AggregateFunction) {
      throw new IllegalArgumentException(
          "H2 needs a class for each aggregate; add one to Aggregates");
    }
    String result =
        function instanceof SqlFunction.Rows
            ? "ResultSet"
            : javaType(PostgresDdl.resultOf(function));
    String parameters =
        form.stream()
            .map(each -> ", " + javaType(each.type()) + " " + javaName(each))
            .collect(joining());
    String arguments = form.stream().map(each -> ", " + javaName(each)).collect(joining());
    // A lone array would be taken for the list of all arguments.
    arguments =
        form.size() == 1 && form.get(0).type() == SqlType.SKETCH
            ? ", (Object) " + javaName(form.get(0))
            : arguments;
    String call =
        function instanceof SqlFunction.Rows
            ? "CatalogueCalls.table"
            : "(" + result.replace("@Nullable ", "").replace(" []", "[]") + ") CatalogueCalls.call";
    return "\npublic static %s %s(Connection connection%s) throws SQLException { return %s(connection, \"%s\"%s); }\n"
        .formatted(
            result, methodName(function), parameters, call, function.signature().name(), arguments);
  }

  private static String javaType(SqlType type) {
    return switch (type) {
      case SKETCH -> "byte @Nullable []";
      case NUMBER -> "@Nullable Double";
      case INTEGER -> "@Nullable Integer";
      case BOOLEAN -> "@Nullable Boolean";
      case MODEL, OPTIONS, JSON, RELATION, TEXT -> "@Nullable String";
      case VALUE ->
          throw new IllegalArgumentException(
              "a function of each row needs a fast method in Scoring");
    };
  }

  private static String methodName(SqlFunction function) {
    return camelCase(function.signature().name().replaceFirst("^bin_", ""));
  }

  private static String javaName(Parameter parameter) {
    return camelCase(parameter.name());
  }

  private static String camelCase(String name) {
    return Pattern.compile("_(.)")
        .matcher(name)
        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
  }
}
