package io.cutpoint.internal.engine.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.testing.PostgresServer;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

/** A backend's memory, JVM included, levels off. */
class MemoryTest {
  /** What the JIT compiler and the allocators may still claim after the warm-up. */
  private static final long SLACK_KILOBYTES = 24 * 1024;

  @Test
  void doesNotGrowWithRows() throws SQLException {
    try (Session session = new Session(PostgresServer.newDatabaseWithExtension())) {
      String fit =
          "SELECT bin_optimal(sqrt(i), i %% 7 = 0) FROM (SELECT generate_series(1, %d) i) s";
      String peak = "SELECT substring(pg_read_file('/proc/self/status'), 'VmHWM:\\s*(\\d+)')";
      session.run("SET jit = off");
      for (int i = 0; i < 4; i++) {
        session.value(fit.formatted(1_000_000));
      }
      long before = Long.parseLong(session.value(peak));
      session.value(fit.formatted(10_000_000));

      assertThat(Long.parseLong(session.value(peak))).isLessThan(before + SLACK_KILOBYTES);
    }
  }

  @Test
  void doesNotGrowOverAThousandQueriesOfWhichSomeFail() throws SQLException {
    try (Session session = new Session(PostgresServer.newDatabaseWithExtension())) {
      session.run(Session.syntheticRows("t", 3000) + "SET cutpoint.buffer_size = '8kB'");
      session.run("SET cutpoint.jvm_options = '-Xms64m -Xmx64m -XX:+AlwaysPreTouch'");
      runQueries(session, 500);
      long before = session.privateKilobytes();
      runQueries(session, 1000);

      assertThat(session.privateKilobytes()).isLessThan(before + SLACK_KILOBYTES);
    }
  }

  private static void runQueries(Session session, int count) throws SQLException {
    for (int i = 0; i < count; i += 2) {
      session.value("SELECT bin_label(bin_fit(bin_sketch(x)), 1) FROM t");
      session.error("SELECT bin_sketch(x / (id - 2999)) FROM t");
    }
  }
}
