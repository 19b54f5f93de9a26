package io.cutpoint.internal.function;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.suite.Engine;
import io.cutpoint.suite.JdbcEngine;
import io.cutpoint.testing.H2Databases;
import io.cutpoint.testing.PostgresServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The DDL is written by hand, for a DBA to read. This holds it to the catalogue. */
class CatalogueTest {
  @Test
  void postgresDeclaresEveryFormAndNoOther() {
    List<String> expected = new ArrayList<>();
    for (SqlFunction function : Catalogue.all()) {
      if (!(function instanceof AggregateFunction)) {
        for (List<Parameter> form : forms(function.signature())) {
          overloads(form)
              .forEach(
                  arguments ->
                      expected.add(
                          "%s(%s) %s by %s"
                              .formatted(
                                  function.signature().name(),
                                  arguments,
                                  postgresResult(function),
                                  symbol(function))));
        }
      }
    }
    assertThat(
            onPostgres(
                """
            SELECT format('%s(%s) %s by %s', proname, pg_get_function_identity_arguments(oid),
                          pg_get_function_result(oid), prosrc)
            FROM pg_proc WHERE proname LIKE 'bin\\_%' AND prokind = 'f'"""))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void postgresDeclaresEveryAggregateForEachNumberOfArguments() {
    List<String> expected = new ArrayList<>();
    for (AggregateFunction function : AggregateFunction.values()) {
      String result = function.kind().returnsModel() ? "jsonb" : "bytea";
      forms(function.signature())
          .forEach(
              form -> expected.add(function.signature().name() + "/" + form.size() + " " + result));
    }
    assertThat(
            onPostgres(
                """
            SELECT DISTINCT format('%s/%s %s', proname, pronargs, prorettype::regtype)
            FROM pg_proc WHERE proname LIKE 'bin\\_%' AND prokind = 'a'"""))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void h2DeclaresEveryFormAndNoOther() {
    List<String> expected = new ArrayList<>();
    for (SqlFunction function : Catalogue.all()) {
      String name = function.signature().name();
      if (function instanceof AggregateFunction) {
        expected.add(name + " AGGREGATE/0");
      } else {
        forms(function.signature())
            .forEach(form -> expected.add(name + " FUNCTION/" + form.size()));
      }
    }
    try (Engine h2 = H2Databases.installed()) {
      assertThat(
              texts(
                  h2,
                  """
              SELECT LOWER(ROUTINE_NAME) || ' ' || ROUTINE_TYPE || '/' ||
                (SELECT COUNT(*) FROM INFORMATION_SCHEMA.PARAMETERS p
                 WHERE p.SPECIFIC_NAME = r.SPECIFIC_NAME)
              FROM INFORMATION_SCHEMA.ROUTINES r"""))
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  @Test
  void theDocsShowHowToCallEveryFunction() throws IOException {
    StringBuilder docs = new StringBuilder();
    try (Stream<Path> pages = Files.walk(Path.of("docs"))) {
      for (Path page : pages.filter(path -> path.toString().endsWith(".md")).toList()) {
        docs.append(Files.readString(page));
      }
    }
    assertThat(
            Catalogue.all().stream()
                .filter(function -> function != AggregateFunction.PASS)
                .map(function -> function.signature().usage()))
        .filteredOn(usage -> docs.indexOf("`" + usage + "`") < 0)
        .isEmpty();
  }

  private static List<List<Parameter>> forms(Signature signature) {
    return IntStream.rangeClosed(signature.required(), signature.parameters().size())
        .mapToObj(count -> signature.parameters().subList(0, count))
        .toList();
  }

  /** A model may be text, and options any kind of JSON. */
  private static List<String> overloads(List<Parameter> form) {
    List<String> overloads = List.of("");
    for (Parameter parameter : form) {
      List<String> types =
          switch (parameter.type()) {
            case MODEL -> List.of("jsonb", "text");
            case OPTIONS -> List.of("jsonb", "json", "text");
            default -> List.of(postgresType(parameter.type()));
          };
      overloads =
          overloads.stream()
              .flatMap(
                  before ->
                      types.stream()
                          .map(
                              type ->
                                  (before.isEmpty() ? "" : before + ", ")
                                      + parameter.name()
                                      + " "
                                      + type))
              .toList();
    }
    return overloads;
  }

  private static String postgresResult(SqlFunction function) {
    if (function instanceof SqlFunction.Rows table) {
      return table.columns().stream()
          .map(column -> column.name() + " " + postgresType(column.type()))
          .collect(joining(", ", "TABLE(", ")"));
    } else if (function instanceof SqlFunction.Scalar scalar) {
      return postgresType(scalar.result());
    } else if (function instanceof SqlFunction.Scoring scoring) {
      return postgresType(scoring.result());
    }
    return function instanceof SqlFunction.Scanning ? "jsonb" : "text";
  }

  private static String symbol(SqlFunction function) {
    String name = function.signature().name();
    if (List.of("bin_variable", "bin_create_view", "bin_fit_table", "bin_scorecard")
        .contains(name)) {
      return name.replace("bin_", "cutpoint_");
    }
    return function instanceof SqlFunction.Rows
        ? "cutpoint_table"
        : function instanceof SqlFunction.Scoring scoring
            ? "cutpoint_score"
                + (scoring.ofPair() ? "_pair" : scoring.output().isByClass() ? "_class" : "")
            : function instanceof SqlFunction.Scanning ? "cutpoint_job" : "cutpoint_scalar";
  }

  private static String postgresType(SqlType type) {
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

  private static List<String> onPostgres(String query) {
    try (Engine postgres = new JdbcEngine(PostgresServer.newDatabaseWithExtension())) {
      return texts(postgres, query);
    }
  }

  private static List<String> texts(Engine engine, String query) {
    return engine.query(query).stream().map(row -> (String) row.values().get(0)).toList();
  }
}
