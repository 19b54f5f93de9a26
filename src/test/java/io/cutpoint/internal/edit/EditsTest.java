package io.cutpoint.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cutpoint.CutpointException;
import io.cutpoint.Model;
import io.cutpoint.internal.binning.Fitter;
import io.cutpoint.internal.binning.Recount;
import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.model.json.ModelReader;
import io.cutpoint.internal.model.json.ModelWriter;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scan.CountScan;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Distribution;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.testing.HandBins;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditsTest {
  private static Model fitted(HandBins hand) {
    return Model.fromJson(
        ModelWriter.write(
            BinModel.of(
                Fitter.fit(
                    sketch(hand, Options.parse(hand.options(), Stage.SKETCH, Stage.FIT)),
                    Options.parse(hand.options(), Stage.SKETCH, Stage.FIT)))));
  }

  private static Rows rows(HandBins hand) {
    List<Object[]> rows = hand.rows().rows();
    Column x =
        hand.value(0) instanceof String
            ? Column.ofTexts(rows.stream().map(row -> (String) row[1]).toArray(String[]::new))
            : Column.ofNumbers(
                ValueType.NUMBER,
                rows.stream()
                    .mapToDouble(row -> row[1] == null ? Double.NaN : (int) row[1])
                    .toArray());
    return Rows.of(
        rows.size(),
        x,
        Column.ofNumbers(
            ValueType.NUMBER, rows.stream().mapToDouble(row -> (int) row[2]).toArray()),
        null);
  }

  private static ColumnSketch sketch(HandBins hand, Options options) {
    ColumnSketch sketch = new ColumnSketch(options);
    sketch.add(rows(hand));
    return sketch;
  }

  private static Variable recounted(Model model, HandBins hand) {
    CountScan scan = new CountScan(Scorer.forCounting(ModelReader.read(model.toJson()).only()));
    scan.add(rows(hand));
    return Recount.of(scan);
  }

  @Test
  void anySequenceOfEditsGivesTheBinsThatSetsOfValuesGive() {
    int countedAtOnce = 0;
    for (int seed = 0; seed < 600; seed++) {
      HandBins hand = new HandBins(seed % 2 == 0, seed);
      Model model = fitted(hand);
      String edits = hand.edit(1 + seed / 2 % 15);
      Model edited = model.edit(edits);
      Variable counted = recounted(edited, hand);
      Scorer scorer = new Scorer(counted);

      assertThat(Model.fromJson(edited.toJson()).toJson()).as(edits).isEqualTo(edited.toJson());
      assertThat(counted.bins()).as(edits).hasSameSizeAs(hand.bins());
      for (Set<Integer> values : hand.bins()) {
        for (int v : values) {
          ModelBin bin = scorer.binOf(hand.value(v));
          assertThat(Math.max(0, bin.index())).as(edits).isEqualTo(hand.numberOf(v));
          assertThat(bin.tally())
              .as(edits)
              .isEqualTo(
                  new Tally(
                      values.stream().mapToInt(HandBins::nonEvents).sum(),
                      values.stream().mapToInt(HandBins::events).sum(),
                      0));
        }
      }
      ColumnSketch sketch = sketch(hand, Recount.sketchOptions(counted));
      assertThat(Recount.estimated(counted, sketch, new Distribution(sketch)).bins())
          .isEqualTo(counted.bins());
      Variable atOnce = ModelReader.read(edited.toJson()).only();
      if (atOnce.isCounted()) {
        countedAtOnce++;
        assertThat(atOnce.bins()).as(edits).isEqualTo(counted.bins());
      }
    }
    assertThat(countedAtOnce).isGreaterThan(10);
  }

  @Test
  void aGroupCanTakeInTheOtherBinAndGiveItBack() {
    HandBins hand = new HandBins(true, 0);
    Model joined = fitted(hand).edit("[{\"merge\": [3, 1]}]");
    assertThat(joined.variable().binOf("never seen").label()).endsWith("c9} + Other");
    assertThat(joined.variable().binOf("c25").index()).isEqualTo(1);

    Variable parted =
        recounted(
            joined.edit(
                "[{\"categories\": [\"c25\"], \"to\": 1}, {\"other\": true, \"to\": \"own\"}]"),
            hand);
    assertThat(
            Stream.of("c25", "c26", "never seen")
                .map(name -> new Scorer(parted).binOf(name).index()))
        .containsExactly(1, 3, 3);
  }

  @Test
  void replacingAllBinsFreesTheirJoinedPartsAndSetsTheConstraints() {
    HandBins hand = new HandBins(false, 0);
    Model optimal = Model.fromJson(fitted(hand).toJson().replace("\"fixed\"", "\"optimal\""));
    Variable cut =
        recounted(
            optimal.edit(
                "[{\"merge\": [0, 1]}, {\"splits\": [5, 1, 2], \"options\": {\"max_n_bins\": 3, \"monotonic_trend\": \"ascending\"}}]"),
            hand);

    assertThat(cut.bins())
        .extracting(ModelBin::label)
        .containsExactly("(-inf, 1)", "[1, 2)", "[2, 5)", "[5, inf)", "a", "b", "Missing");
    assertThat(cut.fit().trend()).isEqualTo("none");
    assertThat(cut.fit().warnings())
        .map(Warning::message)
        .containsExactly(
            "the event rates break the trend ascending",
            "there are more bins than max_n_bins 3",
            "bins 1, 2 have fewer rows than min_bin_size 0.05");

    Model mended =
        Model.fromJson(ModelWriter.write(BinModel.of(cut))).edit("[{\"merge\": [1, 2, 3, 4]}]");
    assertThat(mended.variable().warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      false | {"marge": [1, 2]}                | did you mean "merge"
      false | {"merge": [1, 3]}                | are no neighbours
      false | {"merge": [1, 1]}                | two or more different bins
      false | {"merge": [1, 2], "split": 5}    | one edit for each change
      false | {"split": 10}                    | a cut at 10 already
      false | {"split": "soon"}                | is not a number
      false | {"move": 11, "to": 12}           | the cuts are 10, 20
      false | {"move": 10, "to": 20}           | only move inside (-inf, 20)
      false | {"move": 10}                     | needs "to"
      false | {"categories": ["a"], "to": 1}   | is numerical
      false | {"bin": 1, "points": 3}          | has no points
      false | {"bin": 1, "to": 2}              | join ordinary bins with "merge"
      false | {"special": "c", "to": 1}        | no special bin "c"
      false | {"variable": "z", "split": 1}    | no variable "z"
      false | {"drop": true}                   | last variable
      false | {"refit": "scorecard"}           | needs rows
      false | {"note": "why"}                  | nothing to do
      false | 7                                | must be an object
      true  | {"split": 3}                     | is categorical
      true  | {"categories": ["C3"], "to": 2}  | no category "C3"
      true  | {"categories": ["c-1"], "to": 2} | is a special code
      true  | {"categories": ["c3"], "to": 0}  | from 1 up
      """)
  void aBadEditIsRefusedByItsPlace(boolean categorical, String edit, String cause) {
    Model model = fitted(new HandBins(categorical, 0));
    assertThatThrownBy(() -> model.edit("[{\"bin\": 0, \"to\": \"neutral\"}, " + edit + "]"))
        .isInstanceOf(CutpointException.class)
        .hasMessageStartingWith("edit 2")
        .hasMessageContaining(cause);
  }
}
