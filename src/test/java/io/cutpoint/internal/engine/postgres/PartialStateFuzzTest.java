package io.cutpoint.internal.engine.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.testing.PostgresServer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Partial states pass only between the processes of one query, so a superuser has to rewire the
 * support functions to see one, or to slip in another.
 */
class PartialStateFuzzTest {
  private static final int ROUNDS = 400;
  private static final int[] ODD_SIZES = {-1, -2, 0, 1, 7, Integer.MAX_VALUE, Integer.MIN_VALUE};
  private static final String REWIRING =
      """
      CREATE FUNCTION reveal(internal) RETURNS bytea LANGUAGE c STRICT
        AS '$libdir/cutpoint', 'cutpoint_serialize';
      CREATE AGGREGATE partial_of("any", "any", text) (
        SFUNC = cutpoint_sketch_step, STYPE = internal, FINALFUNC = reveal);

      -- Collects bytes, and passes them on as its partial state.
      CREATE FUNCTION collect(internal, bytea, bytea) RETURNS internal LANGUAGE internal
        AS 'bytea_string_agg_transfn';
      CREATE FUNCTION collected(internal) RETURNS bytea LANGUAGE internal STRICT
        AS 'bytea_string_agg_finalfn';
      CREATE AGGREGATE sketch_of_partials(bytea, bytea) (
        SFUNC = collect, STYPE = internal, SERIALFUNC = collected,
        DESERIALFUNC = cutpoint_deserialize, COMBINEFUNC = cutpoint_combine,
        FINALFUNC = cutpoint_final_sketch);

      -- Partition-wise aggregation serializes once for each partition, with no workers to start.
      CREATE TABLE partials (part int, g int, i int) PARTITION BY LIST (part);
      CREATE TABLE first PARTITION OF partials FOR VALUES IN (1);
      CREATE TABLE second PARTITION OF partials FOR VALUES IN (2);
      INSERT INTO partials SELECT 1 + i % 2, 0, i FROM generate_series(0, 999) i;
      ANALYZE partials;
      """;
  private static final String COMBINE =
      """
      SELECT sketch_of_partials(CASE i WHEN 0 THEN ? WHEN 1 THEN ? END, NULL)
      FROM partials GROUP BY g""";

  private static String url;

  @BeforeAll
  static void rewire() {
    url = PostgresServer.newDatabaseWithExtension();
    PostgresServer.execute(url, Session.syntheticRows("t", 30) + REWIRING);
  }

  @ParameterizedTest
  @CsvSource({"x, 1", "c, 2", "x, 3", "c, 4"})
  void damageGivesAnErrorOrASketchButNeverACrash(String column, int seed) throws SQLException {
    try (Session session = new Session(url)) {
      session.run("SET enable_partitionwise_aggregate = on");
      // With a small buffer, some rows are folded into a state and some are still raw.
      session.run("SET cutpoint.buffer_size = " + (seed > 2 ? 1 : 1024));
      String rows = " FROM t, generate_series(1, 3)";
      byte[] sound = session.bytes("SELECT partial_of(" + column + ", y, '{}')" + rows);
      assertThat(String.join("\n", session.rows("EXPLAIN " + COMBINE, sound, sound)))
          .as("only a partial plan hands our bytes to cutpoint_deserialize")
          .contains("Partial");
      assertThat(session.bytes(COMBINE, sound, sound))
          .isEqualTo(
              session.bytes(
                  "SELECT bin_sketch(" + column + ", y)" + rows + " a, generate_series(1, 2) b"));

      Random random = new Random(seed);
      Set<String> outcomes = new HashSet<>();
      for (int round = 0; round < ROUNDS; round++) {
        byte[] damaged = damage(sound, random);
        try {
          session.bytes(COMBINE, damaged, random.nextBoolean() ? damaged : sound);
        } catch (SQLException refusal) {
          assertThat(refusal.getSQLState()).as(refusal.getMessage()).startsWith("22");
          outcomes.add(refusal.getSQLState());
        }
      }
      assertThat(outcomes).contains("22P03");
    }
  }

  private static byte[] damage(byte[] sound, Random random) {
    byte[] bytes = sound.clone();
    // The lengths and the layout are at the front, so aim there half of the time.
    int at = random.nextInt(random.nextBoolean() ? 24 : bytes.length - Integer.BYTES);
    switch (random.nextInt(4)) {
      case 0 -> bytes = Arrays.copyOf(bytes, random.nextInt(bytes.length + 8));
      case 1 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
      case 2 -> bytes[at] = (byte) "smobqwcpnrdt-".charAt(random.nextInt(13));
      default ->
          ByteBuffer.wrap(bytes)
              .order(ByteOrder.nativeOrder())
              .putInt(at, ODD_SIZES[random.nextInt(ODD_SIZES.length)]);
    }
    return bytes;
  }
}
