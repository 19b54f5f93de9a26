package io.cutpoint.compat;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which changes of a recorded result pass. */
@Tag("compat")
class ResultTest {
  private static final String RECORDED =
      """
      ["woe","message","model"]
      [0.5,"few rows. estimated",{"warnings":["old"],"bins":[{"upper_bound":0.3,"label":"a"}]}]
      """;

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      textBlock =
          """
          0.5       -> 0.5000000000001
          few rows. -> few rows. new.
          "old"     -> "new","old"
          "label"   -> "new":1,"label"
          "model"   -> "model","new"
          """)
  void additionsAndRoundingPass(String from, String to) {
    check(RECORDED.replace(from, to));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      textBlock =
          """
          0.5       -> 0.500001
          0.5       -> null
          0.3       -> 0.30000000000000004
          estimated -> exact
          "old"     -> "new"
          "label"   -> "name"
          "a"       -> "b"
          "a"}      -> "a"},{}
          "woe"     -> "new","woe"
          """)
  void changesAndRemovalsFail(String from, String to) {
    assertThatThrownBy(() -> check(RECORDED.replace(from, to))).isInstanceOf(AssertionError.class);
  }

  private static void check(String today) {
    Result.parse(today.lines().toList()).assertKeeps(Result.parse(RECORDED.lines().toList()), "");
  }
}
