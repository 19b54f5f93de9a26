package io.cutpoint.internal.io.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.model.Notation.DateOrder;
import io.cutpoint.internal.model.Notation.DecimalMark;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnTypesTest {
  private static final String MANY_ROWS = "k;x\n" + "k;17\n".repeat(70_000);

  private static String column(String... cells) {
    return Parsed.fileOf(cells);
  }

  private static ReadOptions forcing(FieldType type) {
    return new ReadOptions(
        null, null, null, null, Notation.PLAIN, Map.of("X", type), Map.of(), null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1,234.5|1234.5", "1.234,5|1234.5", "1 234,5|1234.5", "1\u00A0234.5|1234.5",
        "1'234.5|1234.5", "12,34,567.5|1234567.5", "0,125|0.125", ".5|0.5",
        "+1.5|1.5", "\u22121.5|-1.5", "(1.5)|-1.5", "1.5-|-1.5",
        "$1,234.50|1234.5", "-$1.50|-1.5", "1,50 €|1.5", "7.1%|0.071",
        "1,5E-3|0.0015", "１２．５|12.5", "-inf|-Infinity", "-0.0|0"
      })
  void readsNumbersAsPeopleWriteThem(String cell, double expected) {
    assertThat(Parsed.of(column(cell)).column(1)).containsExactly(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.2.3", "1,23,4", "A11", "1-2", "3+", "0x1F", "1d", "--1", "-", "1e"})
  void leavesLookalikesAsText(String cell) {
    assertThat(Parsed.of(column(cell)).column(1)).containsExactly(cell);
  }

  @Test
  void readsEveryDoubleExactly() {
    Random random = new Random(1);
    List<Double> values =
        random.longs(5000).mapToObj(Double::longBitsToDouble).filter(Double::isFinite).toList();
    String text = column(values.stream().map(Object::toString).toArray(String[]::new));
    assertThat(Parsed.of(text).column(1)).isEqualTo(values);
  }

  @Test
  void readsDecimalsOfEveryLengthAsTheNearestDouble() {
    Random random = new Random(2);
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < 20_000; i++) {
      long digits = random.nextLong() >> random.nextInt(60);
      cells.add(BigDecimal.valueOf(digits, random.nextInt(20)).toPlainString());
    }
    assertThat(Parsed.of(column(cells.toArray(String[]::new))).column(1))
        .isEqualTo(cells.stream().map(Double::valueOf).toList());
  }

  @Test
  void keepsLongIdentifiersExact() {
    assertThat(Parsed.of(column("9007199254740993.0")).column(1))
        .containsExactly(9007199254740993L);
    assertThat(Parsed.of(column("9007199254740993")).column(1)).containsExactly(9007199254740993L);
    assertThat(Parsed.of(column("12345678901234567890123")).column(1))
        .containsExactly(new BigDecimal("12345678901234567890123"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2024-01-31 13:05|2024-01-31T13:05",
        "2024-01-31T13:05:07.25Z|2024-01-31T13:05:07.25",
        "2024-01-31T00:30:00+01:00|2024-01-30T23:30",
        "1/31/2024 12:05 AM|2024-01-31T00:05",
        "31JAN2024:13:05:07|2024-01-31T13:05:07"
      })
  void readsTimestamps(String cell, LocalDateTime expected) {
    assertThat(Parsed.of(column(cell)).column(1)).containsExactly(expected);
  }

  @Test
  void reportsAStrayWordHoweverDeep() {
    String text = MANY_ROWS + "k;see note\nk;18\n";
    assertThatThrownBy(() -> Parsed.of(text))
        .hasMessageContainingAll(
            "line 70002, column \"x\": \"see note\" is not a number",
            "--missing 'see note'",
            "--type x=text");
    ReadOptions missing = Parsed.given(List.of("see note"), null, null);
    assertThat(Parsed.of(text, missing).column(1)).endsWith(17L, null, 18L);
    assertThat(Parsed.of(text, forcing(FieldType.TEXT)).column(1)).endsWith("see note", "18");
  }

  @Test
  void reportsADateThatDoesNotExist() {
    assertThatThrownBy(() -> Parsed.of(column("2024-01-31", "2024-02-30", "2024-03-01")))
        .hasMessageContaining("line 3, column \"x\": \"2024-02-30\" is not a date");
  }

  @Test
  void aLeadingZeroHoweverDeepKeepsCodesAsText() {
    Parsed parsed = Parsed.of(MANY_ROWS + "k;007\n");
    assertThat(parsed.column(1)).endsWith("17", "007");
    assertThat(parsed.notes()).singleElement().asString().contains("line 70002", "leading zero");
  }

  @Test
  void missingWordsAreMissingOnlyAmongNumbers() {
    assertThat(Parsed.of(column("NA", "1", "n/a", ".")).column(1))
        .containsExactly(null, 1L, null, null);
    assertThat(Parsed.of(column("NA", "ZA", "")).column(1)).containsExactly("NA", "ZA", null);
    assertThat(Parsed.of(column("TRUE", "NA", "false")).column(1))
        .containsExactly(true, null, false);
  }

  @Test
  void asksWhereTheDecimalMarkIsOpen() {
    String text = column("950", "1.234");
    assertThatThrownBy(() -> Parsed.of(text))
        .hasMessageContainingAll("line 3, column \"x\"", "--decimal");
    ReadOptions comma = Parsed.given(List.of(), DecimalMark.COMMA, null);
    assertThat(Parsed.of(text, comma).column(1)).containsExactly(950.0, 1234.0);
    assertThatThrownBy(() -> Parsed.of(column("1.5", "2,5")))
        .hasMessageContaining("another decimal");
  }

  @Test
  void letsOtherColumnsSettleTheDecimalMark() {
    assertThat(Parsed.of("a;b\n1.234;0,5\n").column(0)).containsExactly(1234.0);
    assertThat(Parsed.of("a;b\n1.234;0.5\n").column(0)).containsExactly(1.234);
    assertThat(Parsed.of("a,b\n1.234,x\n").column(0)).containsExactly(1.234);
    Parsed grouped = Parsed.of("a,b\n\"1,234\",x\n");
    assertThat(grouped.column(0)).containsExactly(1234L);
    assertThat(grouped.notes()).singleElement().asString().contains("--decimal comma");
    assertThat(Parsed.of("a;b\n1,234;0,5\n").column(0)).containsExactly(1.234);
  }

  @Test
  void asksWhereTheDateOrderIsOpen() {
    String text = column("01/02/2024", "03/04/2024");
    assertThatThrownBy(() -> Parsed.of(text))
        .hasMessageContainingAll("line 2, column \"x\"", "--dates dmy");
    ReadOptions given = Parsed.given(List.of(), null, DateOrder.MDY);
    assertThat(Parsed.of(text, given).column(1)).startsWith(LocalDate.of(2024, 1, 2));
    assertThat(Parsed.of(text + "k;13/04/2024\n").column(1)).startsWith(LocalDate.of(2024, 2, 1));
  }

  @Test
  void refusesMixedScales() {
    assertThatThrownBy(() -> Parsed.of(column("5%", "7"))).hasMessageContaining("percentage");
    assertThatThrownBy(() -> Parsed.of(column("$5", "€7"))).hasMessageContaining("currency");
    assertThatThrownBy(() -> Parsed.of(column("5 kg", "7 lb"), forcing(FieldType.NUMBER)))
        .hasMessageContaining("another unit");
  }

  @Test
  void readsLooserSpellingsWhenTold() {
    assertThat(Parsed.of(column("5 kg", "007"), forcing(FieldType.NUMBER)).column(1))
        .containsExactly(5.0, 7.0);
    assertThat(Parsed.of(column("20240201", "Feb-2024"), forcing(FieldType.DATE)).column(1))
        .containsOnly(LocalDate.of(2024, 2, 1));
  }

  @Test
  void notesTextThatMayNotBeMeantAsItIsRead() {
    assertThat(Parsed.of(column("?", "?", "1")).notes()).singleElement().asString().contains("'?'");
    assertThat(Parsed.of(column("car", "Car")).notes())
        .singleElement()
        .asString()
        .contains("stay two values");
    assertThat(Parsed.of("k,x\na,1\nTotal,1\n").notes())
        .singleElement()
        .asString()
        .contains("totals");
    assertThat(Parsed.of(column("car", "boat")).notes()).isEmpty();
  }
}
