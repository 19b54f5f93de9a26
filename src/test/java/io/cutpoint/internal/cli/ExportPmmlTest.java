package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.cutpoint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.cutpoint.BinOptions;
import io.cutpoint.Cutpoint;
import io.cutpoint.Dataset;
import io.cutpoint.Model;
import io.cutpoint.Score;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.json.ModelReader;
import io.cutpoint.testing.CsvTable;
import io.cutpoint.testing.Fixtures;
import io.cutpoint.testing.ReferenceData;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An independent evaluator must give the exported scorecard's own results. */
@Tag("slow")
class ExportPmmlTest {
  private static final int REASONS = 10;
  private static final int LEVELS = 12;
  private static final LocalDate DAY = LocalDate.of(1969, 12, 20);
  private static final LocalDateTime TIME = LocalDateTime.of(2024, 2, 29, 23, 59, 58);

  /** A synthetic column. Its risk rises with the level, and the others are not in the fit. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Column(String name, String type, IntFunction<Object> level, Object... others) {}

  private static final List<Column> TYPED =
      List.of(
          new Column(
              "number",
              "DOUBLE",
              i -> i == 0 ? -9 : (i - 6) * 0.1,
              -0.0,
              -8.0,
              Double.NaN,
              Double.POSITIVE_INFINITY,
              Double.NEGATIVE_INFINITY),
          new Column("real", "REAL", i -> (float) (i / 10.0), Float.NaN, -0.0f, Float.MAX_VALUE),
          new Column("date", "DATE", i -> DAY.plusDays(3L * i), LocalDate.of(1, 1, 1)),
          new Column("time", "TIMESTAMP", i -> TIME.plusNanos(250_001_000L * i), TIME.minusDays(1)),
          new Column("flag", "BOOLEAN", i -> i > 5),
          new Column("text", "VARCHAR", i -> "c" + i, "unseen", "", "C1", "c1 ", "NaN"),
          new Column("code", "INT", i -> i - 3, 99, 2.5, -0.0, Double.NaN),
          new Column("month", "DATE", i -> DAY.plusMonths(i), DAY.plusDays(1)),
          new Column("rate", "REAL", i -> (float) (i / 10.0), 0.75f));

  private static final String TYPED_OPTIONS =
      """
      {"per_column": {
        "number": {"special_codes": {"none": [-9, -8], "zero": 0}},
        "real": {"method": "fixed", "user_splits": [0.3, 0.7, 0.900000001], "special_codes": [0.1]},
        "date": {"special_codes": ["1969-12-23"]},
        "time": {"special_codes": ["2024-02-29 23:59:58.250001"]},
        "text": {"special_codes": ["c3"], "cat_unknown": -1.5},
        "code": {"dtype": "categorical", "cat_cutoff": 0.079},
        "month": {"dtype": "categorical"},
        "rate": {"dtype": "categorical"}}}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{\"rounding\": true, \"pdo\": 3}",
        "{\"reverse_scorecard\": true, \"intercept_based\": true}",
        "{\"reverse_scorecard\": true, \"rounding\": true, \"pdo\": 3}",
        "{\"points\": \"joint\", \"penalty\": 10}"
      })
  void everyTypeOfValueScoresAlike(String options) throws Exception {
    Model card = scorecard(TYPED, TYPED_OPTIONS, options);
    assertThat(card.variables()).hasSameSizeAs(TYPED);
    List<Map<String, Object>> rows = probes(TYPED, card);
    assertAgrees(card, rows, Map.of());
    assertThat(rows).anyMatch(row -> card.score(row).reasons().size() < TYPED.size() - 1);
  }

  @Test
  void joinedBinsAndEditedPointsScoreAlike() throws Exception {
    JsonObject bins = JsonParser.parseString(TYPED_OPTIONS).getAsJsonObject();
    bins.addProperty("missing_bin", "nearest");
    bins.addProperty("special_bin", "riskiest");
    Model card =
        scorecard(TYPED, bins.toString(), "{}")
            .edit("[{\"variable\": \"date\", \"bin\": 2, \"points\": 35}]");
    assertThat(card.toJson()).contains("+ Missing", "+ Special");
    assertAgrees(card, probes(TYPED, card), Map.of());
  }

  @Test
  void hostileCategoriesStayText() throws Exception {
    List<String> marks =
        List.of(
            "<a b='c'>",
            "&amp;",
            "]]>",
            "say \"hi\"",
            "\\",
            "a\\\"",
            "",
            " ",
            " a  b ",
            "\na\tb",
            "a\r\nb\r",
            "\uD83D\uDE00\u0085\u2028");
    List<String> controls =
        List.of(
            "\0",
            "a\1",
            "a%0001",
            "a%00250001",
            "%",
            "\uFFFF",
            "\uD800",
            "a\2",
            "a",
            "$1",
            "\33[0m",
            "\1\1");
    List<Column> columns =
        List.of(
            new Column("marks", "VARCHAR", marks::get, "a b", "  ", "a\nb\n", " a b", "a\tb", "\1"),
            new Column("controls", "VARCHAR", controls::get, "a\3", "%0000", "\uD800\uDC00"));
    for (String bins : List.of("{}", "{\"max_n_bins\": 2}")) {
      Model card = scorecard(columns, bins, "{}");
      assertAgrees(card, probes(columns, card), Map.of());
    }
  }

  @Test
  void inputsKeepTheirNamesWhereXmlCanHoldThem() throws Exception {
    List<Column> columns =
        List.of(
                "score",
                "probability",
                "reason_1",
                "predicted_score",
                "no_reason",
                "score_log_odds",
                "<a & \"b\">'",
                " two\nlines\t",
                "bell\7",
                "bell%0007")
            .stream()
            .map(name -> new Column(name, "INT", i -> i))
            .toList();
    Model card = scorecard(columns, "{}", "{}");
    String notes =
        assertAgrees(
            card,
            probes(columns, card),
            Map.of(
                "output score", "score_output",
                "output probability", "probability_output",
                "output reason_1", "reason_1_output",
                "bell\7", "bell%0007_input"));
    assertThat(notes).contains("\"score_output\"", "\"reason_1_output\"", "\"bell%0007_input\"");
  }

  @Test
  void aCardWithoutVariablesGivesItsBasePoints() throws Exception {
    Path file = folder.resolve("noise.csv");
    Files.writeString(file, "x,y\n" + "1,0\n1,0\n1,1\n2,0\n2,0\n2,1\n".repeat(50));
    Model card = built(file, "--target", "y");
    assertThat(card.variables()).isEmpty();
    assertAgrees(card, List.of(Map.of()), Map.of());
  }

  @Test
  void extremeLogOddsAreHeldAsCutpointHoldsThem() throws Exception {
    List<Column> columns = List.of(new Column("text", "VARCHAR", i -> "c" + i, "unseen"));
    JsonObject json =
        JsonParser.parseString(scorecard(columns, "{}", "{}").toJson()).getAsJsonObject();
    json.getAsJsonObject("scorecard").getAsJsonObject("intercept").addProperty("coefficient", -900);
    Model card = Model.fromJson(json.toString());
    assertThat(card.score(Map.of("text", "c1")).probability()).isBetween(1e-305, 1e-303);
    assertAgrees(card, probes(columns, card), Map.of());
  }

  @Test
  void aBuiltCardScoresTheExampleAlike() throws Exception {
    Path file = Path.of(Run.LOANS);
    assertAgrees(built(file, "--target", "defaulted", "--special-codes=-1"), rows(file), Map.of());
  }

  /** The card sees every other row, so that the rest hold unseen categories. */
  @ParameterizedTest
  @CsvSource({
    "credit_data, --target Status --event bad",
    "german_credit, --target class --event 2",
    "heloc, '--target RiskPerformance --event Bad --special-codes=-9,-8,-7'",
    "hmeq, --target BAD",
    "sba, --target Default --keep Bank"
  })
  void realRowsScoreAlike(String name, String flags) throws Exception {
    Path file = ReferenceData.file("data/" + name + ".csv");
    List<String> lines = Files.readAllLines(file);
    Path half = folder.resolve("half.csv");
    Files.write(
        half,
        IntStream.range(0, lines.size()).filter(i -> i % 2 == 0).mapToObj(lines::get).toList());
    assertAgrees(built(half, flags.split(" ")), rows(file), Map.of());
  }

  @Test
  void thereAreThreeReasonsByDefault() throws Exception {
    String pmml =
        cutpoint("export", Fixtures.FOLDER.resolve("scorecard.json"), "--format=pmml").ok();
    assertThat(pmml).contains("\"reason_3\"").doesNotContain("\"reason_4\"");
  }

  /**
   * Returns the command's notes.
   *
   * @param renamed the fields of variables, and of {@code output NAME}, that have other names
   */
  private static String assertAgrees(
      Model card, List<Map<String, Object>> rows, Map<String, String> renamed) throws Exception {
    String options = "--options={\"reasons\": " + REASONS + "}";
    Run run = Run.with(card.toJson(), Map.of(), false, "export", "-", "--format=pmml", options);
    PmmlJudge judge = new PmmlJudge(run.ok());
    for (Map<String, Object> row : rows) {
      Map<String, Object> inputs = new HashMap<>();
      row.forEach((name, value) -> inputs.put(renamed.getOrDefault(name, name), value));
      Map<String, ?> result = judge.score(inputs);
      Function<String, Object> output =
          name -> result.get(renamed.getOrDefault("output " + name, name));
      Score own = card.score(row);
      assertThat((Double) output.apply("score")).as("%s", row).isEqualTo(own.points());
      assertThat((Double) output.apply("probability"))
          .as("%s", row)
          .isCloseTo(own.probability(), within(1e-14 * own.probability()));
      List<String> reasons =
          own.reasons().stream().map(name -> renamed.getOrDefault(name, name)).toList();
      assertThat(
              IntStream.rangeClosed(1, REASONS).mapToObj(i -> output.apply("reason_" + i)).toList())
          .as("%s", row)
          .isEqualTo(Arrays.asList(Arrays.copyOf(reasons.toArray(), REASONS)));
    }
    return run.err();
  }

  private Model built(Path file, String... flags) throws Exception {
    Path saved = folder.resolve("card.json");
    List<Object> arguments = new ArrayList<>(List.of("build", file, "--out", saved));
    arguments.addAll(List.of(flags));
    cutpoint(arguments.toArray()).ok();
    return Model.fromJson(Files.readString(saved));
  }

  private static List<Map<String, Object>> rows(Path file) {
    CsvTable table = CsvTable.read(file);
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Object[] cells : table.rows()) {
      Map<String, Object> row = new HashMap<>();
      IntStream.range(0, cells.length).forEach(i -> row.put(table.names().get(i), cells[i]));
      rows.add(row);
    }
    return rows;
  }

  private static Model scorecard(List<Column> columns, String bins, String points)
      throws SQLException {
    String definitions =
        columns.stream()
            .map(column -> '"' + column.name().replace("\"", "\"\"") + "\" " + column.type())
            .collect(Collectors.joining(", "));
    try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
        Statement create = connection.createStatement()) {
      create.execute("CREATE TABLE t (y INT, " + definitions + ")");
      try (PreparedStatement insert =
          connection.prepareStatement(
              "INSERT INTO t VALUES (?" + ", ?".repeat(columns.size()) + ")")) {
        Random random = new Random(1);
        for (int row = 0; row < 6000; row++) {
          double logOdds = 0;
          for (int c = 0; c < columns.size(); c++) {
            int level = random.nextInt(LEVELS + 1);
            insert.setObject(c + 2, level == LEVELS ? null : columns.get(c).level().apply(level));
            logOdds += 0.2 * (level - LEVELS / 2.0);
          }
          insert.setInt(1, random.nextDouble() < 1 / (1 + Math.exp(-logOdds)) ? 1 : 0);
          insert.execute();
        }
      }
      Dataset table = Cutpoint.on(connection).table("t").streamed();
      return table.scorecard(
          table.fit("y", BinOptions.fromJson(bins)), "y", BinOptions.fromJson(points));
    }
  }

  /** Random rows of each column's levels, other values, NULL, and both sides of every split. */
  private static List<Map<String, Object>> probes(List<Column> columns, Model card) {
    List<Map<String, Object>> rows =
        IntStream.range(0, 1000).<Map<String, Object>>mapToObj(i -> new HashMap<>()).toList();
    Random random = new Random(2);
    for (Column column : columns) {
      List<Object> values = new ArrayList<>(Collections.singleton(null));
      values.addAll(Arrays.asList(column.others()));
      IntStream.range(0, LEVELS).mapToObj(column.level()).forEach(values::add);
      Variable variable = ModelReader.read(card.toJson()).variable(column.name());
      for (double split : variable.partition().splits()) {
        values.addAll(around(variable.domain().type(), split));
      }
      rows.forEach(row -> row.put(column.name(), values.get(random.nextInt(values.size()))));
    }
    return rows;
  }

  private static List<Object> around(ValueType type, double split) {
    return switch (type) {
      case REAL -> List.of(Math.nextDown((float) split), (float) split, Math.nextUp((float) split));
      case DATE -> List.of(Values.firstDateFrom(split), Values.firstDateFrom(split).minusDays(1));
      case TIMESTAMP ->
          List.of(Values.firstTimeFrom(split), Values.firstTimeFrom(split).minusNanos(1000));
      default -> List.of(split, Math.nextDown(split));
    };
  }
}
