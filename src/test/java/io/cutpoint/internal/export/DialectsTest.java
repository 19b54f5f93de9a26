package io.cutpoint.internal.export;

import static io.cutpoint.suite.Data.cells;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.Cutpoint;
import io.cutpoint.Model;
import io.cutpoint.ScanMode;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.json.ModelReader;
import io.cutpoint.testing.MariaDbServer;
import io.cutpoint.testing.PostgresServer;
import io.cutpoint.testing.Python;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each dialect that can run in a test. Spark's runs in its own module, and the others are only
 * parsed.
 */
@Tag("slow")
class DialectsTest {
  /** A database with enums, and with zoned timestamps that it shows in a zone far from UTC. */
  abstract static class WithZonesAndEnums extends ScanContract {
    WithZonesAndEnums(Dialect dialect) {
      super(dialect);
    }

    @Test
    void zonedTimestampsIgnoreTheSessionsZone() throws SQLException {
      OffsetDateTime noon =
          NOON.atOffset(ZoneOffset.UTC).withOffsetSameInstant(ZoneOffset.ofHours(-7));
      List<OffsetDateTime> probes =
          List.of(noon.minusNanos(1000), noon, noon.plusHours(1), noon.plusDays(1));

      assertAgree(
          "timestamp with time zone",
          probes,
          fit(probes, List.of(noon), List.of(noon.plusHours(1))));
    }

    @Test
    void zonedTimestampsAreScannedInUtc() throws SQLException {
      load(
          "zoned",
          "x timestamp with time zone",
          List.<Object[]>of(cells(NOON.atOffset(ZoneOffset.ofHours(-7)))));

      for (ScanMode mode : List.of(ScanMode.SQL, ScanMode.STREAM)) {
        assertThat(Cutpoint.on(connection).table("zoned").scan(mode).fit(null).toJson())
            .contains("\"max\":" + NOON.plusHours(7).toEpochSecond(ZoneOffset.UTC));
      }
    }

    @Test
    void datesAndTimestampsScoreEachOthersModels() throws SQLException {
      LocalDate day = NOON.toLocalDate();
      List<LocalDate> days = List.of(day.minusDays(1), day, day.plusDays(1), day.plusDays(2));
      List<LocalDateTime> times =
          days.stream()
              .flatMap(each -> Stream.of(each.atStartOfDay(), each.atTime(23, 59)))
              .toList();

      assertAgree("timestamp", times, fit(days, List.of(day), List.of(day.plusDays(1))));
      assertAgree("date", days, fit(times, List.of(NOON), List.of(times.get(0), times.get(5))));
    }

    @Test
    void anEnumNeedNotKnowEveryCategory() throws SQLException {
      execute("CREATE TYPE mood AS ENUM ('sad', 'fine', 'new')");

      assertAgree("mood", List.of("sad", "fine", "new"), fitGroups(List.of("fine", "gone", "sad")));
    }
  }

  @Nested
  class H2 extends WithZonesAndEnums {
    H2() {
      super(Dialects.H2);
    }

    @Override
    Connection connect() throws SQLException {
      return DriverManager.getConnection("jdbc:h2:mem:;TIME ZONE=Asia/Tokyo;IGNORECASE=TRUE");
    }

    @Override
    String type(String name) {
      return name.equals("text") ? "varchar" : name;
    }
  }

  @Nested
  class Postgres extends WithZonesAndEnums {
    Postgres() {
      super(Dialects.POSTGRES);
    }

    @Override
    Connection connect() throws SQLException {
      connection =
          DriverManager.getConnection(PostgresServer.newDatabase() + "&stringtype=unspecified");
      execute("SET TIME ZONE 'Asia/Tokyo'; SET standard_conforming_strings = off");
      return connection;
    }

    @Test
    void unboundedNumericsRoundHalfToEven() throws SQLException {
      List<Object> probes = new ArrayList<>(List.of(Double.NaN, Double.POSITIVE_INFINITY));
      List<Double> splits = List.of(-2.0, 0.1, Math.nextUp(0.1), 1.0);
      BigDecimal hair = new BigDecimal("1e-80");
      for (double edge : List.of(-2.0, 0.1, Math.nextUp(0.1), 1.0, 7.0, Math.nextUp(7.0))) {
        BigDecimal halfway =
            new BigDecimal(edge)
                .add(new BigDecimal(Math.nextDown(edge)))
                .divide(BigDecimal.valueOf(2));
        probes.addAll(List.of(halfway.subtract(hair), halfway, halfway.add(hair)));
      }

      assertAgree("numeric", probes, fit(probes, splits, List.of(7)));
    }

    @Test
    void anExpressionOfAnyNumericTypeIsScored() throws SQLException {
      Variable variable =
          ModelReader.read(fit(List.of(1, 5), List.of(2.995, 3.005), List.of(7)).toJson()).only();
      String index = CaseSql.of(variable, "x", "index", null, dialect);

      for (String type : List.of("money", "int", "numeric", "real", "float8")) {
        assertThat(
                rows(
                    "SELECT "
                        + index
                        + " AS i FROM unnest('{2, 3, 4, 7, NULL}'::"
                        + type
                        + "[]) x"))
            .extracting(row -> row.integer("i"))
            .containsExactly(1, 2, 3, -1, 0);
      }
    }

    @Test
    void paddingIsNoPartOfACategory() throws SQLException {
      assertAgree("char(4)", List.of("a", "abcd", "b"), fitGroups(List.of("a ", "a", "abcd")));
    }
  }

  @Nested
  class DuckDb extends WithZonesAndEnums {
    DuckDb() {
      super(Dialects.named("duckdb"));
    }

    @Override
    Connection connect() throws SQLException {
      connection = DriverManager.getConnection("jdbc:duckdb:");
      execute("SET autoinstall_known_extensions = false; SET TimeZone = 'Asia/Tokyo'");
      return connection;
    }

    @Test
    void aSplitIsNotRoundedToTheColumnsPrecision() throws SQLException {
      List<LocalDateTime> probes = List.of(NOON, NOON.plusSeconds(1));
      Model model =
          fit(probes, List.of(NOON.plusNanos(400_400_000)), List.of(NOON.plusNanos(1000)));

      for (String type : List.of("timestamp_s", "timestamp_ms", "timestamp_ns")) {
        assertAgree(type, probes, model);
      }
    }

    @Override
    String type(String name) {
      return name.equals("text") ? "text COLLATE NOCASE" : name;
    }
  }

  @Nested
  class ClickHouse extends ScanContract {
    private Process server;

    ClickHouse() {
      super(Dialects.named("clickhouse"));
    }

    @Override
    Connection connect() throws Exception {
      server = Python.start("clickhouse_http.py");
      return DriverManager.getConnection(
          "jdbc:clickhouse://127.0.0.1:" + server.inputReader(UTF_8).readLine() + "?compress=false",
          "default",
          "");
    }

    @AfterAll
    void stop() {
      if (server != null) {
        server.destroyForcibly();
      }
    }

    @Override
    String type(String name) {
      return name.equals("timestamp") ? "DateTime64(6)" : name.equals("date") ? "Date32" : name;
    }
  }

  @Nested
  class Sqlite extends ScanContract {
    Sqlite() {
      super(Dialects.named("sqlite"));
    }

    @Override
    Connection connect() throws SQLException {
      return DriverManager.getConnection("jdbc:sqlite::memory:");
    }

    @Override
    String type(String name) {
      return name.equals("text") ? "text COLLATE NOCASE" : name;
    }
  }

  @Nested
  class MariaDb extends ScanContract {
    @TempDir static Path folder;
    private MariaDbServer server;

    MariaDb() {
      super(Dialects.named("mysql"));
    }

    @Override
    Connection connect() throws Exception {
      server = new MariaDbServer(folder);
      return DriverManager.getConnection(server.url());
    }

    @AfterAll
    void stop() {
      if (server != null) {
        server.close();
      }
    }

    @Override
    String type(String name) {
      return Map.of("real", "float", "timestamp", "datetime(6)").getOrDefault(name, name);
    }

    @Test
    void categoriesMatchInAnyCharacterSet() throws SQLException {
      assertAgree(
          "varchar(9) CHARACTER SET latin1", List.of("é", "e", "É"), fitGroups(List.of("é", "東")));
    }
  }
}
