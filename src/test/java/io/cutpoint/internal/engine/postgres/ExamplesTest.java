package io.cutpoint.internal.engine.postgres;

import static io.cutpoint.internal.engine.postgres.Commands.libpqUrl;
import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.testing.PostgresServer;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The Docker image's start-up script, and the sharded example. */
class ExamplesTest {
  private static final String BINS =
      "SELECT bin, label, n, events FROM bin_table((SELECT bin_optimal(income, defaulted) FROM loans))";

  private static String url;

  @BeforeAll
  static void initializeAsTheImageDoes() throws IOException, InterruptedException {
    url = PostgresServer.newDatabase();
    Commands.run(
        Map.of("CUTPOINT_EXAMPLES", "examples", "POSTGRES_DB", libpqUrl(url)),
        "docker/init-database.sh");
  }

  @Test
  void theImageHasTheExampleAndUsesPlJavaIfThereIsOne() throws SQLException {
    try (Session session = new Session(url)) {
      assertThat(session.value("SELECT sum(n) FROM (" + BINS + ") bins")).isEqualTo("5000.0");
      assertThat(session.value("SELECT cutpoint_jvm_host()"))
          .isEqualTo(PostgresServer.isAvailable("pljava") ? "pljava" : "jni");
    }
  }

  @Test
  void sketchesOfShardsGiveTheBinsOfTheWholeTable() throws IOException, InterruptedException {
    String whole =
        Commands.run(Map.of(), "psql", "--no-psqlrc", "--csv", "--command", BINS, libpqUrl(url));

    assertThat(Commands.run(Map.of(), "examples/sharded/run")).isEqualTo(whole).contains("Missing");
  }
}
