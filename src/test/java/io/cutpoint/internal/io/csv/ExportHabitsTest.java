package io.cutpoint.internal.io.csv;

import static io.cutpoint.internal.io.csv.Parsed.fileOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.model.Notation;
import java.nio.charset.Charset;
import java.text.NumberFormat;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What other countries, databases and statistics packages write. */
@Tag("slow")
class ExportHabitsTest {
  private static final List<Double> AMOUNTS = List.of(1250.5, -34000.25, 7.0, 1234567.75);

  /** So many different numbers that the column is one of measurements, and then these cells. */
  private static String measured(String... cells) {
    return fileOf(
        Stream.concat(IntStream.range(0, 60).mapToObj(Integer::toString), Stream.of(cells))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "en-US", "pt-BR", "pl-PL", "de-CH", "sv-SE", "da-DK", "cs-CZ", "hu-HU", "en-ZA", "ms-MY",
        "id-ID", "es-PE", "en-IN", "fr-CA", "nl-NL", "tr-TR", "ro-RO", "bg-BG"
      })
  void readsAmountsAsTheJdkWritesThem(String tag) {
    NumberFormat format = NumberFormat.getCurrencyInstance(Locale.forLanguageTag(tag));
    Parsed parsed = Parsed.of(fileOf(AMOUNTS.stream().map(format::format).toArray(String[]::new)));
    assertThat(parsed.column(1)).isEqualTo(AMOUNTS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "$(1,200.50)|-1200.5",
        "(1.200,50) €|-1200.5",
        "(R$ 1,50)|-1.5",
        "\\1,250.5|1250.5",
        "1.250,- €|1250",
        "USD -1.5|-1.5"
      })
  void readsLedgers(String cell, double expected) {
    assertThat(Parsed.of(fileOf(cell)).column(1)).containsExactly(expected);
  }

  @Test
  void aLedgersDashIsZero() {
    assertThat(Parsed.of(fileOf("$1.5", "$ -")).column(1)).containsExactly(1.5, 0.0);
    Parsed bare = Parsed.of(fileOf("(1.5)", "-"));
    assertThat(bare.column(1)).containsExactly(-1.5, 0.0);
    assertThat(bare.notes()).singleElement().asString().contains("--missing=-");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "en", "de", "fr", "es", "pt", "it", "nl", "pl", "hr", "cs", "ru", "tr", "sv", "fi", "hu",
        "el", "ja", "ko"
      })
  void readsDatesAsTheJdkWritesThem(String language) {
    List<LocalDate> days =
        IntStream.range(0, 12)
            .mapToObj(month -> LocalDate.of(2023, 1, 17).plusMonths(month))
            .toList();
    DateTimeFormatter format =
        DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG)
            .withLocale(Locale.forLanguageTag(language));
    assertThat(
            Parsed.of(fileOf(days.stream().map(format::format).toArray(String[]::new))).column(1))
        .isEqualTo(days);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Mar-1990",
        "MAR1990",
        "1990-03",
        "03/1990",
        "1990M03",
        "March 1990",
        "Mar-90",
        "1990年3月",
        "01MRZ1990",
        "Thursday, March 1, 1990"
      })
  void readsMonths(String cell) {
    assertThat(Parsed.of(fileOf(cell)).column(1)).containsExactly(LocalDate.of(1990, 3, 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "31-JAN-24 01.05.07.000000 PM",
        "31-JAN-24 02.05.07.000000000 PM +01:00",
        "31-JAN-24 02.05.07 PM EUROPE/BERLIN",
        "2024-01-31-13.05.07.000000",
        "Jan 31 2024  1:05:07:000PM",
        "2024-01-31 14:05:07.0000000 +01:00",
        "20240131T130507Z",
        "Wed Jan 31 14:05:07 CET 2024",
        "Wed, 31 Jan 2024 13:05:07 GMT",
        "2024-01-31T14:05:07+01:00[Europe/Berlin]",
        "31/01/2024 1:05:07 p. m.",
        "2024-01-31 13:05:07 UTC"
      })
  void readsTheTimestampsOfDatabases(String cell) {
    assertThat(Parsed.of(fileOf(cell)).column(1))
        .containsExactly(LocalDateTime.of(2024, 1, 31, 13, 5, 7));
  }

  @Test
  void keepsTwoDigitYearsTogetherAndBirthsInThePast() {
    assertThat(
            years(fileOf("15-Jan-50", "15-Jan-70", "15-Jan-85", "15-Jan-03"), ReadOptions.DETECT))
        .containsExactly(1950, 1970, 1985, 2003);
    assertThat(years(fileOf("15-Jan-24", "15-Jan-55"), ReadOptions.DETECT))
        .containsExactly(2024, 2055);
    assertThat(years("k;DOB\nk;15-Jan-24\nk;15-Jan-55\n", ReadOptions.DETECT)).endsWith(1955);
    assertThat(years(fileOf("15-Jan-24"), Parsed.given(Notation.ofDates(null, 1900, null))))
        .containsExactly(1924);
  }

  private static List<Integer> years(String file, ReadOptions options) {
    return Parsed.of(file, options).column(1).stream()
        .map(day -> ((LocalDate) day).getYear())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Set 10|Set 11",
        "TOP 10|TOP 20",
        "2010-11|2011-12|2012-13",
        "RM1|RM2",
        "Y|N|0|Y|0",
        "100xx|101xx",
        "#FFF|#ABC",
        "1|1|2|2|A"
      })
  void leavesCodesAsTextAndAdvisesNoLoss(String cells) {
    Parsed parsed = Parsed.of(fileOf(cells.split("\\|", -1)));
    assertThat(parsed.column(1)).isEqualTo(List.of(cells.split("\\|", -1)));
    assertThat(parsed.notes())
        .noneMatch(note -> note.contains("--missing") || note.contains("=number"));
  }

  @Test
  void notesTextThatMayBeNumbersOrDates() {
    assertThat(Parsed.of(fileOf("00", "01", "12")).notes())
        .singleElement()
        .asString()
        .contains("--type x=number");
    assertThat(Parsed.of(fileOf("2024Q1", "2024Q2")).notes())
        .singleElement()
        .asString()
        .contains("--type x=date");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"#DIV/0!", "#NV", "#¡VALOR!", "#ЗНАЧ!", "#NOM?", "Err:502", ".A", "._", "M"})
  void errorsAndSpecialMissingValuesAreMissingWithANote(String cell) {
    Parsed parsed = Parsed.of(measured(cell, cell));
    assertThat(parsed.column(1)).endsWith(59L, null, null);
    assertThat(parsed.notes()).singleElement().asString().contains(cell, "cells: 2");
  }

  @Test
  void textsAreMissingWhereTheFileShowsIt() {
    assertThat(Parsed.of(fileOf("\"own\"", "NA")).column(1)).containsExactly("own", null);
    assertThat(Parsed.of(fileOf("\"ZA\"", "\"NA\"")).column(1)).containsExactly("ZA", "NA");
    assertThat(Parsed.of(fileOf("own", "NULL", "#N/A", "#REF!")).column(1))
        .containsExactly("own", null, null, null);
  }

  @Test
  void listsEveryCauseInOneRun() {
    String text = "a,b\n" + "1.5,2.5\n".repeat(9) + "unknown,10+\nrefused,2\n7\n3,4\n5,6,7\n8,9\n";
    assertThatThrownBy(() -> Parsed.of(text))
        .hasMessageContainingAll(
            "line 13",
            "likewise: 15",
            "\"unknown\", \"refused\" are not numbers",
            "--missing unknown --missing refused",
            "\"10+\" is not a number")
        .hasMessageNotContaining("--missing '10+'");
    assertThat(
            Parsed.of(
                    measured("unknown", "refused"),
                    Parsed.given(Notation.PLAIN.with(List.of(), false, true)))
                .column(1))
        .endsWith(59L, null, null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\n\nTotal amount funded: 460\nOther amount: 0\n",
        "(2 rows affected)\n\nCompletion time: 2024-01-31T13:05\n",
        "(2 rows)\n",
        "\n2 rows selected.\n",
        "Source: the bank,,\n",
        ",,\nAll figures are provisional,,\n",
        "Total,,30\n",
        "Summe,,30\n\nStand: Mai\n",
        "TRAILER,2\n",
        "a,b,c\n"
      })
  void skipsAFooterWithANote(String footer) {
    Parsed parsed = Parsed.of("a,b,c\nx,u,10\ny,v,20\n" + footer);
    assertThat(parsed.column(2)).containsExactly(10L, 20L);
    assertThat(parsed.notes()).isNotEmpty();
  }

  @Test
  void findsTheFooterWhereverABatchEnds() {
    String row = "1" + ",1".repeat(999) + "\n";
    String header =
        IntStream.range(0, 1000).mapToObj(i -> "c" + i).collect(Collectors.joining(",", "", "\n"));
    for (int rows = 62; rows < 67; rows++) {
      assertThat(
              Parsed.of(
                      header
                          + row.repeat(rows)
                          + "Total"
                          + ("," + rows).repeat(999)
                          + "\nSource: us"
                          + ",".repeat(999))
                  .rows())
          .hasSize(rows);
    }
  }

  @Test
  void keepsLastRowsThatAreData() {
    assertThat(Parsed.of("loss,n\nPartial,10\nNone,20\nTotal,7\n").rows()).hasSize(3);
    assertThat(Parsed.of("town,a,b\nOslo,1,2\nNew York,,\n").rows()).hasSize(2);
    assertThatThrownBy(() -> Parsed.of("town,a,b\nOslo,1,2\nRome,3"))
        .hasMessageContaining("line 3");
  }

  @Test
  void readsOddHeaders() {
    assertThat(Parsed.of("a,b\nyears,EUR\n1,2\n3,4\n5,6\n").column(0)).containsExactly(1L, 3L, 5L);
    assertThat(Parsed.of("x,,,bad\n0,0,a,1\n1,1,b,0\n").names())
        .containsExactly("x", "column_2", "column_3", "bad");
    assertThat(Parsed.of("a,b,A,a_2\n1,2,3,4\n").names()).containsExactly("a", "b", "A_3", "a_2");
    assertThat(Parsed.of(" a | b\n---+---\n 1 | 2\n 3 | 4\n(2 rows)\n").column(1))
        .containsExactly(2L, 4L);
    for (String delimiter : List.of(",", " ")) {
      Parsed ofR = Parsed.of("\"x\",\"y\"\n\"1\",5,1\n\"2\",6,0\n".replace(",", delimiter));
      assertThat(ofR.names()).containsExactly("column_1", "x", "y");
      assertThat(ofR.column(1)).containsExactly(5L, 6L);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252,Köln São_Paulo Málaga Besançon Tromsø",
    "windows-1252,café",
    "windows-1252,Muñoz José",
    "windows-1252,a_€ £_b",
    "windows-1250,Łódź Gdańsk",
    "windows-1250,Plzeň Příbram Děčín Žďár",
    "ISO-8859-2,Łódź Śląsk Gdańsk",
    "windows-1251,Москва Казань",
    "windows-1251,м ж",
    "windows-1251,Да Нет",
    "KOI8-R,Москва Казань Самара",
    "windows-1254,İstanbul Muğla Eskişehir",
    "windows-1253,Αθήνα Πάτρα Ηράκλειο",
    "windows-1257,Šiauliai Panevėžys Klaipėda Ukmergė Biržų",
    "windows-1252,Ísafjörður Kópavogur Reykjavík",
    "windows-1255,ירושלים חיפה אשדוד",
    "windows-1256,الرياض القاهرة جدة",
    "windows-31j,㈱山田 髙橋 会社",
    "windows-31j,東京 大阪 さいたま",
    "GBK,北京 上海 广州 深圳",
    "Big5,台北 高雄 新竹 桃園",
    "EUC-KR,서울 부산 대구",
    "x-windows-874,กรุงเทพ เชียงใหม่",
    "IBM850,Köln München Gießen",
    "x-MacRoman,Köln München Gießen"
  })
  void findsTheCodePage(String charset, String words) {
    String[] cells = words.replace('_', '\t').split(" ", -1);
    Parsed parsed =
        Parsed.of(
            fileOf(cells).replace('\t', ' ').getBytes(Charset.forName(charset)),
            ReadOptions.DETECT);
    assertThat(parsed.column(1))
        .isEqualTo(Stream.of(cells).map(cell -> cell.replace('\t', ' ')).toList());
    assertThat(parsed.notes()).singleElement().asString().contains("--encoding");
  }
}
