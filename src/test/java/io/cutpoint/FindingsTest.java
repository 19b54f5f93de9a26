package io.cutpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.cutpoint.internal.model.FindingCode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FindingsTest {
  private static final Random RANDOM = new Random(2);
  private static final int[] X = RANDOM.ints(3000, 0, 100).toArray();
  private static final int[] Y =
      Arrays.stream(X).map(x -> RANDOM.nextInt(300) < x + 20 ? 1 : 0).toArray();
  private static final Dataset ROWS =
      Columns.NONE
          .with("id", IntStream.range(0, 3000).toArray())
          .with("x", X)
          .with("twin", X)
          .with("leak", Y)
          .with("one", new int[3000])
          .with("noise", RANDOM.ints(3000, 0, 9).toArray())
          .with("y", Y)
          .dataset();

  @Test
  void aDoubtIsAProblemOnlyWhileItsColumnIsInTheModel() {
    assertThat(ROWS.fit("y").findings())
        .extracting(Finding::variable, Finding::code, Finding::severity)
        .contains(
            tuple("leak", "leak", Finding.Severity.PROBLEM),
            tuple("id", "skipped", Finding.Severity.NOTE));
    assertThat(ROWS.build("y").findings())
        .allMatch(finding -> finding.severity() == Finding.Severity.NOTE)
        .extracting(Finding::variable, Finding::code)
        .contains(tuple("leak", "leak"), tuple("twin", "left_out"), tuple("noise", "chance"))
        .doesNotHaveDuplicates();
  }

  @Test
  void aTermsFindingIsListedOnce() {
    assertThat(plainCard().findings())
        .filteredOn(finding -> "twin".equals(finding.variable()))
        .extracting(Finding::code)
        .containsOnlyOnce("collinearity")
        .doesNotHaveDuplicates();
  }

  @Test
  void aRewordedMessageChangesNothing() {
    Model dropped = ROWS.fit("y").edit("[{\"variable\": \"twin\", \"drop\": true}]");
    Model reworded =
        Model.fromJson(
            dropped
                .toJson()
                .replace("\"leak: ", "\"zu gut: ")
                .replace("\"it was dropped by hand", "\"weg"));

    assertThat(reworded.toJson()).contains("zu gut", "weg");
    assertThat(codes(reworded))
        .isEqualTo(codes(dropped))
        .contains("leak leak", "twin dropped_by_hand");
    assertThat(
            ROWS.scorecard(reworded, "y", BinOptions.NONE.with(BinOption.ROBUST, true)).variables())
        .extracting(Binning::name)
        .containsExactly("x");
  }

  @Test
  void aModelWithoutCodesGetsThemAndKeepsItsBytes() {
    Model edited =
        plainCard()
            .edit(
                "[{\"variable\": \"twin\", \"drop\": true}, {\"variable\": \"x\", \"split\": 1}]");
    Model ignoring =
        ROWS.fit(
            "y", BinOptions.NONE.with(BinOption.METHOD, "quantile").with(BinOption.MAX_N_BINS, 3));
    for (Model model : List.of(ROWS.fit("y"), ROWS.build("y"), plainCard(), edited, ignoring)) {
      String asReleased =
          model.toJson().replaceAll(",\"warning_codes\":\\[[^]]*]|,\"reason_code\":\"\\w+\"", "");
      Model opened = Model.fromJson(asReleased);

      assertThat(asReleased).isNotEqualTo(model.toJson()).isEqualTo(opened.toJson());
      assertThat(opened.findings()).isEqualTo(model.findings());
    }
  }

  @Test
  void theManualListsEveryCodeWithItsSeverity() {
    for (FindingCode code : FindingCode.values()) {
      String severity = code.finding(null, null, "").severity().name().toLowerCase(Locale.ROOT);
      assertThat(Path.of("docs/findings.md"))
          .content()
          .contains("| `" + code.label() + "` | " + severity + " |");
    }
  }

  private static Model plainCard() {
    return ROWS.scorecard(
        ROWS.fit("y"), "y", BinOptions.NONE.with(BinOption.EXCLUDE, List.of("leak")));
  }

  private static List<String> codes(Model model) {
    return model.findings().stream().map(each -> each.variable() + " " + each.code()).toList();
  }
}
