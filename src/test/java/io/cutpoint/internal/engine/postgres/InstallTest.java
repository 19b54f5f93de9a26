package io.cutpoint.internal.engine.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cutpoint.Cutpoint;
import io.cutpoint.testing.PostgresServer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.ds.PGSimpleDataSource;

/** Installing into a database, and onto a server that has open sessions. */
class InstallTest {
  private static final String AS_APPLICATION = "&options=-c%20role%3Dpg_monitor";

  @Test
  void installRestoresADroppedOrOlderExtension() throws SQLException {
    String url = PostgresServer.newDatabase();
    install(url);
    try (Session session = new Session(url)) {
      for (String instead : List.of("", "CREATE EXTENSION cutpoint VERSION '0.1.0'")) {
        session.run("DROP EXTENSION cutpoint;" + instead);

        assertThat(install(url)).isPositive();
        assertThat(
                session.value(
                    "SELECT installed_version = default_version FROM pg_available_extensions"
                        + " WHERE name = 'cutpoint'"))
            .isEqualTo("true");
      }
    }
  }

  @Test
  void anApplicationNeedsASuperuserOnlyWhileTheExtensionIsMissing() {
    String url = PostgresServer.newDatabase();

    assertThatThrownBy(() -> install(url + AS_APPLICATION))
        .hasMessageContaining("only a superuser");
    assertThat(install(url)).isPositive();
    assertThat(install(url + AS_APPLICATION)).isZero();
  }

  @Test
  void aSessionLocksItsJarsAndALockedFolderOutlivesReinstalls(@TempDir Path lib) throws Exception {
    Path installed;
    try (Session session = new Session(PostgresServer.newDatabaseWithExtension())) {
      session.run("LOAD 'cutpoint'");
      installed =
          Path.of(
              session.value("SELECT setting FROM pg_config WHERE name = 'PKGLIBDIR'"),
              "cutpoint.d");
      assertThat(session.value("SELECT pg_read_file('/proc/locks')"))
          .containsPattern(
              "FLOCK +ADVISORY +READ +"
                  + session.pid()
                  + " \\S+:"
                  + Files.getAttribute(installed, "unix:ino")
                  + " ");
    }
    Path jars = Files.createDirectory(lib.resolve("jars"));
    try (DirectoryStream<Path> files = Files.newDirectoryStream(installed, "*.jar")) {
      for (Path jar : files) {
        Files.copy(jar, jars.resolve(jar.getFileName()));
      }
    }
    Path inUse = Files.createDirectory(lib.resolve("cutpoint.d.in_use"));
    Path unused = Files.createDirectory(lib.resolve("cutpoint.d.unused"));

    Commands.run(
        Map.of(),
        "flock",
        "--shared",
        inUse.toString(),
        "src/packaging/activate-jars",
        jars.toString(),
        lib.toString(),
        System.getProperty("java.home"));

    assertThat(inUse).exists();
    assertThat(unused).doesNotExist();
    assertThat(lib.resolve("cutpoint.d/cutpoint.jsa")).exists();
  }

  private static int install(String url) {
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setURL(url);
    return Cutpoint.install(source);
  }
}
