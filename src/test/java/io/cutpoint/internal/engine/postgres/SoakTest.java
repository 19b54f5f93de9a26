package io.cutpoint.internal.engine.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.testing.PostgresServer;
import io.cutpoint.testing.PostgresServer.Host;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sixteen clients fit, score and cancel for minutes. {@code scripts/soak-postgres} runs it. */
@EnabledIfSystemProperty(
    named = SoakTest.SECONDS,
    matches = "\\d+",
    disabledReason = "takes minutes; scripts/soak-postgres runs it")
class SoakTest {
  static final String SECONDS = "cutpoint.soak.seconds";

  private static final int CLIENTS = 16;
  private static final String CANCELLED = "57014";
  private static final long MOST_GROWTH_KILOBYTES = 48 * 1024;

  /** A heap of fixed size, so that any growth is a leak: within it, a leak runs out of memory. */
  private static final String HEAP = "'-Xms96m -Xmx96m -XX:+AlwaysPreTouch'";

  private static final List<String> QUERIES =
      List.of(
          "SELECT bin_optimal(x, y) FROM t",
          "SELECT g, bin_optimal(c, y, w) FROM t GROUP BY g ORDER BY g",
          "SELECT bin_fit(bin_merge(sketch)) FROM models",
          "SELECT bin_fit_table('t', 'y', '{\"method\": \"quantile\"}')",
          "SELECT sum(bin_index(model, x) * id) FROM t JOIN models USING (g)",
          "SELECT bin_count(model, x, y) FROM t JOIN models USING (g) WHERE g = 3",
          "SELECT bin_optimal(g, y, '{\"solver\": \"cp\"}') FROM t");

  private record Tally(int answers, int cancels, long growthKilobytes) {}

  @ParameterizedTest
  @EnumSource
  void noCrashNoWrongResultAndNoGrowth(Host host) throws Exception {
    String url = PostgresServer.newDatabaseWithExtension(host);
    List<List<String>> expected = new ArrayList<>();
    try (Session witness = new Session(url)) {
      witness.run(
          Session.syntheticRows("t", 50_000)
              + "CREATE TABLE models AS SELECT g, bin_sketch(x, y) AS sketch,"
              + " bin_optimal(x, y) AS model FROM t GROUP BY g");
      for (String query : QUERIES) {
        expected.add(witness.rows(query));
      }
      List<Callable<Tally>> clients = new ArrayList<>();
      for (int seed = 0; seed < CLIENTS; seed++) {
        Random random = new Random(seed);
        boolean parallel = seed % 4 == 0;
        clients.add(() -> runClient(url, parallel, expected, random));
      }
      ExecutorService pool = Executors.newFixedThreadPool(CLIENTS);
      List<Future<Tally>> results = pool.invokeAll(clients);
      pool.shutdown();

      List<Tally> tallies = new ArrayList<>();
      for (Future<Tally> result : results) {
        tallies.add(result.get());
      }
      System.out.printf(
          "%s: %d right answers, %d cancelled, at most %d kB of growth in the second half%n",
          host.label(),
          tallies.stream().mapToInt(Tally::answers).sum(),
          tallies.stream().mapToInt(Tally::cancels).sum(),
          tallies.stream().mapToLong(Tally::growthKilobytes).max().orElseThrow());
      assertThat(tallies)
          .allMatch(tally -> tally.answers() > 0 && tally.cancels() > 0)
          .allMatch(tally -> tally.growthKilobytes() < MOST_GROWTH_KILOBYTES);
      assertThat(witness.rows(QUERIES.get(0))).isEqualTo(expected.get(0));
    }
  }

  private static Tally runClient(
      String url, boolean parallel, List<List<String>> expected, Random random)
      throws SQLException {
    try (Session session = new Session(url)) {
      session.run("SET cutpoint.jvm_options = " + HEAP + "; SET pljava.vmoptions = " + HEAP);
      session.run("SET cutpoint.buffer_size = '256kB'");
      session.useWorkers(parallel ? 1 : 0);
      int answers = 0;
      int cancels = 0;
      long halfWay = 0;
      for (int half = 0; half < 2; half++) {
        halfWay = session.privateKilobytes();
        long end = System.nanoTime() + Long.getLong(SECONDS) * 500_000_000L;
        while (System.nanoTime() < end) {
          int pick = random.nextInt(QUERIES.size());
          int timeout = random.nextInt(3) == 0 ? 1 + random.nextInt(200) : 0;
          try {
            session.run("BEGIN; SET LOCAL statement_timeout = " + timeout);
            assertThat(session.rows(QUERIES.get(pick))).isEqualTo(expected.get(pick));
            answers++;
          } catch (SQLException e) {
            assertThat(e.getSQLState()).as(e.getMessage()).isEqualTo(CANCELLED);
            cancels++;
          }
          rollBack(session);
        }
      }
      return new Tally(answers, cancels, session.privateKilobytes() - halfWay);
    }
  }

  /** The timeout applies to the rollback too. */
  private static void rollBack(Session session) throws SQLException {
    try {
      session.run("ROLLBACK");
    } catch (SQLException e) {
      assertThat(e.getSQLState()).as(e.getMessage()).isEqualTo(CANCELLED);
      rollBack(session);
    }
  }
}
