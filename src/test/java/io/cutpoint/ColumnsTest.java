package io.cutpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cutpoint.internal.options.Option;
import io.cutpoint.suite.Data;
import io.cutpoint.suite.JdbcEngine;
import io.cutpoint.testing.H2Databases;
import io.cutpoint.testing.SameModels;
import java.io.StringWriter;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Fits and scores over arrays, against the same rows in a database and against single rows. */
class ColumnsTest {
  private static final int ROWS = 20_000;
  private static final List<String> HOUSING = List.of("own", "rent", "=1+1");
  private static final Random RANDOM = new Random(8);
  private static final double[] INCOME =
      RANDOM.ints(ROWS, 0, 100).mapToDouble(x -> x == 0 ? Double.NaN : x).toArray();
  private static final int[] AGE = RANDOM.ints(ROWS, 18, 80).toArray();
  private static final int[] CODES = RANDOM.ints(ROWS, -1, 3).toArray();
  private static final double[] DAYS = RANDOM.ints(ROWS, 20_000, 20_300).asDoubleStream().toArray();
  private static final float[] RATIO = new float[ROWS];
  private static final boolean[] BAD = new boolean[ROWS];

  static {
    for (int i = 0; i < ROWS; i++) {
      RATIO[i] = RANDOM.nextInt(50) / 100f;
      BAD[i] =
          RANDOM.nextDouble()
              < (INCOME[i] > 40 ? 0.05 : 0.2)
                  + RATIO[i] / 4
                  + (CODES[i] == 1 ? 0.1 : 0)
                  + AGE[i] / 500.0;
    }
  }

  private static final Columns LOANS =
      Columns.NONE
          .with("INCOME", INCOME)
          .with("AGE", AGE)
          .withCategories("HOUSING", CODES, HOUSING)
          .withDates("OPENED", DAYS)
          .with("RATIO", RATIO)
          .with("BAD", BAD);

  @Test
  void arraysGiveTheModelOfATable() {
    try (JdbcEngine db = H2Databases.empty()) {
      Data.generate(
              ROWS,
              0,
              (i, unused) ->
                  Data.cells(
                      Double.isNaN(INCOME[i]) ? null : INCOME[i],
                      AGE[i],
                      housing(i),
                      LocalDate.ofEpochDay((long) DAYS[i]),
                      RATIO[i],
                      BAD[i]))
          .into(
              db,
              "loans",
              "income DOUBLE, age INT, housing TEXT, opened DATE, ratio REAL, bad BOOLEAN");

      SameModels.assertSame(
          LOANS.dataset().build("bad"), Cutpoint.on(db.connection()).table("loans").build("bad"));
    }
  }

  @Test
  void manyRowsScoreAsEachDoesAlone() {
    BinOptions options =
        BinOptions.NONE
            .with(BinOption.PAIRS, List.of(List.of("age", "housing")))
            .with(BinOption.EXCLUDE, List.of("opened"));
    Model card = LOANS.dataset().scorecard(LOANS.dataset().fit("bad", options), "bad");

    Columns scored =
        card.score(
            LOANS,
            BinOptions.NONE.with(
                BinOption.OUTPUTS, List.of("label", "score", "probability", "reasons")));

    double[] scores = scored.numbers("score");
    double[] probabilities = scored.numbers("probability");
    String[] labels = scored.texts("housing_label");
    List<String[]> reasons =
        Stream.of(1, 2, 3).map(rank -> scored.texts("reason_" + rank)).toList();
    for (int i = 0; i < ROWS; i += 7) {
      int row = i;
      Map<String, Object> values =
          new HashMap<>(Map.of("income", INCOME[i], "age", AGE[i], "ratio", RATIO[i]));
      values.put("housing", housing(i));
      Score alone = card.score(values);
      assertThat(scores[i]).isEqualTo(alone.points());
      assertThat(probabilities[i]).isEqualTo(alone.probability());
      assertThat(labels[i]).isEqualTo(alone.bins().get("HOUSING").label());
      assertThat(reasons.stream().map(ranked -> ranked[row]).filter(Objects::nonNull))
          .isEqualTo(alone.reasons().stream().limit(3).toList());
    }
    StringWriter csv = new StringWriter();
    DataFile.writeCsv(card.pointsTable(), csv);
    assertThat(csv.toString()).startsWith("variable,bin,kind").doesNotContain(",=1+1");
  }

  @Test
  void aHoldoutDividesTheRowsWhateverTheirOrder() {
    Model card = LOANS.dataset().development(0.25).build("bad");
    Validation test = LOANS.dataset().heldOut(0.25).validate(card, "bad");
    double developed = card.variable("age").bins().stream().mapToDouble(Bin::count).sum();

    assertThat(test.statistic("n").orElseThrow())
        .isBetween(4700.0, 5300.0)
        .isEqualTo(ROWS - developed);
    assertThat(test.statistic("gini").orElseThrow()).isGreaterThan(0.2);
    Function<IntUnaryOperator, Model> heldOut =
        order ->
            Columns.NONE
                .with("age", IntStream.range(0, ROWS).map(order).map(i -> AGE[i]).toArray())
                .dataset()
                .heldOut(0.25)
                .fit(null);
    assertThat(heldOut.apply(i -> ROWS - 1 - i)).isEqualTo(heldOut.apply(i -> i));
  }

  @Test
  void mistakesAreNamed() {
    Model card = LOANS.dataset().build("bad");

    assertThatThrownBy(() -> LOANS.with("short", new long[2]))
        .hasMessageContaining("has 2 values and the others 20000");
    assertThatThrownBy(() -> LOANS.with("AGE", AGE)).hasMessageContaining("already");
    assertThatThrownBy(() -> LOANS.withCategories("c", AGE, HOUSING))
        .hasMessageContaining("past its 3 categories");
    assertThatThrownBy(() -> card.score(Columns.NONE.with("age", AGE), BinOptions.NONE))
        .hasMessageContaining("no column \"INCOME\"");
    assertThatThrownBy(() -> LOANS.dataset().heldOut(1)).hasMessageContaining("below 1");
    assertThatThrownBy(() -> LOANS.dataset().heldOut(0.5).heldOut(0.5))
        .hasMessageContaining("one share");
    assertThatThrownBy(
            () ->
                LOANS
                    .dataset()
                    .validate(card, "bad", BinOptions.NONE.with(BinOption.PERIOD, "year")))
        .hasMessageContaining("name it in \"by\"");
    assertThatThrownBy(() -> card.toPmml(BinOptions.NONE.with(BinOption.BY, "age"), note -> {}))
        .hasMessageContaining("no effect");
  }

  @Test
  void everyTypedOptionIsAnOption() throws IllegalAccessException {
    List<String> known = Stream.of(Option.values()).map(Option::key).toList();
    for (java.lang.reflect.Field constant : BinOption.class.getFields()) {
      assertThat(((BinOption<?>) constant.get(null)).name())
          .isIn(known)
          .isEqualToIgnoringCase(constant.getName());
    }
  }

  private static String housing(int row) {
    return CODES[row] < 0 ? null : HOUSING.get(CODES[row]);
  }
}
