package io.cutpoint.internal.engine.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.testing.PostgresServer;
import io.cutpoint.testing.PostgresServer.Host;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who starts the JVM, and how it shares a backend. */
class HostTest {
  private static final String HOST = "SELECT cutpoint_jvm_host()";
  private static final String MEDIAN =
      "SELECT bin_percentile(bin_sketch(x), 0.5) FROM generate_series(1, 9) x";
  private static final String OTHER_FUNCTIONS =
      """
      CREATE FUNCTION hex(int) RETURNS text LANGUAGE java AS 'java.lang.Integer.toHexString';
      CREATE FUNCTION property(text) RETURNS text LANGUAGE java AS 'java.lang.System.getProperty';
      GRANT USAGE ON SCHEMA sqlj TO PUBLIC
      """;

  @ParameterizedTest
  @EnumSource
  void theDatabaseDecidesTheHostAndCpSatRunsInIt(Host host) throws SQLException {
    try (Session session = new Session(PostgresServer.newDatabaseWithExtension(host))) {
      session.run(Session.syntheticRows("t", 2000));
      String fit =
          Session.binsOf(
              "SELECT bin_optimal(x, y, '{\"solver\": \"%s\", \"user_splits\": [2, 3, 5, 8, 13]}')"
                  + " FROM t");

      assertThat(session.value(HOST)).isEqualTo(host.label());
      assertThat(session.rows(fit.formatted("cp"))).isEqualTo(session.rows(fit.formatted("auto")));
      assertThat(session.value("SELECT pg_read_file('/proc/self/maps')"))
          .containsPattern("cutpoint\\.d\\.\\w+/ortools/libjniortools");
    }
  }

  @Test
  void anOrdinaryUserNeedsNoRightsToPlJava() throws SQLException {
    try (Session session = new Session(PostgresServer.newDatabaseWithExtension(Host.PLJAVA))) {
      session.run("REVOKE ALL ON LANGUAGE java FROM PUBLIC; SET ROLE pg_signal_backend");
      assertThat(session.value(MEDIAN + " WHERE cutpoint_jvm_host() = 'pljava'")).isEqualTo("5.0");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCancelThatIsPendingAsTheJvmStartsDoesNoHarm(Host host) throws SQLException {
    try (Session session = new Session(PostgresServer.newDatabaseWithExtension(host))) {
      String cancelled =
          "SELECT pg_cancel_backend(pg_backend_pid()), cutpoint_jvm_host(), pg_sleep(9)";

      assertThat(session.error(cancelled)).hasMessageContaining("due to user request");
      assertThat(session.value(MEDIAN)).isEqualTo("5.0");
    }
  }

  @Test
  void plJavaCanFirstStartInsideAParallelQuery() throws SQLException {
    try (Session session = new Session(PostgresServer.newDatabaseWithExtension(Host.PLJAVA))) {
      session.run(Session.syntheticRows("t", 20_000));
      session.run("SET cutpoint.jvm_host = pljava; SET cutpoint.buffer_size = '1kB'");
      session.useWorkers(2);

      assertThat(session.plan("SELECT bin_optimal(x, y) FROM t")).contains("Workers Launched: 2");
      assertThat(session.value(HOST)).isEqualTo("pljava");
    }
  }

  @Test
  void theSettingOverridesPlJava() throws SQLException {
    try (Session session = new Session(PostgresServer.newDatabaseWithExtension(Host.PLJAVA))) {
      session.run("SET cutpoint.jvm_host = jni");
      assertThat(session.value(HOST)).isEqualTo("jni");
      assertThat(session.value(MEDIAN)).isEqualTo("5.0");
    }
  }

  @Test
  void askingForPlJavaWhereThereIsNoneSaysSo() throws SQLException {
    try (Session session = new Session(PostgresServer.newDatabaseWithExtension())) {
      session.run("SET cutpoint.jvm_host = pljava");
      assertThat(session.error(MEDIAN)).hasMessageContaining("does not have PL/Java");
      session.run("RESET cutpoint.jvm_host");
      assertThat(session.value(MEDIAN)).isEqualTo("5.0");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void otherPlJavaFunctionsWorkBeforeAndAfterOurs(boolean theirsFirst) throws SQLException {
    String url = PostgresServer.newDatabaseWithExtension(Host.PLJAVA);
    PostgresServer.execute(url, OTHER_FUNCTIONS);
    try (Session session = new Session(url)) {
      session.run("SET ROLE pg_monitor");
      if (theirsFirst) {
        assertThat(session.value("SELECT hex(255)")).isEqualTo("ff");
      }
      assertThat(session.value(MEDIAN)).isEqualTo("5.0");
      assertThat(session.value("SELECT hex(254)")).isEqualTo("fe");
      assertThat(session.value(MEDIAN)).isEqualTo("5.0");
      assertThat(session.value(HOST)).isEqualTo("pljava");
      assertThat(session.error("SELECT property('user.home')"))
          .as("PL/Java's policy still binds its own functions")
          .hasMessageContaining("access denied");
    }
  }

  @Test
  void workersStartPlJavaOnlyIfOneOfItsFunctionsCanRunThere() throws SQLException {
    try (Session session = new Session(PostgresServer.newDatabaseWithExtension(Host.PLJAVA))) {
      session.run(Session.syntheticRows("t", 2000) + OTHER_FUNCTIONS);
      session.run("ALTER FUNCTION cutpoint_jvm_host PARALLEL SAFE VOLATILE");
      session.run("SET parallel_leader_participation = off");
      session.useWorkers(2);

      assertThat(session.value("SELECT min(cutpoint_jvm_host()) FROM t")).isEqualTo("jni");
      session.run("ALTER FUNCTION hex PARALLEL SAFE");
      assertThat(session.value("SELECT min(cutpoint_jvm_host()), max(hex(g)) FROM t"))
          .isEqualTo("pljava|9");
    }
  }

  @ParameterizedTest
  @EnumSource
  void jvmThreadsBlockTheSignalsOfPostgres(Host host) throws SQLException {
    try (Session session = new Session(PostgresServer.newDatabaseWithExtension(host))) {
      session.value(MEDIAN);
      List<String> masks =
          session.rows(
              """
              SELECT substring(pg_read_file('/proc/self/task/' || thread || '/status', 0, 9999, true),
                               'SigBlk:\\s*(\\w+)')
              FROM pg_ls_dir('/proc/self/task') thread WHERE thread <> pg_backend_pid()::text""");
      // SIGHUP, SIGINT, SIGQUIT, SIGUSR1, SIGALRM and SIGTERM
      long signals = 1L | 1L << 1 | 1L << 2 | 1L << 9 | 1L << 13 | 1L << 14;

      assertThat(masks)
          .hasSizeGreaterThan(2)
          .allMatch(
              mask ->
                  mask.equals("null") || (Long.parseUnsignedLong(mask, 16) & signals) == signals);
    }
  }

  @Test
  void theUsersHeapAndCollectorReplaceOurs() throws SQLException {
    String url = PostgresServer.newDatabaseWithExtension();
    for (String flags :
        List.of("-Xmx32m", "-XX:+UseG1GC", "-Xms1100m", "-XX:+UseParallelGC -XX:MaxHeapSize=40M")) {
      try (Session session = new Session(url)) {
        session.run("SET cutpoint.jvm_options = '" + flags + "'");
        assertThat(session.value(MEDIAN)).as(flags).isEqualTo("5.0");
      }
    }
  }

  @Test
  void loadingTheLibraryStartsNoJvm() throws SQLException {
    try (Session session = new Session(PostgresServer.newDatabaseWithExtension())) {
      session.run("LOAD 'cutpoint'");
      assertThat(session.value("SELECT pg_read_file('/proc/self/maps')"))
          .contains("cutpoint.so")
          .doesNotContain("libjvm");
    }
  }

  @Test
  void theJvmLeavesTheBackendItsWholeStack() throws SQLException {
    try (Session session = new Session(PostgresServer.newDatabaseWithExtension())) {
      session.value(MEDIAN);
      assertThat(session.error("SELECT repeat('[', 1000000)::jsonb"))
          .hasMessageContaining("stack depth limit exceeded");
    }
  }
}
