package io.cutpoint.internal.engine.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cutpoint.suite.SqlFailure;
import io.cutpoint.testing.PostgresServer;
import io.cutpoint.testing.PostgresServer.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Every failure is an SQL error that names its cause, and none restarts the server. */
// No test here measures time. The limit only ends one that hangs.
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FailureTest {
  private static final String FIT = "SELECT bin_iv(bin_optimal(x, y)) > 0 FROM t";
  private static final String ENDLESS_SCAN =
      "SELECT bin_optimal(x + i, y) FROM t, generate_series(id, id + 100000) i";
  private static final String ENDLESS_SOLVE =
      """
      SELECT bin_optimal(x, y, '{"solver": "cp", "prebinning_method": "quantile",
        "max_n_prebins": 150, "min_prebin_size": 0.001, "min_bin_size": 0, "gamma": 0.1,
        "monotonic_trend": "none", "max_pvalue": 0.4, "max_pvalue_policy": "all",
        "time_limit": 1e6}')
      FROM t, generate_series(1, 20) copy GROUP BY copy""";

  private static String url;
  private Session session;

  /** A restart would end this connection too. */
  private Session bystander;

  @BeforeAll
  static void createRows() {
    url = PostgresServer.newDatabaseWithExtension();
    PostgresServer.execute(url, Session.syntheticRows("t", 20_000));
  }

  @BeforeEach
  void connect() throws SQLException {
    session = new Session(url);
    session.run("SET statement_timeout = '4min'; SET jit = off");
    bystander = new Session(url);
  }

  @AfterEach
  void serverNeverRestarted() throws SQLException {
    session.close();
    assertThat(bystander.value("SELECT 1")).isEqualTo("1");
    bystander.close();
  }

  @ParameterizedTest
  @EnumSource
  void cancelAndTimeoutEndAnEndlessScanOrSolve(Host host) throws Exception {
    try (Session hosted = new Session(PostgresServer.newDatabaseWithExtension(host))) {
      hosted.run(Session.syntheticRows("t", 20_000));
      hosted.value("SELECT bin_optimal(g, y, '{\"solver\": \"cp\"}') FROM t");
      for (String endless : new String[] {ENDLESS_SCAN, ENDLESS_SOLVE}) {
        Future<SqlFailure> error = inBackground(hosted, endless);
        Thread.sleep(1000);

        hosted.cancel();
        assertThat(error.get()).hasMessageContaining("due to user request");

        hosted.run("SET statement_timeout = 500");

        assertThat(hosted.error(endless)).hasMessageContaining("due to statement timeout");

        hosted.run("RESET statement_timeout");
        assertThat(hosted.value(FIT)).isEqualTo("true");
      }
    }
  }

  @Test
  void aKilledWorkerFailsOnlyItsQuery() throws Exception {
    session.useWorkers(2);
    session.run("SET cutpoint.buffer_size = '64kB'; SET cutpoint.enable_relay = off");
    Future<SqlFailure> error = inBackground(session, ENDLESS_SCAN);
    String killWorkerWithJvm =
        """
        SELECT pg_terminate_backend(pid) FROM pg_stat_activity
        WHERE CASE WHEN leader_pid = ? THEN pg_read_file('/proc/' || pid || '/maps') ~ 'libjvm' END
        LIMIT 1""";
    while (!error.isDone() && bystander.rows(killWorkerWithJvm, session.pid()).isEmpty()) {
      Thread.sleep(200);
    }

    assertThat(error.get()).hasMessageContainingAll("administrator command", "parallel worker");
    assertThat(session.value(FIT)).isEqualTo("true");
  }

  @Test
  void aSessionCanBeTerminatedInTheMiddleOfASolve() throws Exception {
    int pid = session.pid();
    Future<String> solve = start(new FutureTask<>(() -> session.run(ENDLESS_SOLVE)));
    Thread.sleep(1500);

    assertThat(bystander.value("SELECT pg_terminate_backend(?, 240000)", pid)).isEqualTo("true");
    assertThatThrownBy(solve::get).hasMessageContaining("administrator command");
  }

  @ParameterizedTest
  @CsvSource({"JNI, cutpoint.jvm_options", "PLJAVA, pljava.vmoptions"})
  void aFullHeapIsAnErrorAndTheJvmGoesOn(Host host, String setting) throws SQLException {
    try (Session hosted = new Session(PostgresServer.newDatabaseWithExtension(host))) {
      hosted.run(Session.syntheticRows("t", 2000) + "SET " + setting + " = '-Xmx64m'");
      SqlFailure error = hosted.error("SELECT bin_sketch(repeat('x', 70000000))");

      assertThat(error).hasMessageContainingAll("Java heap", "-Xmx");
      assertThat(error.sqlState()).isEqualTo("53200");
      assertThat(hosted.value(FIT)).isEqualTo("true");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "cutpoint.libjvm, could not load the JVM",
    "cutpoint.library_dir, could not read Cutpoint's jar files"
  })
  void aMissingJvmOrJarIsNamedAndCanBeCorrected(String setting, String cause) throws SQLException {
    session.run("SET " + setting + " = '/nonexistent'");
    assertThat(session.error(FIT)).hasMessageContainingAll(cause, "/nonexistent", setting);

    session.run("RESET " + setting);
    assertThat(session.value(FIT)).isEqualTo("true");
  }

  @ParameterizedTest
  @CsvSource({"-XX:+NoSuchFlag, NoSuchFlag", "-Xmx1k -Xms1k -Xmn1k, heap"})
  void aJvmThatCannotStartSaysWhy(String flags, String cause) throws SQLException {
    session.run("SET cutpoint.jvm_options = '" + flags + "'");
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThat(session.error(FIT)).hasMessageContainingAll("could not start", cause);
    }
  }

  @Test
  void aMissingDependencyIsNamed(@TempDir Path copy) throws SQLException, IOException {
    Path installed =
        Path.of(session.value("SELECT setting FROM pg_config WHERE name = 'PKGLIBDIR'"))
            .resolve("cutpoint.d");
    Files.setPosixFilePermissions(copy, PosixFilePermissions.fromString("rwxr-xr-x"));
    Files.copy(installed.resolve("cutpoint.jar"), copy.resolve("cutpoint.jar"));
    session.run("SET cutpoint.libjvm = '" + installed.resolve("java/lib/server/libjvm.so") + "'");
    session.run("SET cutpoint.library_dir = '" + copy + "'");

    assertThat(session.error(FIT)).hasMessageContainingAll("gson", "scripts/install-postgres");
  }

  @Test
  void damagedSketchesAreRefusedByEveryReader() throws SQLException {
    session.run("CREATE TEMP TABLE s AS SELECT bin_sketch(x, y) AS s FROM t");
    for (String damaged :
        new String[] {"substr(s, 1, 99)", "set_bit(s, 800, 1 - get_bit(s, 800))"}) {
      for (String reader : new String[] {"bin_fit(%s)", "bin_merge(%s)", "bin_union(s, %s)"}) {
        SqlFailure error = session.error("SELECT " + reader.formatted(damaged) + " FROM s");
        assertThat(error).hasMessageContaining("sketch");
        assertThat(error.sqlState()).isEqualTo("22P03");
      }
    }
  }

  @Test
  void anAbortedQueryLeavesNothingForTheNext() throws SQLException {
    String count = "SELECT bin_describe(bin_sketch(1 / (id - %d))) ->> 'count' FROM t";
    session.run("SET cutpoint.buffer_size = '8kB'");

    assertThat(session.error(count.formatted(15_000))).hasMessageContaining("division by zero");
    assertThat(session.value(count.formatted(0))).isEqualTo("20000");
  }

  private static Future<SqlFailure> inBackground(Session session, String failingSql) {
    return start(new FutureTask<>(() -> session.error(failingSql)));
  }

  private static <T> Future<T> start(FutureTask<T> task) {
    new Thread(task).start();
    return task;
  }
}
