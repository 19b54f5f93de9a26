package io.cutpoint.internal.function;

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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the scripts, the installed functions and the manual to the catalogue. */
class CatalogueTest {
  @Test
  void theGeneratedFilesAreUpToDate() throws IOException {
    GeneratedFiles.all()
        .forEach(
            (file, text) ->
                assertThat(file)
                    .content()
                    .as("%s; run scripts/generate", file)
                    .isEqualToIgnoringWhitespace(text));
  }

  @Test
  void postgresDeclaresEveryFormAndNoOther() {
    List<String> expected = new ArrayList<>();
    for (SqlFunction function : Catalogue.all()) {
      if (!(function instanceof AggregateFunction)) {
        for (List<Parameter> form : GeneratedFiles.forms(function.signature())) {
          PostgresDdl.overloads(function, form)
              .forEach(
                  arguments ->
                      expected.add(
                          "%s(%s) %s by %s"
                              .formatted(
                                  function.signature().name(),
                                  arguments,
                                  PostgresDdl.returns(function),
                                  PostgresDdl.symbol(function))));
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
      GeneratedFiles.forms(function.signature())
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
        GeneratedFiles.forms(function.signature())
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

  private static List<String> onPostgres(String query) {
    try (Engine postgres = new JdbcEngine(PostgresServer.newDatabaseWithExtension())) {
      return texts(postgres, query);
    }
  }

  private static List<String> texts(Engine engine, String query) {
    return engine.query(query).stream().map(row -> (String) row.values().get(0)).toList();
  }
}
