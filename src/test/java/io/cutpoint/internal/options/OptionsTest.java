package io.cutpoint.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.function.Call;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"bin": 4}                            | did you mean "bins"
          {"monotonic": "peak"}                 | did you mean "monotonic_trend"
          {"special_code": [1]}                 | did you mean "special_codes"
          {"method": "quantiles"}               | one of optimal, bucket, quantile
          {"bins": 2.5}                         | a whole number from 2 to 1000
          {"bins": "4"}                         | a whole number from 2 to 1000
          {"gamma": 1e999}                      | a number of 0 or more
          {"max_n_prebins": 5000}               | from 2 to 1000
          {"outlier_detector": "iqr"}           | one of range, zscore
          {"columns": ["a"]}                    | bin_fit_table
          {"special_codes": {"a": 1, "b": [1]}} | in two groups
          {"eps": 0.01}                         | belongs to the gk sketch
          {"sketch": "buckets"}                 | needs the column's bounds
          [1]                                   | not a JSON object
          {"bins": 4} x                         | not a JSON object
          {"bins": 4,}                          | at line 1 column
          """)
  void aWrongOptionIsNamedWithItsRemedy(String options, String message) {
    assertRefused(options, message);
  }

  @Test
  void theLimitsRefuse() {
    assertRefused("{\"name\": \"" + "x".repeat(Limits.OPTIONS_CHARS) + "\"}", "over the limit");
    assertRefused("{\"name\": " + "[".repeat(100_000), "nested more than");
    assertRefused(
        "{\"special_codes\": " + IntStream.range(0, 1001).boxed().toList() + "}", "over the limit");
  }

  @Test
  void nullAsksForTheDefaultExceptWhereOptBinningMeansOff() {
    Options options =
        Options.parse(
            "{\"max_n_bins\": null, \"monotonic_trend\": null, \"min_bin_size\": null}", Stage.FIT);

    assertThat(options.toJson(Stage.FIT).toString())
        .isEqualTo("{\"monotonic_trend\":\"none\",\"min_bin_size\":0}");
  }

  @Test
  void theReferenceListsEveryOption() throws IOException {
    String reference = Files.readString(Path.of("docs/options.md"));

    assertThat(Option.values())
        .allSatisfy(option -> assertThat(reference).contains("`" + option.key() + "`"));
  }

  @Test
  void theReferenceStatesEachDefault() throws IOException {
    List<String> lines = Files.readAllLines(Path.of("docs/options.md"));
    for (Option option : Option.values()) {
      if (option.byDefault() != null) {
        assertThat(lines)
            .as(option.key())
            .anySatisfy(
                line -> {
                  String[] cells = line.replaceAll("(?<=\\d),(?=\\d)", "").split("\\|", -1);
                  assertThat(cells).hasSizeGreaterThan(3);
                  assertThat(cells[1]).contains("`" + option.key() + "`");
                  assertThat(cells[2]).contains(Options.NONE.text(option));
                });
      }
    }
  }

  @Test
  void onlyANearMissGetsASuggestion() {
    assertThatThrownBy(() -> Options.parse("{\"colour\": 1}", Stage.FIT))
        .hasMessageContainingAll("unknown option \"colour\"; choose from ", "\"name\"")
        .hasMessageNotContaining("did you mean");
  }

  private static void assertRefused(String options, String message) {
    assertThatThrownBy(() -> new Call(Call.Kind.FIT, options).start())
        .isInstanceOf(CutpointException.class)
        .hasMessageContaining(message);
  }
}
