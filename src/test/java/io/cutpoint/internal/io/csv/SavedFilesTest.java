package io.cutpoint.internal.io.csv;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cutpoint.internal.io.ReadOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same table, saved in the many ways that people and programs save it. */
@Tag("slow")
class SavedFilesTest {
  private static final List<String> NAMES = List.of("code", "amount", "rate", "day", "städt");
  private static final List<String> TOWNS = List.of("Köln", "a, b; c", "say \"hi\"", "NA", "x\ny");
  private static final List<Charset> CHARSETS =
      List.of(UTF_8, UTF_16LE, UTF_16BE, Charset.forName("windows-1252"));
  private static final List<String> DATES =
      List.of(
          "uuuu-MM-dd",
          "uuuu/M/d",
          "dd/MM/uuuu",
          "M/d/uuuu",
          "dd.MM.uuuu",
          "d MMM uuuu",
          "dd-MMM-uu",
          "MMMM d, uuuu",
          "ddMMMuuuu");

  @Test
  void anyMixOfHabitsGivesTheSameValues() throws IOException {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      List<List<Object>> table = table(random);
      Parsed parsed = Parsed.of(save(table, random), ReadOptions.DETECT);
      assertThat(parsed.names()).as("seed %d", seed).isEqualTo(NAMES);
      assertThat(parsed.rows()).as("seed %d", seed).isEqualTo(table);
    }
  }

  private static List<List<Object>> table(Random random) {
    List<List<Object>> rows = new ArrayList<>();
    for (int row = 0; row < 30; row++) {
      rows.add(
          Arrays.asList(
              "%03d".formatted(5 * row),
              row % 7 == 3 ? null : (random.nextInt(400_000_000) - 100_000_000) / 100.0,
              random.nextInt(1000) / 1000.0,
              LocalDate.of(2024, 1, 1).plusDays(11L * row),
              pick(random, TOWNS)));
    }
    return rows;
  }

  private static byte[] save(List<List<Object>> table, Random random) throws IOException {
    String delimiter = pick(random, List.of(",", ";", "\t", "|"));
    String lineEnd = pick(random, List.of("\n", "\r\n", "\r"));
    String missing = pick(random, List.of("", "NA", "N/A", "null", "."));
    String amount = pick(random, List.of("%.2f", "%,.2f", "%,(.2f", "%.10e"));
    Locale locale = pick(random, List.of(Locale.US, Locale.GERMANY));
    DateTimeFormatter date = DateTimeFormatter.ofPattern(pick(random, DATES), Locale.US);
    boolean percent = random.nextBoolean();
    boolean quoteAll = random.nextBoolean();
    String pad = pick(random, List.of("", "", " "));
    String trailing = pick(random, List.of("", "", delimiter));

    List<List<String>> lines = new ArrayList<>();
    if (random.nextBoolean()) {
      lines.add(random.nextBoolean() ? List.of("Loans") : List.of("Loans", "", "", "", ""));
      lines.add(List.of("Exported", "2024-05-01"));
      lines.add(List.of(""));
    }
    lines.add(NAMES);
    for (List<Object> row : table) {
      double rate = (Double) row.get(2);
      lines.add(
          List.of(
              (String) row.get(0),
              row.get(1) == null ? missing : String.format(locale, amount, row.get(1)),
              String.format(locale, percent ? "%.1f%%" : "%.3f", percent ? 100 * rate : rate),
              date.format((LocalDate) row.get(3)),
              (String) row.get(4)));
      if (random.nextInt(20) == 0) {
        lines.add(random.nextBoolean() ? List.of("") : List.of("", "", "", "", ""));
      }
    }
    String text =
        lines.stream()
            .map(
                line ->
                    line.stream()
                            .map(cell -> pad + quote(cell, delimiter, quoteAll))
                            .collect(Collectors.joining(delimiter))
                        + trailing)
            .collect(Collectors.joining(lineEnd, "", random.nextBoolean() ? lineEnd : ""));
    Charset charset = pick(random, CHARSETS);
    boolean marked = charset.name().startsWith("UTF") && random.nextBoolean();
    byte[] bytes = ((marked ? "\uFEFF" : "") + text).getBytes(charset);
    return random.nextInt(4) == 0 ? gzip(bytes) : bytes;
  }

  private static String quote(String cell, String delimiter, boolean always) {
    boolean needed = cell.contains(delimiter) || cell.contains("\"") || cell.contains("\n");
    return always || needed ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  private static byte[] gzip(byte[]... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (byte[] member : members) {
      try (OutputStream out = new GZIPOutputStream(bytes)) {
        out.write(member);
      }
    }
    return bytes.toByteArray();
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sep=;\na;b\n1;x\n2;y\n",
        "Report\na,b\n1,x\n2,y\n",
        "Report,\n,\na,b\n1,x\n2,y\n",
        "Exported,2024-01-31\nRows,2\n\na,b\n1,x\n2,y\n",
        "\n\n a , b \n1,x\n   \n2,y\n\u001a",
        "a,b,,\n1,x,,\n2,y\n,,,\n"
      })
  void findsTheTableAmongWhatSurroundsIt(String text) {
    Parsed parsed = Parsed.of(text);
    assertThat(parsed.names()).containsExactly("a", "b");
    assertThat(parsed.rows()).containsExactly(List.of(1L, "x"), List.of(2L, "y"));
  }

  @Test
  void keepsHeadersThatAreUnusualButRight() {
    assertThat(Parsed.of(",a,b\nr,x,y\ns,x,z\nt,y,y\n").names())
        .containsExactly("column_1", "a", "b");
    assertThat(Parsed.of("a,,b\nr,x,y\ns,x,z\nt,y,y\n").names())
        .containsExactly("a", "column_2", "b");
    assertThat(Parsed.of("town,2021,2022,2023\nx,5,3,1\n").rows()).hasSize(1);
    assertThat(Parsed.of("a,b\nNA,NA\n1,2\n3,4\n").rows()).hasSize(3);
    assertThat(Parsed.of("a,b\n").rows()).isEmpty();
  }

  @Test
  void readsEveryMemberOfAGzipFileAndRefusesACutOne() throws IOException {
    byte[] bytes = gzip("a,b\n1,2\n".getBytes(UTF_8), "3,4\n".getBytes(UTF_8));
    assertThat(Parsed.of(bytes, ReadOptions.DETECT).rows()).hasSize(2);
    assertThatThrownBy(() -> Parsed.of(Arrays.copyOf(bytes, 20), ReadOptions.DETECT))
        .hasMessageContaining("incomplete gzip");
  }

  @Test
  void namesTheLineOfABrokenRow() {
    assertThatThrownBy(() -> Parsed.of("a,b\n1,\"x\ny\"\n3,x\n4\n"))
        .hasMessageContaining("line 5: the number of cells is 1");
    assertThatThrownBy(() -> Parsed.of("a,b\n1,x\n2,y\n3,y,z\n"))
        .hasMessageContaining("line 4: the number of cells is 3");
    assertThatThrownBy(() -> Parsed.of("a,b\n1,x\n2,\"y\n3,z\n"))
        .hasMessageContainingAll("line 3", "never closed");
    assertThatThrownBy(() -> Parsed.of("a,b\n1,x\n2,\"y\n3,\"z\n"))
        .hasMessageContainingAll("line 3", "not closed properly");
  }

  @Test
  void refusesWhatIsNoTable() {
    assertThatThrownBy(() -> Parsed.of("")).hasMessage("t.csv is empty");
    assertThatThrownBy(() -> Parsed.of("PK\003\004...")).hasMessageContaining("Excel workbook");
    assertThatThrownBy(() -> Parsed.of("1,5,x\n2,7,y\n")).hasMessageContaining("--header-line 1");
    assertThatThrownBy(() -> Parsed.of("x\n1,5\n2,5\n3,5\n")).hasMessageContaining("like data");
  }

  @Test
  void refusesMixedEncodings() {
    byte[] mixed = ("a,b\n1,é\n" + "2,x\n".repeat(40_000) + "3,?\n").getBytes(UTF_8);
    mixed[mixed.length - 2] = (byte) 0xe9;
    assertThatThrownBy(() -> Parsed.of(mixed, ReadOptions.DETECT))
        .hasMessageContaining("line 40003: the text is not valid UTF-8");
  }
}
