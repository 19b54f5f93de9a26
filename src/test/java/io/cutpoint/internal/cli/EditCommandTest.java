package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.LOANS;
import static io.cutpoint.internal.cli.Run.cutpoint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.cutpoint.Bin;
import io.cutpoint.Binning;
import io.cutpoint.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditCommandTest {
  @TempDir Path folder;
  private Path card;
  private Path out;

  @BeforeEach
  void build() {
    card = folder.resolve("card.json");
    out = folder.resolve("edited.json");
    cutpoint("build", LOANS, "--target", "defaulted", "--options", "{\"pdo\": 40}", "--out", card)
        .ok();
  }

  private Run edit(String edits, Object... more) throws IOException {
    Path list = Files.writeString(folder.resolve("edits.json"), edits);
    return cutpoint(
        Stream.concat(Stream.of("edit", card, "--apply", list, "--out", out), Stream.of(more))
            .toArray());
  }

  private Model edited() throws IOException {
    return Model.fromJson(Files.readString(out));
  }

  @Test
  void withoutDataASplitWaitsForItsCounts() throws IOException {
    Run run = edit("[{\"variable\": \"income\", \"split\": 99999}]");

    assertThat(run.code()).isZero();
    assertThat(run.err()).contains("cannot score until", "stale");
    assertThat(cutpoint("score", out, LOANS).failure(1)).contains("stale");
  }

  @Test
  void withDataTheBinsAreCountedAndTheScorecardCanBeRefitted() throws IOException {
    edit(
            "[{\"variable\": \"income\", \"split\": 99999}, {\"variable\": \"age\", \"drop\": true}, {\"refit\": \"scorecard\"}, {\"variable\": \"amount\", \"split\": 9000}, {\"variable\": \"amount\", \"drop\": false}, {\"refit\": \"scorecard\"}]",
            LOANS)
        .ok();

    long rich =
        Files.readAllLines(Path.of(LOANS)).stream()
            .skip(1)
            .map(line -> line.split(",", -1)[3])
            .filter(income -> !income.isEmpty() && Double.parseDouble(income) >= 99999)
            .count();
    assertThat(edited().variable("income").binOf(1e9).count()).isEqualTo((double) rich);
    assertThat(edited().variables())
        .extracting(Binning::name)
        .contains("amount")
        .doesNotContain("age");
    assertThat(oddsInPoints())
        .allSatisfy(difference -> assertThat(difference).isCloseTo(0, within(1e-3)));
  }

  @Test
  void aDroppedVariableStaysOutWhenTheCardIsBuiltAgain() throws IOException {
    edit("[{\"variable\": \"income\", \"drop\": true, \"note\": \"not allowed\"}]").ok();
    for (int again = 0; again < 2; again++) {
      card = Files.move(out, folder.resolve("card" + again + ".json"));
      assertThat(
              cutpoint("build", LOANS, "--target", "defaulted", "--model", card, "--out", out).ok())
          .contains("dropped by hand: not allowed");
    }
  }

  @Test
  void pointsSetByHandMoveTheProbabilityToo() throws IOException {
    Run run = edit("[{\"variable\": \"income\", \"bin\": 2, \"points\": 35}]", LOANS);

    assertThat(run.err()).contains("set by hand");
    assertThat(edited().variable("income").bins().get(1).points()).isEqualTo(35);
    assertThat(oddsInPoints())
        .allSatisfy(difference -> assertThat(difference).isCloseTo(0, within(1e-3)));
    assertThat(cutpoint("validate", out, LOANS, "--target", "defaulted").ok())
        .contains("development");
  }

  @Test
  void neutralValuesGetThePointsOfAWoeOfZero() throws IOException {
    edit(
            "[{\"variable\": \"income\", \"missing\": true, \"to\": \"neutral\"}, {\"refit\": \"scorecard\"}]",
            LOANS)
        .ok();

    Bin other = edited().variable("housing").binOf("never seen");
    assertThat(other.woe()).isZero();
    assertThat(edited().variable("income").binOf(null).points())
        .isCloseTo(other.points(), within(1e-9));
  }

  @Test
  void theReportShowsTheTrailAsText() throws IOException {
    String edits =
        "[{\"variable\": \"income\", \"merge\": [0, 1], \"note\": \"<b>few</b>\"}, {\"variable\": \"age\", \"split\": 33.3}";
    edit(edits + "]").ok();
    assertThat(cutpoint("report", out).ok())
        .contains("&lt;b&gt;few&lt;/b&gt;", "points stale", "not counted since");

    edit(edits + ", {\"refit\": \"scorecard\"}]", LOANS).ok();
    assertThat(cutpoint("report", out).ok())
        .contains("Edits by hand", "at 33.3", "Fitted the scorecard")
        .doesNotContain("points stale", "<b>few");
  }

  @Test
  void countingOtherRowsThanThoseOfTheFitIsNoted() throws IOException {
    assertThat(edit("[]", LOANS).err()).doesNotContain("--holdout");
    assertThat(edit("[]", LOANS, "--holdout", "0.5").err())
        .contains("the model had 5000 rows", "--holdout");
  }

  @Test
  void aBadEditChangesNothing() throws IOException {
    out = card;
    String before = Files.readString(card);

    assertThat(
            edit(
                    "[{\"variable\": \"age\", \"merge\": [1, 2]}, {\"refit\": \"scorecard\"}, {\"variable\": \"age\", \"merge\": [1, 99]}]",
                    LOANS)
                .failure(1))
        .contains("edit 3 (\"age\")");
    assertThat(card).hasContent(before);
  }

  @Test
  void theEventFlagCanBeRepeated() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("states.csv"),
            "x,state\n" + "1,paid\n1,Late\n1,paid\n2,lost\n2,late\n2,paid\n".repeat(20));
    cutpoint("fit", file, "--target", "state", "--event", "late", "--event", "lost", "--out", out)
        .ok();

    assertThat(edited().variable().bins()).extracting(Bin::events).containsExactly(20.0, 40.0, 0.0);
    assertThat(cutpoint("validate", out, file, "--target", "state").ok()).contains("x");
  }

  /** For each row, its score less the one that its probability stands for at a PDO of 40. */
  private List<Double> oddsInPoints() {
    List<List<String>> rows = cutpoint("score", out, LOANS).rows();
    int score = rows.get(0).indexOf("score");
    int probability = rows.get(0).indexOf("probability");
    return rows.stream()
        .skip(1)
        .map(
            row -> {
              double odds = 1 / Double.parseDouble(row.get(probability)) - 1;
              return Double.parseDouble(row.get(score))
                  - 600
                  - 40 * Math.log(odds / 50) / Math.log(2);
            })
        .toList();
  }
}
