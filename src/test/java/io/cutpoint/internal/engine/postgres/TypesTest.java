package io.cutpoint.internal.engine.postgres;

import static io.cutpoint.internal.engine.postgres.Session.binsOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.testing.PostgresServer;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** PostgreSQL's types need no casts, and are read as their plain equivalents are. */
class TypesTest {
  private static String url;
  private static Session session;

  @BeforeAll
  static void createRows() throws SQLException {
    url = PostgresServer.newDatabaseWithExtension();
    session = new Session(url);
    session.run(
        Session.syntheticRows("t", 2000)
            + """
            CREATE TYPE digit AS ENUM ('9', '8', '7', '6', '5', '4', '3', '2', '1', '0');
            CREATE DOMAIN amount AS numeric(8, 2);
            CREATE DOMAIN settings AS jsonb;
            CREATE EXTENSION citext""");
  }

  @AfterAll
  static void disconnect() throws SQLException {
    if (session != null) {
      session.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "smallint, float8", "bigint, float8", "numeric, float8", "amount, float8", "money, float8",
    "varchar(5), text", "char(5), text", "name, text", "citext, text", "text::digit, text"
  })
  void aTypeFitsAndScoresAsItsPlainEquivalent(String type, String plain) throws SQLException {
    String fit = "SELECT bin_optimal(g::%s, y) FROM t";
    String scores = "SELECT bin_woe((" + fit + "), g::%s) FROM t WHERE id < 20 ORDER BY id";

    assertThat(session.value(fit.formatted(type))).isEqualTo(session.value(fit.formatted(plain)));
    assertThat(session.rows(scores.formatted(plain, type)))
        .isEqualTo(session.rows(scores.formatted(plain, plain)));
  }

  @Test
  void everyNumericBecomesItsNearestDouble() throws SQLException {
    session.run(
        """
        SELECT setseed(0.5);
        CREATE TABLE decimals AS
        SELECT (floor((random() - 0.5) * 10 ^ digits)::int8 || 'e' || exponent)::numeric AS v
        FROM generate_series(1, 18) digits, generate_series(-30, 30) exponent, generate_series(1, 5);
        INSERT INTO decimals VALUES (0), ('NaN'), ('Infinity'), ('-Infinity'), (1e-300), (1e300),
          (9007199254740992), (9007199254740993), (0.9007199254740993), (NULL)""");

    assertThat(session.bytes("SELECT bin_sketch(v) FROM decimals"))
        .isEqualTo(session.bytes("SELECT bin_sketch(v::float8) FROM decimals"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "date '1970-01-11'; 10.0",
        "date '1969-12-31'; -1.0",
        "timestamp '1970-01-01 00:01:00.5'; 60.5",
        "timestamp '2001-09-09 01:46:40'; 1.0E9",
        "timestamptz '1970-01-01 02:00+01'; 3600.0",
        "timestamp '294276-12-31'; 9.2243179296E12"
      })
  void datesCountDaysAndTimestampsSecondsSince1970(String literal, String expected)
      throws SQLException {
    assertThat(session.value("SELECT bin_percentile(bin_sketch(" + literal + "), 0.5)"))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"date '%sinfinity'", "timestamp '%sinfinity'", "%s1e400"})
  void infinitiesFallInTheOuterBins(String literal) throws SQLException {
    String finite = literal.replace("%sinfinity", "2020-01-01").replace("%s1e400", "0");
    String values = literal.formatted("-") + ", " + finite + ", " + literal.formatted("");
    String model =
        "(SELECT bin_fit(bin_sketch(%1$s), json_build_object('method', 'fixed', 'user_splits', ARRAY[%1$s])))"
            .formatted(finite);

    assertThat(
            session.rows("SELECT bin_index(" + model + ", v) FROM unnest(ARRAY[" + values + "]) v"))
        .containsExactly("1", "2", "2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "::text", "::varchar", "::json", "::jsonb", "::settings"})
  void optionsMayBeTextOrJson(String cast) throws SQLException {
    String options = "'{\"max_n_bins\": 2}'" + cast;
    for (String fit :
        List.of(
            "bin_optimal(x, y, %s)",
            "bin_optimal(x, y, w, %s)",
            "bin_fit(bin_sketch(x, y), %s)",
            "bin_variable(bin_fit_table('t', 'y', %s), min('x'))")) {
      String model = "SELECT " + fit.formatted(options) + " FROM t";
      assertThat(session.value("SELECT bins FROM bin_summary((" + model + "))")).isEqualTo("2");
    }
  }

  @Test
  void modelsAndOptionsMayBeUntypedParameters() throws SQLException {
    try (Session untyped = new Session(url + "&stringtype=unspecified")) {
      String model = untyped.value("SELECT bin_optimal(x, y, ?) FROM t", "{\"max_n_bins\": 2}");
      assertThat(untyped.value("SELECT bin_index(?, 1000)", model)).isEqualTo("2");
    }
  }

  @ParameterizedTest
  @CsvSource({"money, lc_monetary changes", "digit, labels is renamed"})
  void anIndexThatCanGoOutOfDateGetsAWarning(String type, String cause) throws SQLException {
    session.run("CREATE TEMP TABLE indexed AS SELECT g, g::text::" + type + " AS v, y FROM t");
    String index =
        "CREATE INDEX ON indexed (bin_index('"
            + session.value("SELECT bin_optimal(v, y) FROM indexed")
            + "'::jsonb, %s))";

    assertThat(session.run(index.replace("%s))", "v))"))).contains(cause);
    assertThat(session.run(index.replace("%s))", "g))") + "; DROP TABLE indexed")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"SQL_ASCII", "WIN1252"})
  void aByteWithoutAUtf8FormCostsOnlyItsColumn(String encoding) throws SQLException {
    try (Session odd =
        new Session(
            PostgresServer.newDatabaseWith("ENCODING " + encoding + " TEMPLATE template0"))) {
      odd.run(
          """
        CREATE EXTENSION cutpoint;
        CREATE TABLE t AS SELECT i AS x, (ARRAY[E'K\\x81ln', 'Bonn', 'Ulm'])[1 + i % 3] AS city,
                                 i % 7 <= i % 3 AS y FROM generate_series(1, 300) i;
        DO $$ BEGIN EXECUTE E'ALTER TABLE t ADD "gr\\x81e" int'; END $$""");

      assertThat(
              odd.rows(
                  "SELECT variable, status, message FROM bin_summary(bin_fit_table('t', 'y'))"))
          .satisfiesExactlyInAnyOrder(
              x -> assertThat(x).startsWith("x|optimal"),
              city ->
                  assertThat(city).startsWith("city|failed").contains("cannot be read as UTF-8"),
              name ->
                  assertThat(name).startsWith("gr?e|failed").contains("name that is not UTF-8"));
      assertThat(
              odd.rows(
                  """
                SELECT DISTINCT bin_label((SELECT bin_optimal(city, y) FROM t WHERE x % 3 > 0), city)
                FROM t WHERE x % 3 = 0"""))
          .containsExactly("Other");
      assertThat(
              odd.error("SELECT bin_optimal(x, city, '{\"target_type\": \"multiclass\"}') FROM t"))
          .hasMessageContaining("the target has text");
    }
  }

  @Test
  void anUnsupportedTypeIsNamed() throws SQLException {
    assertThat(session.error("SELECT bin_sketch(interval '1 day')"))
        .hasMessageContainingAll("unsupported type interval", "cast it");
  }

  @Test
  void textKeepsItsMeaningInADatabaseThatIsNotUtf8() throws SQLException {
    String rows =
        "CREATE TABLE menu AS SELECT (ARRAY['crème', 'soufflé'])[1 + i % 2] AS \"entrée\","
            + " i % 4 = 0 OR i % 10 = 1 AS y FROM generate_series(1, 200) i";
    try (Session latin =
        new Session(PostgresServer.newDatabaseWith("ENCODING LATIN1 TEMPLATE template0"))) {
      latin.run("CREATE EXTENSION cutpoint;" + rows);
      session.run(rows);

      String sketch = "SELECT bin_sketch(\"entrée\", y) FROM menu";
      assertThat(latin.bytes(sketch)).isEqualTo(session.bytes(sketch));
      String table = binsOf("SELECT bin_fit_table('menu', 'y')");
      assertThat(latin.rows(table)).isEqualTo(session.rows(table));
      assertThat(latin.value("SELECT bin_label(bin_fit_table('menu', 'y'), 'soufflé')"))
          .contains("soufflé");
    }
  }
}
