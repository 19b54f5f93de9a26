package io.cutpoint.internal.io.detect;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.io.Bytes;
import io.cutpoint.internal.io.xlsx.PlainSheets;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A zip archive, which a workbook is too. It lasts as long as its bytes are open. */
final class Archive {
  /** Folders, and what macOS and Windows add unasked. */
  private static final Pattern CLUTTER =
      Pattern.compile("(?is).*/|(.*/)?(__MACOSX/.*|\\.[^/]*|thumbs\\.db|desktop\\.ini)");

  private static final Pattern DOCUMENT =
      Pattern.compile(
          "(?is)(.*/)?(readme|licen[cs]e)[^/]*|.*\\.(md|pdf|docx?|html?|json|xml|png|jpe?g|names|sas7bcat)");

  /** Stored, Deflate, the Deflate64 of Windows, and bzip2. Others need further libraries. */
  private static final Set<Integer> METHODS = Set.of(0, 8, 9, 12);

  private final Bytes bytes;
  private final ZipFile zip;
  private final List<ZipArchiveEntry> entries;

  Archive(Bytes bytes) {
    this.bytes = bytes;
    try {
      zip = ZipFile.builder().setSeekableByteChannel(bytes.stream(0)).get();
    } catch (IOException | IllegalArgumentException e) {
      throw damaged();
    }
    entries = Collections.list(zip.getEntries());
    if (has("xl/workbook.bin")
        || (has("mimetype") && has("content.xml"))
        || has("word/document.xml")) {
      throw Errors.invalid(
          bytes.name() + " is an office document other than .xlsx; save its table as CSV or .xlsx");
    }
  }

  private boolean has(String name) {
    return zip.getEntry(name) != null;
  }

  boolean isWorkbook() {
    return has("[Content_Types].xml");
  }

  /**
   * Unpacks everything once without keeping it, since the sizes that an archive states may be
   * false.
   */
  void verify() throws IOException {
    bytes.checkExpansion((long) entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum());
    byte[] buffer = new byte[1 << 16];
    long size = 0;
    for (ZipArchiveEntry entry : entries) {
      try (CheckedInputStream in = open(entry)) {
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
          size += read;
          bytes.checkExpansion(size);
        }
        if (in.getChecksum().getValue() != entry.getCrc()) {
          throw damaged();
        }
      }
    }
  }

  /** The workbook, or a copy whose sheets the library can read. */
  Bytes withPlainSheets() throws IOException {
    Set<String> unusual = new HashSet<>();
    for (ZipArchiveEntry entry : entries) {
      try (InputStream in = open(entry)) {
        if (PlainSheets.isSheet(entry.getName()) && PlainSheets.isNeededFor(in)) {
          unusual.add(entry.getName());
        }
      }
    }
    if (unusual.isEmpty()) {
      return bytes;
    }
    // The library holds the packed workbook in memory too.
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    try (bytes;
        ZipOutputStream out = new ZipOutputStream(copy)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry entry : entries) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        OutputStream buffered = new BufferedOutputStream(out);
        try (InputStream in = open(entry)) {
          if (unusual.contains(entry.getName())) {
            PlainSheets.rewrite(in, buffered);
          } else {
            in.transferTo(buffered);
          }
        }
        buffered.flush();
      }
    } catch (XMLStreamException | IllegalArgumentException | ZipException e) {
      throw damaged();
    }
    return Bytes.of(bytes.name(), new ByteArrayInputStream(copy.toByteArray()));
  }

  Bytes onlyTable(Consumer<String> notes) throws IOException {
    List<String> files =
        entries.stream()
            .map(ZipArchiveEntry::getName)
            .filter(CLUTTER.asMatchPredicate().negate())
            .toList();
    List<String> tables = files.stream().filter(DOCUMENT.asMatchPredicate().negate()).toList();
    if (tables.size() != 1) {
      throw Errors.invalid(
          bytes.name()
              + (tables.isEmpty()
                  ? " holds no table"
                  : " holds several files ("
                      + Spelling.list(tables)
                      + "); unpack it and name one"));
    } else if (files.size() > 1) {
      notes.accept(
          bytes.name() + " holds several files, and " + Errors.quote(tables.get(0)) + " is read");
    }
    ZipArchiveEntry entry = zip.getEntry(tables.get(0));
    bytes.checkExpansion(entry.getSize());
    try (CheckedInputStream in = open(entry)) {
      Bytes table = bytes.unpacked(bytes.name() + " (" + entry.getName() + ")", in);
      if (in.getChecksum().getValue() != entry.getCrc()) {
        table.close();
        throw damaged();
      }
      return table;
    }
  }

  private CheckedInputStream open(ZipArchiveEntry entry) {
    if (!zip.canReadEntryData(entry) || !METHODS.contains(entry.getMethod())) {
      throw Errors.invalid(
          bytes.name() + " has a password, or an unusual compression; unpack it first");
    }
    try {
      return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
        @Override
        public int read(byte[] target, int offset, int length) {
          try {
            return super.read(target, offset, length);
          } catch (IOException | IllegalStateException e) {
            throw damaged();
          }
        }
      };
    } catch (IOException e) {
      throw damaged();
    }
  }

  private CutpointException damaged() {
    return bytes.damaged("zip archive or Excel workbook");
  }
}
