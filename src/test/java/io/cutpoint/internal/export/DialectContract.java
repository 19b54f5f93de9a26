package io.cutpoint.internal.export;

import static io.cutpoint.suite.Data.cells;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.BinOptions;
import io.cutpoint.Cutpoint;
import io.cutpoint.Dataset;
import io.cutpoint.Model;
import io.cutpoint.Score;
import io.cutpoint.Sketch;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.internal.dialect.Dialects;
import io.cutpoint.internal.engine.jdbc.Relation;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.json.ModelReader;
import io.cutpoint.suite.Row;
import io.cutpoint.testing.Applicants;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Runs a dialect's SQL on a database without Cutpoint, and compares it with the Java model. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class DialectContract {
  static final LocalDateTime NOON = LocalDateTime.of(2024, 2, 29, 12, 0);
  static final BinOptions FIXED = BinOptions.NONE.with("method", "fixed");

  private static final List<String> AWKWARD =
      List.of(
          "it's",
          "''",
          "\"",
          "`",
          "]",
          "\\",
          "a\\'b",
          "\\\n",
          "'; DROP TABLE probe; --",
          "/* ?",
          "${flyway:user}",
          "$(x)",
          "$$",
          "%d",
          "{fn x}",
          "line\r\nbreak",
          "Ünï",
          "東京",
          "שלום",
          "😀",
          "",
          " ",
          "a",
          "a ",
          "A",
          "á",
          "NULL");

  final Dialect dialect;
  Connection connection;

  DialectContract(Dialect dialect) {
    this.dialect = dialect;
  }

  abstract Connection connect() throws Exception;

  /** The database's name for a type, given PostgreSQL's. */
  String type(String name) {
    return name;
  }

  @BeforeAll
  void open() throws Exception {
    connection = connect();
  }

  @AfterAll
  void close() throws SQLException {
    if (connection != null) {
      connection.close();
    }
  }

  @Test
  void doublesAgreeAroundEverySplitAndCode() throws SQLException {
    Set<Double> splits =
        new TreeSet<>(
            List.of(
                -1e300,
                -2.5,
                0.0,
                1e-300,
                0.1,
                0.1 + 0.2,
                Double.parseDouble("2e23"),
                0.42121865,
                0.779113));
    Random random = new Random(3);
    for (int i = 0; i < 60; i++) {
      splits.add(Math.scalb(random.nextGaussian(), random.nextInt(120) - 60));
    }
    List<Object> probes = new ArrayList<>(List.of(-0.0, Double.MAX_VALUE, -Double.MAX_VALUE));
    for (double edge : Stream.concat(splits.stream(), Stream.of(-999.0, 0.7)).toList()) {
      probes.addAll(List.of(Math.nextDown(edge), edge, Math.nextUp(edge)));
    }
    if (!dialect.label().equals("mysql")) {
      probes.addAll(List.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN));
    }

    assertAgree("double precision", probes, fit(probes, List.copyOf(splits), List.of(-999, 0.7)));
  }

  @Test
  void floatsAgreeThoughSplitsAndCodesAreNoFloats() throws SQLException {
    List<Float> probes = List.of(0.1f, Math.nextDown(0.1f), 0.7f, Math.nextUp(0.7f), -9.9f, -9.8f);

    assertAgree("real", probes, fit(probes, List.of(0.1, 0.7), List.of(-9.9)));
  }

  @Test
  void wholeNumbersAreComparedAsTheirNearestDouble() throws SQLException {
    long big = 1L << 53;
    List<Long> probes =
        new ArrayList<>(List.of(Long.MIN_VALUE, -3L, -2L, -1L, 2L, 3L, Long.MAX_VALUE));
    for (long step = -1; step < 15; step++) {
      probes.add(big + step);
    }
    List<Object> splits = List.of(-2.5, 2.5, big + 2, big + 4, 0x1p63, 1e30);

    assertAgree("bigint", probes, fit(probes, splits, List.of(-1, 2.2, big + 8, big + 14)));
  }

  @Test
  void decimalsAreComparedAsTheirNearestDouble() throws SQLException {
    List<BigDecimal> cents = decimals("-1.00", "0", "0.09", "0.10", "0.30", "0.31", "0.70", "0.71");
    List<BigDecimal> fine =
        decimals("0.09999999999999999999", "0.09999999999999999", "0.1", "0.70000000000000000001");
    Model model = fit(cents, List.of(0, 0.1, 0.1 + 0.2), List.of(-1, 0.7));

    assertAgree("numeric(10,2)", cents, model);
    assertAgree("numeric(30,20)", fine, model);
  }

  @Test
  void datesAgree() throws SQLException {
    LocalDate day = NOON.toLocalDate();
    LocalDate never = LocalDate.of(9999, 12, 31);
    List<LocalDate> probes =
        List.of(
            LocalDate.of(1969, 12, 31),
            LocalDate.EPOCH,
            day.minusDays(1),
            day,
            never.minusDays(1),
            never);

    assertAgree("date", probes, fit(probes, List.of(-0.5, day), List.of(never)));
  }

  @Test
  void timestampsAgreeToTheMicrosecond() throws SQLException {
    List<LocalDateTime> splits = List.of(NOON.minusHours(12), NOON, NOON.plusNanos(123_456_000));
    List<LocalDateTime> probes =
        Stream.concat(splits.stream(), Stream.of(NOON.plusYears(1)))
            .flatMap(time -> Stream.of(time.minusNanos(1000), time, time.plusNanos(1000)))
            .toList();

    assertAgree("timestamp", probes, fit(probes, splits, List.of(NOON.plusYears(1))));
  }

  @Test
  void booleansAndNumbersAgreeAsCategories() throws SQLException {
    assertAgree("boolean", List.of(true, false), fitGroups(List.of(true, false)));
    assertAgree("integer", List.of(1, 2, 3, -4), fitGroups(List.of(1, 2, -4)));
    assertAgree("real", List.of(0.1f, 0.2f, 0.3f), fitGroups(List.of(0.1f, 0.2f)));
    assertAgree("double precision", List.of(0.1, -0.0, 0.3), fitGroups(List.of(0.1, 0.0)));
  }

  @Test
  void awkwardCategoriesStayTextAndMatchExactly() throws SQLException {
    List<String> probes = new ArrayList<>(AWKWARD);
    probes.addAll(List.of("unseen", "IT'S", "a  ", "😁"));

    assertAgree("text", probes, fitGroups(AWKWARD));
  }

  @Test
  void unseenCategoriesAreToldFromRareOnes() throws SQLException {
    Sketch sketch =
        sketch(
            List.of("rare", "a", "b", "n/a"),
            BinOptions.NONE.with("special_codes", List.of("n/a")));
    Model model =
        sketch.fit(
            FIXED
                .with("user_splits", List.of(List.of("a"), List.of("b")))
                .with("cat_unknown", 0.25));

    assertThat(model.variable().binOf("new").woe()).isEqualTo(0.25);
    assertAgree("text", List.of("rare", "a", "b", "n/a", "new"), model);
  }

  @Test
  void awkwardAndLongNamesGiveDistinctColumns() throws SQLException {
    String stem = "é".repeat(30);
    List<String> names =
        List.of("a\"b`c]d'e\\", "x; -- y", "${x} 東京", "select", stem + "a", stem + "b");
    List<Variable> variables = new ArrayList<>();
    for (String name : names) {
      Sketch sketch = sketch(List.of(1, 2), BinOptions.NONE);
      BinOptions options = FIXED.with("user_splits", List.of(2)).with("name", name);
      variables.add(ModelReader.read(sketch.fit(options).toJson()).only());
    }
    String table = quote("odd; table");
    execute(
        names.stream()
            .map(name -> quote(name) + " integer")
            .collect(joining(", ", "CREATE TABLE " + table + " (", ")")));
    execute("INSERT INTO " + table + " VALUES (1, 2, 1, 2, 1, 2)");
    String options = "{\"outputs\": [\"index\"], \"fold_names\": false}";

    execute(
        new ViewSql(new BinModel(variables, null), Source.named("\"odd; table\""), options, dialect)
            .create("\"odd; view\""));

    assertThat(rows("SELECT * FROM " + quote("odd; view")).get(0).values())
        .extracting(cell -> ((Number) cell).intValue())
        .containsExactly(1, 2, 1, 2, 1, 2, 1, 2, 1, 2, 1, 2);
  }

  @Test
  void aScorecardFitsHereAndItsViewAgrees() throws SQLException {
    List<Object[]> applicants = Applicants.generate(300).rows();
    load(
        "applicants",
        "id integer, income double precision, age integer, housing "
            + type("text")
            + ", w double precision, bad integer",
        applicants);
    Dataset rows = Cutpoint.on(connection).table("applicants");
    Model bins = rows.fit("bad", BinOptions.fromJson(Applicants.FIXED_BINS));
    Model card =
        rows.scorecard(
            bins, "bad", BinOptions.NONE.with("rounding", true).with("intercept_based", true));
    execute(
        "CREATE VIEW scored AS "
            + card.viewSql(
                "applicants", BinOptions.NONE.with("dialect", dialect.label()).with("reasons", 4)));

    List<Row> scored = rows("SELECT * FROM scored ORDER BY id");

    assertThat(scored).hasSameSizeAs(applicants);
    for (Row row : scored) {
      Map<String, Object> values = new HashMap<>();
      row.columns().forEach(column -> values.put(column, row.get(column)));
      Score score = card.score(values);
      assertThat(row.number("score")).isEqualTo(score.points());
      assertThat(row.number("probability")).isCloseTo(score.probability(), within(1e-15));
      assertThat(IntStream.rangeClosed(1, 4).mapToObj(rank -> row.text("reason_" + rank)))
          .containsExactlyElementsOf(
              Arrays.asList(Arrays.copyOf(score.reasons().toArray(new String[0]), 4)));
    }
  }

  /** Scores the values and NULL, with the column's type both known to the view and unknown. */
  void assertAgree(String type, List<?> values, Model model) throws SQLException {
    List<Object> probes = new ArrayList<>(values);
    probes.add(null);
    load(
        "probe",
        "id integer, x " + type(type),
        IntStream.range(0, probes.size())
            .mapToObj(id -> cells(id, stored(probes.get(id))))
            .toList());
    Relation probe = Relation.find(connection, "probe");
    RelationColumn x = probe.columns().get(1);
    List<RelationColumn> columns =
        List.of(
            probe.columns().get(0),
            new RelationColumn(x.name(), Values.typeOf(values.get(0)), type));
    String options = "{\"outputs\": [\"index\", \"label\", \"woe\"], \"pass_through\": [\"id\"]}";
    List<Source> sources = new ArrayList<>(List.of(Source.found("probe", probe.sql(), columns)));
    BinModel parsed = ModelReader.read(model.toJson());
    ValueType fitted = parsed.only().domain().type();
    if (fitted == columns.get(1).type()) {
      sources.add(Source.named("probe"));
    }
    for (Source source : sources) {
      String sql = new ViewSql(parsed, source, options, dialect).select();
      assertThat(sql).doesNotContain("${", "$(");
      List<Row> rows = rows(sql);
      assertThat(rows).hasSameSizeAs(probes);
      for (Row row : rows) {
        Object value = probes.get(row.integer("id"));
        io.cutpoint.Bin bin = model.variable().binOf(value);
        assertThat(
                List.<Object>of(row.integer("x_index"), row.text("x_label"), row.number("x_woe")))
            .as("%s %s", type, value)
            .containsExactly(bin.index(), bin.label(), bin.woe());
      }
    }
  }

  /** A value as the driver must be given it. */
  Object stored(Object value) {
    return value;
  }

  static Model fit(List<?> values, List<?> splits, List<?> codes) {
    return sketch(values, BinOptions.NONE.with("special_codes", codes))
        .fit(FIXED.with("user_splits", splits));
  }

  /** One bin for each category. */
  static Model fitGroups(List<?> categories) {
    List<?> groups =
        categories.stream()
            .map(each -> List.of(each instanceof Float ? each.toString() : each))
            .toList();
    return sketch(categories, BinOptions.NONE.with("dtype", "categorical"))
        .fit(FIXED.with("user_splits", groups));
  }

  static List<BigDecimal> decimals(String... texts) {
    return Arrays.stream(texts).map(BigDecimal::new).toList();
  }

  private static Sketch sketch(List<?> values, BinOptions options) {
    Sketch sketch = Sketch.create(options);
    for (int i = 0; i < values.size(); i++) {
      sketch.add(values.get(i), true, 3);
      sketch.add(values.get(i), false, 1 + i);
    }
    return sketch;
  }

  private String quote(String name) {
    String mark = dialect == Dialects.named("mysql") ? "`" : "\"";
    return mark
        + (dialect.label().equals("clickhouse") ? name.replace("\\", "\\\\") : name)
            .replace(mark, mark + mark)
        + mark;
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  void load(String table, String columns, List<Object[]> rows) throws SQLException {
    execute("DROP TABLE IF EXISTS " + table);
    execute("CREATE TABLE " + table + " (" + columns + ")");
    String marks = String.join(", ", Collections.nCopies(rows.get(0).length, "?"));
    try (PreparedStatement insert =
        connection.prepareStatement("INSERT INTO " + table + " VALUES (" + marks + ")")) {
      for (Object[] row : rows) {
        for (int i = 0; i < row.length; i++) {
          insert.setObject(i + 1, row[i]);
        }
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }

  List<Row> rows(String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(query)) {
      List<String> columns = new ArrayList<>();
      for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
        columns.add(result.getMetaData().getColumnLabel(i).toLowerCase(Locale.ROOT));
      }
      List<Row> rows = new ArrayList<>();
      while (result.next()) {
        Object[] cells = new Object[columns.size()];
        for (int i = 0; i < cells.length; i++) {
          cells[i] = result.getObject(i + 1);
        }
        rows.add(new Row(columns, Arrays.asList(cells)));
      }
      return rows;
    }
  }
}
