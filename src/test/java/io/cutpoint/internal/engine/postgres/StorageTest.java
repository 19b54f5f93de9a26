package io.cutpoint.internal.engine.postgres;

import static io.cutpoint.internal.engine.postgres.Commands.libpqUrl;
import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.suite.Engine;
import io.cutpoint.suite.JdbcEngine;
import io.cutpoint.testing.H2Databases;
import io.cutpoint.testing.PostgresServer;
import io.cutpoint.testing.PostgresServer.Host;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sketches and models outlive the database that made them. */
class StorageTest {
  private static final String COLUMNS =
      "id INT, x DOUBLE, r REAL, c TEXT, b BOOLEAN, d DATE, ts TIMESTAMP, y BOOLEAN";

  private static Object[] row(int id) {
    return new Object[] {
      id,
      id % 97 == 0 ? null : Math.log1p(id),
      id / 7f,
      "größe " + id / 3000,
      id % 3 == 0,
      LocalDate.of(1960, 1, 1).plusDays(id),
      LocalDateTime.of(1999, 12, 31, 23, 0).plusNanos(id * 1_234_567_000L),
      id % (2 + id / 4000) == 0
    };
  }

  @Test
  void aSketchFromH2MergesWithOneFromPostgres() throws SQLException {
    String url = PostgresServer.newDatabaseWithExtension();
    List<Object[]> rows = IntStream.range(0, 20_000).mapToObj(StorageTest::row).toList();
    try (Engine h2 = H2Databases.installed();
        Engine postgres = new JdbcEngine(url);
        Session session = new Session(url)) {
      h2.createTable("t", COLUMNS, rows);
      postgres.createTable("t", COLUMNS, rows);
      for (String column : List.of("x", "r", "c", "b", "d", "ts")) {
        String sketch = "bin_sketch(" + column + ", y)";
        byte[] odd =
            (byte[]) h2.row("SELECT " + sketch + " FROM t WHERE MOD(id, 2) = 1").values().get(0);
        String merged =
            "SELECT bin_fit(bin_union('\\x%s', %s)) FROM t WHERE id %% 2 = 0"
                .formatted(HexFormat.of().formatHex(odd), sketch);
        Object onH2 = h2.row("SELECT bin_fit(" + sketch + ") FROM t").values().get(0);

        assertThat(session.value(merged))
            .as(column)
            .isEqualTo(session.value("SELECT bin_fit(" + sketch + ") FROM t"))
            .isEqualTo(session.value("SELECT ?::jsonb", onH2));
      }
    }
  }

  @Test
  void sketchesModelsAndViewsSurviveDumpAndRestore(@TempDir Path folder) throws Exception {
    String source = PostgresServer.newDatabaseWithExtension(Host.JNI);
    String restored = PostgresServer.newDatabase();
    PostgresServer.execute(
        source,
        Session.syntheticRows("t", 2000)
            + """
            CREATE TABLE kept AS
              SELECT g, bin_sketch(x, y) AS sketch, bin_optimal(c, y) AS model FROM t GROUP BY g;
            CREATE MATERIALIZED VIEW refitted AS SELECT bin_fit(bin_merge(sketch), '{}') FROM kept;
            CREATE VIEW scored AS
              SELECT g, bin_woe(model, 'c1'), bin_iv(bin_fit(sketch)), refitted.* FROM kept, refitted;
            DROP TABLE t""");
    String dump = folder.resolve("dump").toString();

    Commands.run(Map.of(), "pg_dump", "--format=custom", "--file", dump, libpqUrl(source));
    Commands.run(Map.of(), "pg_restore", "--exit-on-error", "--dbname", libpqUrl(restored), dump);

    try (Session before = new Session(source);
        Session after = new Session(restored)) {
      String scores = "SELECT * FROM scored ORDER BY g";
      assertThat(after.rows(scores)).hasSize(10).isEqualTo(before.rows(scores));
    }
  }
}
