package io.cutpoint.internal.engine.pushdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.BinOptions;
import io.cutpoint.Cutpoint;
import io.cutpoint.Dataset;
import io.cutpoint.ScanMode;
import io.cutpoint.internal.engine.jdbc.Jobs;
import io.cutpoint.internal.engine.jdbc.Relation;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.ScanSettings;
import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.json.ModelReader;
import io.cutpoint.internal.scan.LikelihoodRequest;
import io.cutpoint.internal.scan.LikelihoodScan;
import io.cutpoint.internal.scan.Response;
import io.cutpoint.suite.Data;
import io.cutpoint.suite.JdbcEngine;
import io.cutpoint.suite.Row;
import io.cutpoint.testing.H2Databases;
import io.cutpoint.testing.PoissonFamily;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A regression's pass over counts with weights and an offset, by every way to scan, against SQL.
 */
class ResponseScanTest {
  @ParameterizedTest
  @CsvSource({"SQL, false", "SQL, true", "STREAM, false", "STREAM, true"})
  void everyWaySumsTheSameResponse(ScanMode way, boolean keepsRows) throws SQLException {
    try (JdbcEngine db = H2Databases.empty()) {
      Data.generate(
              900,
              4,
              (i, random) ->
                  Data.cells(
                      random.nextInt(9),
                      i % 50 == 0 ? null : random.nextInt(5),
                      random.nextInt(3),
                      random.nextInt(4) / 4.0))
          .into(db, "claims", "x INT, y INT, w INT, o DOUBLE");
      Dataset claims = Cutpoint.on(db.connection()).table("claims");
      String options = "{\"columns\": [\"x\"], \"method\": \"fixed\", \"user_splits\": [4]}";
      Variable x = ModelReader.read(claims.fit(null, BinOptions.fromJson(options)).toJson()).only();
      Response response = new Response(new PoissonFamily(), null, true);
      List<LikelihoodScan> answers = Collections.synchronizedList(new ArrayList<>());
      Task<?> pass =
          new Task<>(
              List.of("X", "O"),
              new LikelihoodRequest(
                  List.of(x), response, true, new double[] {0.1, 0, 0.5, 0}, false),
              answers::add);

      // Rows are kept only for a task that has its scan to itself.
      Jobs.run(
          db.connection(),
          open -> Relation.find(open, "claims"),
          columns -> new Asking(keepsRows ? List.of(pass) : List.of(pass, pass), answers),
          ScanSettings.USUAL.with(way));

      Row expected =
          db.row(
              """
          SELECT SUM(w * (y * linear - EXP(linear))) AS likelihood, SUM(w) AS weight,
            SUM(CASE WHEN x >= 4 THEN w * EXP(linear) END) AS information
          FROM (SELECT *, 0.1 + o + CASE WHEN x >= 4 THEN 0.5 ELSE 0 END AS linear FROM claims WHERE y IS NOT NULL)""");
      LikelihoodScan found = answers.get(0);
      assertThat(found.total().labelled()).isEqualTo(expected.number("weight"));
      assertThat(found.derivatives().logLikelihood())
          .isCloseTo(expected.number("likelihood"), within(1e-9));
      assertThat(found.derivatives().information(2, 2))
          .isCloseTo(expected.number("information"), within(1e-9));
    }
  }

  private record Asking(List<Task<?>> asked, List<LikelihoodScan> answers) implements Job {
    @Override
    public String target() {
      return "Y";
    }

    @Override
    public String weight() {
      return "W";
    }

    @Override
    public List<Task<?>> tasks() {
      return answers.isEmpty() ? asked : List.of();
    }

    @Override
    public BinModel result() {
      return null;
    }
  }
}
