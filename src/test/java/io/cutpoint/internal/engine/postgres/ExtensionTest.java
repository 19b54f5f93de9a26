package io.cutpoint.internal.engine.postgres;

import static io.cutpoint.internal.engine.postgres.Session.binsOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.testing.PostgresServer;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Declarations, rights, names and snapshots. */
class ExtensionTest extends InSessions {
  private static final String FUNCTIONS =
      """
      SELECT DISTINCT proname::text FROM pg_proc p
      JOIN pg_depend ON objid = p.oid AND deptype = 'e'
      JOIN pg_extension e ON refobjid = e.oid AND extname = 'cutpoint'
      WHERE\s""";
  private static final String ORDINARY_USER = "SET ROLE pg_signal_backend";

  @Override
  String tables() {
    return Session.syntheticRows("t", 2000);
  }

  @Test
  void functionsDeclareTheirBehaviourAndHaveComments() throws SQLException {
    assertThat(session.rows(FUNCTIONS + "obj_description(p.oid, 'pg_proc') IS NULL OR prosecdef"))
        .isEmpty();
    assertThat(session.rows(FUNCTIONS + "provolatile = 'v'")).containsExactly("bin_create_view");
    assertThat(session.rows(FUNCTIONS + "provolatile = 's'"))
        .containsExactlyInAnyOrder(
            "bin_build",
            "bin_fit_pair",
            "bin_fit_table",
            "bin_recount",
            "bin_scorecard",
            "bin_view_sql",
            "cutpoint_jvm_host");
    assertThat(session.rows(FUNCTIONS + "provolatile = 'i' AND proparallel <> 's'")).isEmpty();
  }

  @Test
  void ordinaryUsersCallFunctionsWithTheirOwnRights() throws SQLException {
    session.run("CREATE TABLE partly AS TABLE t; GRANT SELECT (x, y) ON partly TO PUBLIC");
    session.run(ORDINARY_USER);

    assertThat(session.value("SELECT bin_iv(bin_optimal(x, y)) > 0 FROM partly")).isEqualTo("true");
    assertThat(
            session.value(
                "SELECT bin_iv(bin_fit_table('partly', 'y', '{\"columns\": [\"x\"]}')) > 0"))
        .isEqualTo("true");
    assertThat(session.error("SELECT bin_fit_table('partly', 'y')"))
        .hasMessageContaining("permission denied");
  }

  @Test
  void wholeTableFitsObeyRowSecurity() throws SQLException {
    session.run(
        """
        CREATE TABLE guarded AS SELECT g, x FROM t;
        GRANT SELECT ON guarded TO PUBLIC;
        ALTER TABLE guarded ENABLE ROW LEVEL SECURITY;
        CREATE POLICY one_group ON guarded USING (g = 1)""");
    session.run(ORDINARY_USER);

    assertThat(
            session.value(
                "SELECT sum(n) FROM bin_table(bin_fit_table('guarded', NULL)) WHERE variable = 'x'"))
        .isEqualTo("200.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"libjvm", "library_dir", "jvm_options", "jvm_host"})
  void onlySuperusersChooseWhatIsLoaded(String setting) throws SQLException {
    useNewSession();
    session.run(ORDINARY_USER);
    // Before the library is loaded, PostgreSQL takes any value, and must then discard it.
    session.run("SET cutpoint." + setting + " = pljava");

    assertThat(session.value("SELECT cutpoint_jvm_host()")).isEqualTo("jni");
    assertThat(session.error("SET cutpoint." + setting + " = pljava"))
        .hasMessageContaining("permission denied");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cutpoint_deserialize('\\x00', NULL)",
        "cutpoint_serialize(cutpoint_optimal_step(NULL, 1, true))",
        "cutpoint_final_model(cutpoint_combine(NULL, NULL))",
        "cutpoint_final_sketch(cutpoint_merge_step(NULL, '\\x00'))"
      })
  void supportFunctionsCannotBeCalledFromSql(String call) throws SQLException {
    assertThat(session.error("SELECT " + call).sqlState()).isIn("42883", "0A000");
  }

  @Test
  void worksFromAnySchemaUnderAnySearchPath() throws SQLException {
    try (Session moved = new Session(PostgresServer.newDatabase())) {
      moved.run(Session.syntheticRows("t", 2000));
      moved.run(
          """
          CREATE SCHEMA "odd ""schema";
          CREATE FUNCTION "odd ""schema".format(text, text, text, text) RETURNS text
            RETURN (1 / (random() * 0))::text;
          CREATE EXTENSION cutpoint SCHEMA "odd ""schema";
          SET search_path = ''""");
      String table = "SELECT bin, label, n FROM %1$sbin_table(%1$sbin_fit_table('public.t', 'y'))";
      List<String> expected = session.rows(table.formatted(""));

      assertThat(moved.rows(table.formatted("\"odd \"\"schema\"."))).isEqualTo(expected);
      moved.run("ALTER EXTENSION cutpoint SET SCHEMA public");
      assertThat(moved.rows(table.formatted("public."))).isEqualTo(expected);
    }
  }

  @Test
  void namesAreQuotedAndDroppedColumnsPassedOver() throws SQLException {
    session.run(
        """
        CREATE TEMP TABLE "a ""b""; --" AS
        SELECT x AS "x""); --", g AS gone, c AS "Größe", y AS "select", ARRAY[g] AS r FROM t;
        ALTER TABLE "a ""b""; --" DROP COLUMN gone""");

    assertThat(
            session.rows(
                "SELECT variable, status FROM bin_summary(bin_fit_table(?, 'select'))",
                "\"a \"\"b\"\"; --\""))
        .containsExactly("x\"); --|optimal", "Größe|optimal", "r|failed");
  }

  @Test
  void allPassesSeeOneSnapshot() throws SQLException {
    session.run(
        """
        CREATE TABLE growing AS SELECT sqrt(i) AS x FROM generate_series(1, 50000) i;
        CREATE FUNCTION grow() RETURNS bool LANGUAGE sql
          AS 'INSERT INTO growing VALUES (random()) RETURNING true';
        CREATE VIEW grows_when_read AS SELECT x FROM growing WHERE (SELECT grow())""");
    String fit = "SELECT bin_fit_table('grows_when_read', NULL, '{\"method\": \"quantile\"}')";

    assertThat(session.value("SELECT sum(n) FROM (" + binsOf(fit) + ") bins")).isEqualTo("50000.0");
    assertThat(session.value("SELECT count(*) > 50001 FROM growing"))
        .as("rows arrived between two scans")
        .isEqualTo("true");
  }
}
