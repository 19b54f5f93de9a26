package io.cutpoint.compat;

import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.Cutpoint;
import io.cutpoint.suite.Engine;
import io.cutpoint.suite.JdbcEngine;
import io.cutpoint.suite.Row;
import io.cutpoint.testing.Fixtures;
import io.cutpoint.testing.H2Databases;
import io.cutpoint.testing.PostgresServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.ds.PGSimpleDataSource;

/** A database that uses a release upgrades in place, and ends like a fresh install. */
@Tag("compat")
class UpgradeTest {
  private static final String POSTGRES_OBJECTS =
      """
      SELECT extversion, pg_describe_object(classid, objid, 0) AS object,
             obj_description(objid, classid::regclass::name) AS comment,
             CASE WHEN prokind <> 'a' THEN pg_get_functiondef(p.oid) END AS definition,
             pg_get_function_arguments(p.oid), pg_get_function_result(p.oid), proparallel,
             proacl::text, a::text AS aggregate
      FROM pg_extension e
      JOIN pg_depend ON refobjid = e.oid AND deptype = 'e'
      LEFT JOIN pg_proc p ON p.oid = objid
      LEFT JOIN pg_aggregate a ON aggfnoid = objid
      WHERE extname = 'cutpoint' ORDER BY object""";
  private static final String H2_OBJECTS =
      """
      SELECT routine_name, specific_name, routine_type, data_type, external_name, is_deterministic,
             remarks
      FROM information_schema.routines ORDER BY specific_name""";

  @Test
  void postgresByAlterExtension() throws IOException {
    String version = Release.newest().extensionVersion();
    String url = PostgresServer.newDatabase();
    PostgresServer.execute(url, "CREATE EXTENSION cutpoint VERSION '" + version + "'");
    assertPostgresUpgrades(
        url, at -> PostgresServer.execute(at, "ALTER EXTENSION cutpoint UPDATE"));
  }

  @Test
  void postgresInstallsFromOneScript() {
    try (Engine db = new JdbcEngine(PostgresServer.newDatabaseWithExtension())) {
      String script = "'/extension/cutpoint--' || extversion || '.sql'";
      assertThat(
              db.row(
                      "SELECT pg_read_file(setting || "
                          + script
                          + ") AS script FROM pg_config, pg_extension WHERE name = 'SHAREDIR' AND extname = 'cutpoint'")
                  .text("script"))
          .contains("CREATE AGGREGATE bin_sketch", "CREATE FUNCTION bin_findings");
    }
  }

  @Test
  void postgresByInstall() throws IOException {
    Release release = Release.oldest();
    String url = PostgresServer.newDatabase();
    migrateTo(release, "postgres", postgres(url));
    assertPostgresUpgrades(url, at -> Cutpoint.install(postgres(at)));
  }

  @Test
  void installLeavesACurrentExtensionAsItIs() {
    assertPostgresUpgrades(
        PostgresServer.newDatabaseWithExtension(), at -> Cutpoint.install(postgres(at)));
  }

  @Test
  void h2FileByInstall(@TempDir Path folder) throws IOException {
    Release release = Release.oldest();
    String url = "jdbc:h2:" + folder.resolve("old");
    migrateTo(release, "h2", H2Databases.dataSource(url));
    List<List<Row>> before;
    try (Engine db = new JdbcEngine(url)) {
      createViews(db);
      before = readViews(db);
    }

    Cutpoint.install(H2Databases.dataSource(url));

    try (Engine db = new JdbcEngine(url);
        Engine fresh = H2Databases.installed()) {
      assertThat(readViews(db)).isEqualTo(before);
      assertThat(db.query(H2_OBJECTS)).isNotEmpty().isEqualTo(fresh.query(H2_OBJECTS));
    }
  }

  private static void assertPostgresUpgrades(String url, Consumer<String> upgrade) {
    try (Engine db = new JdbcEngine(url, "SET enable_seqscan = off");
        Engine fresh = new JdbcEngine(PostgresServer.newDatabaseWithExtension())) {
      createViews(db);
      String bin = "bin_index(" + db.literal(Fixtures.model("optimal")) + "::jsonb, x)";
      db.execute("CREATE INDEX by_bin ON t (" + bin + ")");
      String lookup = "SELECT count(*) AS n FROM t WHERE " + bin + " = 2";
      int rows = db.row(lookup).integer("n");
      List<List<Row>> before = readViews(db);

      upgrade.accept(url);
      db.reconnect();

      assertThat(readViews(db)).isEqualTo(before);
      db.execute("INSERT INTO t (x) VALUES (20)");
      assertThat(db.query("EXPLAIN " + lookup).toString()).contains("by_bin");
      assertThat(db.row(lookup).integer("n")).isEqualTo(rows + 1);
      assertThat(db.query(POSTGRES_OBJECTS)).isNotEmpty().isEqualTo(fresh.query(POSTGRES_OBJECTS));
    }
  }

  private static void createViews(Engine db) {
    Fixtures.rows().into(db, "t", Fixtures.COLUMNS);
    db.execute("CREATE VIEW fitted AS SELECT bin_optimal(x, y) AS model FROM t");
    db.store("models", "SELECT model FROM fitted");
    db.execute("CREATE VIEW scored AS SELECT x, bin_woe(model, x) AS woe FROM t, models");
    db.execute(
        "CREATE VIEW bins AS SELECT * FROM bin_table("
            + db.literal(Fixtures.model("optimal"))
            + ")");
  }

  private static List<List<Row>> readViews(Engine db) {
    return List.of(
        db.query("SELECT * FROM fitted"),
        db.query("SELECT * FROM scored ORDER BY x"),
        db.query("SELECT * FROM bins ORDER BY bin"));
  }

  /** Leaves the database as the release's {@code Cutpoint.install} did. */
  private static void migrateTo(Release release, String engine, DataSource database)
      throws IOException {
    String folder = "sql/" + engine + "/migration";
    long last =
        release.linesSoFar("scripts.txt").stream().filter(s -> s.startsWith(folder)).count();
    Flyway.configure()
        .dataSource(database)
        .locations("filesystem:" + folder)
        .table("cutpoint_schema_history")
        .placeholderReplacement(false)
        .target(String.valueOf(last))
        .load()
        .migrate();
  }

  private static DataSource postgres(String url) {
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setURL(url);
    return source;
  }
}
