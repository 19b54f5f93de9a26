package io.cutpoint.internal.function;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The files that follow from the {@link Catalogue}: the scripts of the release in the making, and
 * the methods that H2 calls. {@code scripts/generate} writes them, and a test compares them.
 */
public final class GeneratedFiles {
  // Raise these together, once the scripts that they name have been released.
  private static final String VERSION = "0.3.0";
  private static final String VERSION_BEFORE = "0.2.3";
  private static final Path POSTGRES_MIGRATION =
      Path.of("sql/postgres/migration/V5__update_extension_to_0_3_0.sql");
  private static final Path H2_MIGRATION = Path.of("sql/h2/migration/V4__release_0_3.sql");

  private static final Path EXTENSION = Path.of("sql/postgres/extension");
  private static final String NOTICE = "Generated from Catalogue.java by scripts/generate.";

  private GeneratedFiles() {}

  public static void main(String[] args) throws IOException {
    for (Map.Entry<Path, String> file : all().entrySet()) {
      Files.writeString(file.getKey(), file.getValue());
    }
  }

  static Map<Path, String> all() throws IOException {
    String released = releasedH2Migrations();
    List<SqlFunction> added = absentFrom(released);
    return Map.of(
        EXTENSION.resolve("cutpoint--" + VERSION + ".sql"),
        script("CREATE EXTENSION cutpoint", PostgresDdl.SUPPORT, Catalogue.all()),
        EXTENSION.resolve("cutpoint--" + VERSION_BEFORE + "--" + VERSION + ".sql"),
        script("ALTER EXTENSION cutpoint UPDATE", "", added),
        POSTGRES_MIGRATION,
        """
        -- %s
        -- CREATE EXTENSION or ALTER EXTENSION may already have brought this database further.
        DO $$
        BEGIN
          IF EXISTS (SELECT FROM pg_catalog.pg_extension WHERE extname = 'cutpoint' AND extversion = '%s') THEN
            ALTER EXTENSION cutpoint UPDATE TO '%s';
          END IF;
        END
        $$;
        """
            .formatted(NOTICE, VERSION_BEFORE, VERSION),
        H2_MIGRATION,
        added.stream().map(H2Ddl::alias).collect(joining("", "-- " + NOTICE + "\n", "")),
        Path.of("src/main/java/io/cutpoint/h2/Functions.java"),
        H2Ddl.methods(NOTICE, absentFrom(released.replaceAll(".*" + H2Ddl.CLASS + "\\..*", ""))));
  }

  private static String script(String command, String head, List<SqlFunction> functions) {
    return "\\echo Use \"%s\" to load this file. \\quit\n\n-- %s\n%s%s"
        .formatted(
            command, NOTICE, head, functions.stream().map(PostgresDdl::of).collect(joining()));
  }

  private static List<SqlFunction> absentFrom(String scripts) {
    return Catalogue.all().stream()
        .filter(function -> !scripts.contains(" " + function.signature().name() + " "))
        .toList();
  }

  /** Every release has the same functions on both engines, so these tell which are new. */
  private static String releasedH2Migrations() throws IOException {
    StringBuilder scripts = new StringBuilder();
    try (Stream<Path> files = Files.list(H2_MIGRATION.getParent())) {
      for (Path file : files.filter(each -> !each.equals(H2_MIGRATION)).toList()) {
        scripts.append(Files.readString(file));
      }
    }
    return scripts.toString();
  }

  /** The parameters of each way to call a function. */
  static List<List<Parameter>> forms(Signature signature) {
    return IntStream.rangeClosed(signature.required(), signature.parameters().size())
        .mapToObj(count -> signature.parameters().subList(0, count))
        .toList();
  }
}
