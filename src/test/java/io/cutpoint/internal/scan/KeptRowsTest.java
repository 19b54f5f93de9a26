package io.cutpoint.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.Model;
import io.cutpoint.internal.binning.table.TableJob;
import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.function.Aggregation;
import io.cutpoint.internal.function.Call;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.json.ModelReader;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scorecard.ScorecardJob;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.testing.SameModels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A scorecard from binned rows in memory, against one that scans for every pass. */
@Tag("slow")
class KeptRowsTest {
  private static final int ROWS = 120_000;
  private static final int VARIABLES = 12;
  private static final Map<String, Column> TABLE = new LinkedHashMap<>();
  private static final List<RelationColumn> COLUMNS = new ArrayList<>();

  private int scans;

  @BeforeAll
  static void generate() {
    Random random = new Random(11);
    String[] y = new String[ROWS];
    Arrays.setAll(y, row -> row % 97 == 0 ? null : random.nextInt(4) == 0 ? "bad" : "good");
    TABLE.put("y", Column.ofTexts(y));
    TABLE.put(
        "w",
        Column.ofNumbers(
            ValueType.NUMBER,
            random.ints(ROWS, 0, 4).mapToDouble(halves -> halves / 2.0).toArray()));
    for (int i = 0; i < VARIABLES; i++) {
      double[] x = new double[ROWS];
      double lift = i % 4 / 8.0;
      Arrays.setAll(
          x,
          row ->
              random.nextInt(30) == 0
                  ? Double.NaN
                  : Math.rint(3 * (random.nextGaussian() + ("bad".equals(y[row]) ? lift : 0))));
      TABLE.put("x" + i, Column.ofNumbers(ValueType.NUMBER, x));
    }
    TABLE.forEach((name, column) -> COLUMNS.add(new RelationColumn(name, column.type(), "")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oneScanGivesTheCardOfMany(boolean isRobust) {
    String options = "{\"event\": \"bad\", \"weight\": \"w\", \"robust\": " + isRobust + "}";
    BinModel bins =
        run(
            new TableJob(COLUMNS, "y", Options.parse(options, Stage.ofTableFit())),
            new Resources(2, 0));
    Function<Resources, Model> card =
        resources ->
            Model.fromJson(
                ModelWriter.write(
                    run(
                        new ScorecardJob(
                            COLUMNS, bins, "y", Options.parse(options, Stage.ofScorecard())),
                        resources)));

    Model scanned = card.apply(new Resources(1, 0));
    int many = scans;
    SameModels.assertSame(card.apply(new Resources(3, 1 << 24)), scanned);
    assertThat(scans).isEqualTo(1);
    SameModels.assertSame(card.apply(new Resources(3, 1 << 20)), scanned);
    assertThat(scans).isEqualTo(many + 1).isGreaterThan(4);
  }

  @Test
  void theInformationOfBinsIsTheSumOverRows() {
    BinModel bins =
        run(
            new TableJob(
                COLUMNS,
                "y",
                Options.parse(
                    "{\"event\": \"bad\", \"exclude\": [\"w\"], \"method\": \"quantile\", \"bins\": 4, \"special_codes\": [99]}",
                    Stage.ofTableFit())),
            new Resources(1, 0));
    List<Scorer> scorers = bins.variables().stream().map(Scorer::new).toList();
    int terms =
        1 + bins.variables().stream().mapToInt(variable -> variable.outcomes().size()).sum();
    List<Column> xs =
        bins.variables().stream()
            .map(
                variable ->
                    Column.ofNumbers(
                        ValueType.NUMBER, TABLE.get(variable.name()).numbers().clone()))
            .toList();
    // Bins that the fit left empty get rows in the middle of a block.
    xs.get(3).numbers()[50_001] = 99;
    xs.get(7).numbers()[110_001] = 99;
    LikelihoodScan pass =
        new LikelihoodRequest(
                bins.variables(),
                Response.binary(new Event(List.of("bad"))),
                true,
                new double[terms],
                false)
            .start();

    Rows all = new Rows(ROWS, xs, TABLE.get("y"), null);
    for (int from = 0; from < ROWS; from += 2000) {
      pass.add(all.select(IntStream.range(from, from + 2000).toArray()));
    }

    double[][] expected = new double[terms][];
    Arrays.setAll(expected, term -> new double[term + 1]);
    int[] hits = new int[VARIABLES + 1];
    for (int row = 0; row < ROWS; row++) {
      for (int i = 0, first = 1;
          i < VARIABLES;
          first += bins.variables().get(i++).partition().parts().size()) {
        hits[i + 1] = first + scorers.get(i).binOf(xs.get(i), row).position();
      }
      for (int i = 0; i <= VARIABLES && !TABLE.get("y").isMissing(row); i++) {
        for (int j = 0; j <= i; j++) {
          expected[hits[i]][hits[j]] += 0.25;
        }
      }
    }
    assertThat(information(pass, terms)).isDeepEqualTo(expected);
  }

  @Test
  void variablesWithHundredsOfBinsAreCrossedToo() {
    Column values =
        Column.ofNumbers(
            ValueType.NUMBER, IntStream.range(0, 600).mapToDouble(row -> row % 300).toArray());
    Column y =
        Column.ofNumbers(
            ValueType.NUMBER, IntStream.range(0, 600).mapToDouble(row -> row % 7 % 2).toArray());
    Aggregation fit = new Call(Call.Kind.FIT, "{\"method\": \"bucket\", \"bins\": 300}").start();
    fit.add(Rows.of(600, values, y, null));
    Variable wide = ModelReader.read(fit.model()).only();
    LikelihoodScan pass =
        new LikelihoodRequest(
                List.of(wide, wide), Response.binary(null), true, new double[603], false)
            .start();

    pass.add(new Rows(600, List.of(values, values), y, null));

    double[][] information = information(pass, 603);
    for (int bin = 0; bin < 300; bin++) {
      double[] expected = new double[301];
      expected[bin] = 0.5;
      assertThat(Arrays.copyOfRange(information[302 + bin], 1, 302)).isEqualTo(expected);
    }
  }

  private static double[][] information(LikelihoodScan pass, int columns) {
    return IntStream.range(0, columns)
        .mapToObj(
            i ->
                IntStream.rangeClosed(0, i)
                    .mapToDouble(j -> pass.derivatives().information(i, j))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** Each pass goes through two workers' states, as in a database. */
  private BinModel run(Job job, Resources resources) {
    scans = 0;
    return JobRunner.<RuntimeException>run(
        job,
        resources,
        passes -> {
          scans++;
          for (JobRunner.Pass pass : passes) {
            Rows all =
                new Rows(
                    ROWS,
                    pass.columns().stream().map(TABLE::get).toList(),
                    TABLE.get("y"),
                    TABLE.get("w"));
            PassScan leader = new PassScan(pass.plan());
            PassScan worker = new PassScan(pass.plan());
            for (int from = 0; from < ROWS; from += 30_000) {
              (from % 60_000 == 0 ? leader : worker)
                  .add(all.select(IntStream.range(from, from + 30_000).toArray()));
            }
            leader.merge(worker.state());
            pass.complete(leader.state());
          }
        });
  }

  @Test
  void neitherTheOrderOfRowsNorTheThreadsShowInASum() {
    Options options =
        Options.parse("{\"event\": \"bad\", \"exclude\": [\"w\"]}", Stage.ofTableFit());
    List<Variable> variables =
        run(new TableJob(COLUMNS, "y", options), new Resources(1, 0)).variables();
    Response response = Response.binary(new Event(List.of("bad")));
    Rows all =
        new Rows(
            ROWS,
            variables.stream().map(each -> TABLE.get(each.name())).toList(),
            TABLE.get("y"),
            TABLE.get("w"));
    List<Integer> order = new ArrayList<>(IntStream.range(0, ROWS).boxed().toList());
    List<byte[]> sums = new ArrayList<>();

    for (int threads : List.of(1, 3)) {
      Collections.shuffle(order, new Random(threads));
      KeptRows kept = new KeepRequest(variables, response, 1 << 24).start();
      for (int from = 0; from < ROWS; from += 1000 * threads) {
        kept.add(
            all.select(
                order.subList(from, from + 1000 * threads).stream()
                    .mapToInt(row -> row)
                    .toArray()));
      }
      kept.sort(threads);
      double[] coefficients = new Random(1).doubles(VARIABLES + 1).toArray();
      LikelihoodScan pass =
          new LikelihoodRequest(variables, response, false, coefficients, false).start();
      kept.replay(IntStream.range(0, VARIABLES).boxed().toList(), 0, 1, pass);
      sums.add(pass.state());
    }

    assertThat(sums.get(0)).isEqualTo(sums.get(1));
  }
}
