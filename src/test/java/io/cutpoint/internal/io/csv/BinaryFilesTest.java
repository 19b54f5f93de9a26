package io.cutpoint.internal.io.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.io.Bytes;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.detect.FileFormats;
import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.model.Notation.DecimalMark;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

/** Workbooks, SAS data sets and archives. */
class BinaryFilesTest {
  private static final String CSV = "a,b\n1,x\n2,y\n";

  private static Parsed parsed(byte[] bytes) {
    return Parsed.of(bytes, ReadOptions.DETECT);
  }

  private static ReadOptions sheet(String name) {
    return new ReadOptions(null, null, null, name, Notation.PLAIN, Map.of(), Map.of(), null);
  }

  /** A cover sheet, and a table that starts at B3 and ends with totals. */
  private static byte[] workbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      Worksheet cover = book.newWorksheet("Cover");
      cover.value(0, 0, "about");
      cover.value(1, 0, "loans");
      Worksheet data = book.newWorksheet("Data");
      data.value(0, 0, "Loans");
      List<String> names = List.of("rate", "typed", "day", "zip", "owner");
      for (int i = 0; i < names.size(); i++) {
        data.value(2, i + 1, names.get(i));
      }
      for (int row = 3; row < 7; row++) {
        data.value(row, 1, 1.125);
        data.style(row, 1).format("0% \"day\"").set();
        data.value(row, 2, row == 4 ? "n/a" : "1.234,5");
        data.value(row, 3, LocalDate.of(2024, 1, row));
        data.style(row, 3).format("dd/mm/yy").set();
        data.value(row, 4, 1067);
        data.style(row, 4).format("00000").set();
        data.value(row, 5, true);
      }
      data.value(7, 1, 4.5);
      data.value(7, 2, "Total");
    }
    return bytes.toByteArray();
  }

  private static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.BEST_SPEED);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void readsASheetsStoredValuesAndItsTextsAsCsv() throws IOException {
    Parsed parsed = parsed(workbook());
    assertThat(parsed.names()).containsExactly("rate", "typed", "day", "zip", "owner");
    assertThat(parsed.rows())
        .hasSize(4)
        .startsWith(List.of(1.125, 1234.5, LocalDate.of(2024, 1, 3), "01067", true));
    assertThat(parsed.column(1)).containsNull();
    assertThat(parsed.notes()).anyMatch(note -> note.contains("\"Data\" is read"));
    assertThat(Parsed.of(workbook(), Parsed.given(List.of(), DecimalMark.COMMA, null)).column(0))
        .containsOnly(1.125);
  }

  /** The zip library closes its input when it is collected. */
  @Test
  void aWorkbookOutlivesTheReaderOfItsArchive() throws IOException {
    try (RowSource file =
        FileFormats.open(
            Bytes.of("t", new ByteArrayInputStream(workbook())), ReadOptions.DETECT, note -> {})) {
      System.gc();
      System.runFinalization();
      assertThat(file.survey((batch, soFar) -> {}).rows()).isEqualTo(4);
    }
  }

  @Test
  void choosesTheSheet() throws IOException {
    byte[] book = workbook();
    assertThat(Parsed.of(book, sheet("cover")).names()).containsExactly("about");
    assertThat(Parsed.of(book, sheet("2")).names()).contains("rate");
    assertThatThrownBy(() -> Parsed.of(book, sheet("3")))
        .hasMessageContaining("its sheets are \"Cover\", \"Data\"");
  }

  @Test
  void readsTheOneTableOfAnArchive() throws IOException {
    byte[] csv = CSV.getBytes(UTF_8);
    assertThat(
            parsed(zip(Map.of("d/t.csv", csv, "__MACOSX/d/._t.csv", csv, "README.txt", csv)))
                .rows())
        .isEqualTo(Parsed.of(CSV).rows());
    assertThat(parsed(zip(Map.of("t.xlsx", workbook()))).rows()).hasSize(4);
    assertThatThrownBy(() -> parsed(zip(Map.of("a.csv", csv, "b.csv", csv))))
        .hasMessageContainingAll("several files", "a.csv", "b.csv");
    assertThatThrownBy(() -> parsed(zip(Map.of("a.zip", zip(Map.of("a.csv", csv))))))
        .hasMessageContaining("within an archive");
  }

  @Test
  void refusesAnArchiveThatExpandsPastTheLimitWhateverItClaims() throws IOException {
    for (String name : List.of("t.csv", "[Content_Types].xml")) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
        zip.setLevel(Deflater.BEST_SPEED);
        zip.putNextEntry(new ZipEntry(name));
        for (int megabyte = 0; megabyte < 101; megabyte++) {
          zip.write(new byte[1_000_000]);
        }
      }
      ByteBuffer archive = ByteBuffer.wrap(bytes.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
      int directory = archive.getInt(archive.limit() - 6);
      archive.putInt(directory + 24, 1000);
      assertThatThrownBy(() -> parsed(archive.array())).hasMessageContaining("more than 100 MB");
    }
  }

  @Test
  void readsASasDataSet() {
    Parsed parsed = parsed(SasWriter.dataSet());
    assertThat(parsed.names()).containsExactly("x", "day", "amount");
    assertThat(parsed.rows())
        .containsExactly(
            List.of(1.125, LocalDate.of(2024, 1, 31), 1234.5),
            Arrays.asList(null, LocalDate.of(1959, 12, 31), 0.5));
  }

  @Test
  void aCutFileIsRefusedAndAChangedArchiveIsNeverMisread() throws IOException {
    Random random = new Random(1);
    List<byte[]> archives = List.of(workbook(), zip(Map.of("t.csv", CSV.getBytes(UTF_8))));
    for (byte[] file : Stream.concat(archives.stream(), Stream.of(SasWriter.dataSet())).toList()) {
      for (int i = 0; i < 10; i++) {
        byte[] cut = Arrays.copyOf(file, 32 + random.nextInt(file.length - 32));
        assertThatThrownBy(() -> parsed(cut)).hasMessageContaining("damaged or incomplete");
      }
    }
    for (byte[] file : archives) {
      List<List<Object>> rows = parsed(file).rows();
      for (int i = 0; i < 40; i++) {
        byte[] changed = file.clone();
        changed[4 + random.nextInt(file.length - 4)] ^= 0x55;
        try {
          assertThat(parsed(changed).rows()).isEqualTo(rows);
        } catch (CutpointException refused) {
          assertThat(refused).hasMessageStartingWith("t.csv");
        }
      }
    }
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void aGzipFileOfSeveralMembersIsReadWholeOrRefused() throws IOException {
    byte[] first = gzip(CSV);
    byte[] second = gzip("3,z\n4,w\n5,v\n");
    byte[] whole = ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();

    assertThat(parsed(whole).rows()).hasSize(5);
    assertThat(parsed(Arrays.copyOf(whole, whole.length + 512)).rows()).hasSize(5);
    for (int at = first.length + 1; at < whole.length; at++) {
      byte[] cut = Arrays.copyOf(whole, at);
      assertThatThrownBy(() -> parsed(cut)).hasMessageContaining("damaged or incomplete gzip");
    }
    for (int at = first.length; at < first.length + 3; at++) {
      byte[] damaged = whole.clone();
      damaged[at] = 0;
      assertThatThrownBy(() -> parsed(damaged)).hasMessageContaining("damaged or incomplete gzip");
    }
  }

  @Test
  void aSasFileIsReadInItsEncodingAndWithAnyDateFormat() {
    Map.of(136, "windows-31j", 138, "Shift_JIS", 0, "windows-1252", 204, "windows-1252")
        .forEach(
            (code, charset) -> {
              String city = charset.equals("windows-1252") ? "Köln" : "東京";
              String file =
                  new String(SasWriter.dataSet(), ISO_8859_1)
                      .replace(
                          "1.234,5 ",
                          new String(city.getBytes(Charset.forName(charset)), ISO_8859_1) + "    ")
                      .replace("DATE", "YYQC");
              byte[] bytes = file.getBytes(ISO_8859_1);
              bytes[70] = code.byteValue();

              assertThat(parsed(bytes).rows().get(0))
                  .containsExactly(1.125, LocalDate.of(2024, 1, 31), city);
            });
  }

  @Test
  void cellsWithoutPlacesAndEscapedTextAreReadAsExcelReadsThem() throws IOException {
    String text = "<c t='inlineStr'><is><t>%s</t></is></c>";
    String sheet =
        "<worksheet xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'><sheetData><row>"
            + text.formatted("a")
            + text.formatted("b")
            + "</row><row><c><v>1</v></c>"
            + text.formatted("o_x0077_n")
            + "</row></sheetData></worksheet>";
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile in = ZipFile.builder().setByteArray(plainWorkbook()).get();
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipArchiveEntry entry : Collections.list(in.getEntries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(
            entry.getName().endsWith("sheet1.xml")
                ? sheet.getBytes(UTF_8)
                : in.getInputStream(entry).readAllBytes());
      }
    }

    assertThat(parsed(bytes.toByteArray()).rows()).containsExactly(List.of(1L, "own"));
  }

  private static byte[] plainWorkbook() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Data").value(0, 0, "a");
    }
    return bytes.toByteArray();
  }
}
