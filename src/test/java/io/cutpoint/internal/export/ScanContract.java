package io.cutpoint.internal.export;

import static io.cutpoint.suite.Data.cells;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.cutpoint.BinOptions;
import io.cutpoint.Binning;
import io.cutpoint.Cutpoint;
import io.cutpoint.Dataset;
import io.cutpoint.Model;
import io.cutpoint.ScanMode;
import io.cutpoint.internal.dialect.Dialect;
import io.cutpoint.suite.Data;
import io.cutpoint.testing.SameModels;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scans with plain SQL, and compares each model with the one from the same rows read into Java. */
abstract class ScanContract extends DialectContract {
  /** So few cells make the grid coarse, and its windows too, on a small table. */
  private static final BinOptions COARSE =
      BinOptions.fromJson("{\"cells\": 64, \"weight\": \"w\", \"max_n_prebins\": 10}");

  private static final List<String> NAMES = List.of("a", "A", "a ", "á", "it's", "", "?", "\\");
  private static final List<String> TARGETS = List.of("bad", "state", "loss");

  private final List<String> statements = new ArrayList<>();

  ScanContract(Dialect dialect) {
    super(dialect);
  }

  @BeforeAll
  void loadMixed() throws SQLException {
    boolean hasNaN = !dialect.label().equals("mysql");
    List<Double> odd =
        new ArrayList<>(
            List.of(0.0, -0.0, Double.MIN_NORMAL / 4, 1e-200, -1e300, 1e300, -999.0, -999.01));
    odd.addAll(
        hasNaN
            ? List.of(Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY)
            : List.of());
    Data rows =
        Data.generate(
            700,
            5,
            (id, random) -> {
              double z = random.nextGaussian();
              int name = random.nextInt(NAMES.size());
              Integer bad = id % 41 == 0 ? null : Data.outcome(z + name % 3 - 1.5, random);
              return cells(
                  id % 19 == 0
                      ? null
                      : id % 9 == 0 ? odd.get(random.nextInt(odd.size())) : z * 1000,
                  1e9 + z / 8,
                  (float) Math.exp(z),
                  Integer.MIN_VALUE + (id == 1 ? 0 : (int) (Math.abs(z) * 4e8)),
                  (1L << 53) + (long) (z * 1e5),
                  BigDecimal.valueOf((long) (z * 5000), 2),
                  NOON.toLocalDate().plusDays((long) (z * 200)),
                  NOON.minusYears(54).plusNanos(1000 * (long) (z * 1e13)),
                  id % 7 == 0 ? null : z > 0.3,
                  id % 13 == 0 ? null : NAMES.get(name),
                  id % 3,
                  id % 29 == 0 ? null : random.nextInt(7) / 2.0,
                  bad,
                  bad == null ? null : bad == 1 ? "bad" : id % 2 == 0 ? "BAD" : "bad ",
                  bad == null ? null : 1e9 + Math.rint(40 * (z + random.nextGaussian())) / 8);
            });
    String text = type("text");
    load(
        "mixed",
        "x double precision, narrow double precision, r %s, i integer, big bigint, cents numeric(12,2), opened date, seen %s, flag boolean, n %s, part integer, w double precision, bad integer, state %s, loss double precision"
            .formatted(type("real"), type("timestamp"), text, text),
        rows.rows());
  }

  @ParameterizedTest
  @ValueSource(strings = {"optimal", "quantile", "bucket"})
  void everyTypeGetsTheSameBins(String method) {
    Model model =
        assertSameFit(
            "bad", COARSE.with("method", method).with("special_codes", List.of(-999, "?")));

    assertThat(model.variables())
        .hasSize(11)
        .noneMatch(each -> each.status() == Binning.Status.FAILED);
    assertThat(model.variable("n").bins().stream().flatMap(bin -> bin.categories().stream()))
        .containsAll(NAMES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pseudo_quantile", "winsor"})
  void hpbinsBucketsAreTheSame(String method) {
    assertSameFit(
        null,
        BinOptions.NONE
            .with("cells", 64)
            .with("method", method)
            .with("columns", List.of("narrow", "r", "cents", "seen")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "state {\"event\": \"bad\", \"robust\": true, \"weight_type\": \"sampling\"}",
        "part {\"event\": [0, 2]}",
        "state {\"target_type\": \"multiclass\"}",
        "loss {\"target_type\": \"continuous\", \"outlier_detector\": \"yquantile\"}",
        "bad {\"outlier_detector\": \"range\"}",
        "bad {\"stable_by\": \"part\", \"missing_bin\": \"nearest\"}",
        "bad {\"pairs\": [[\"x\", \"n\"]], \"special_codes\": [-999, \"?\"]}",
        "bad {\"per_column\": {\"x\": {\"dtype\": \"categorical\", \"max_categories\": 20}, \"cents\": {\"dtype\": \"categorical\"}}}"
      })
  void everyTargetAndOptionGetsTheSameBins(String call) {
    String[] parts = call.split(" ", 2);
    String options =
        parts[1].replaceFirst(
            "\\{", "{\"cells\": 64, \"weight\": \"w\", \"columns\": [\"x\", \"cents\", \"n\"], ");

    assertSameFit(parts[0], BinOptions.fromJson(options));
  }

  @Test
  void scorecardsAndRecountsAreTheSame() {
    BinOptions options =
        COARSE
            .with("exclude", TARGETS)
            .with("special_codes", List.of(-999))
            .with("special_bin", "nearest")
            .with("cat_unknown", 0.5)
            .with("cat_cutoff", 0.115);
    Model bins = streamed().fit("bad", options.with("pairs", List.of(List.of("opened", "flag"))));
    BinOptions chosen =
        BinOptions.NONE.with("variables", List.of("x", "n", "seen", "flag", "opened_x_flag"));

    Model card = assertSame(rows -> rows.scorecard(bins, "bad", chosen));
    assertSame(rows -> rows.recount(card, "state", BinOptions.NONE.with("event", "BAD")));
    assertSame(rows -> rows.recount(bins, null));
    assertThat(assertSame(rows -> rows.build("bad", options)).terms()).hasSizeGreaterThan(1);
  }

  @Test
  void badTargetsAndWeightsAreRefusedInTheSameWords() {
    for (Consumer<Dataset> call :
        List.<Consumer<Dataset>>of(
            rows -> rows.fit("state", BinOptions.NONE.with("columns", List.of("x"))),
            rows -> rows.fit("state", BinOptions.NONE.with("target_type", "continuous")),
            rows -> rows.fit("bad", BinOptions.NONE.with("event", "yes")),
            rows -> rows.fit("bad", BinOptions.NONE.with("weight", "opened")),
            rows -> rows.fit("bad", BinOptions.NONE.with("weight", "i")))) {
      String expected =
          catchThrowable(() -> call.accept(streamed()))
              .getMessage()
              .replaceAll("-\\d+|\"(?i:bad ?)\"", "");

      assertThat(
              catchThrowable(() -> call.accept(pushed()))
                  .getMessage()
                  .replaceAll("-\\d+|\"(?i:bad ?)\"", ""))
          .isEqualTo(expected);
    }
  }

  private Model assertSameFit(String target, BinOptions options) {
    BinOptions all =
        options.toJson().contains("\"columns\"") ? options : options.with("exclude", TARGETS);
    return assertSame(rows -> rows.fit(target, all));
  }

  private Model assertSame(Function<Dataset, Model> job) {
    statements.clear();
    Model model = job.apply(pushed());

    SameModels.assertSame(model, job.apply(streamed()));
    assertThat(statements)
        .filteredOn(sql -> sql.contains("mixed") || sql.contains("MIXED"))
        .allMatch(sql -> sql.matches("(?s).*(COUNT\\(|MAX\\(|1 = 0).*"));
    return model;
  }

  private Dataset pushed() {
    return Cutpoint.on(connection).table("mixed").scan(ScanMode.SQL).explain(statements::add);
  }

  private Dataset streamed() {
    return Cutpoint.on(connection).table("mixed").scan(ScanMode.STREAM);
  }
}
