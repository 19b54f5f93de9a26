package io.cutpoint.internal.io.detect;

import io.cutpoint.internal.io.Bytes;
import io.cutpoint.internal.io.Listing;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.cells.CellTable;
import io.cutpoint.internal.io.csv.CsvFile;
import io.cutpoint.internal.io.parquet.ParquetFiles;
import io.cutpoint.internal.io.parquet.ParquetTable;
import io.cutpoint.internal.io.parquet.RowCondition;
import io.cutpoint.internal.io.sas.SasFile;
import io.cutpoint.internal.io.xlsx.Workbook;
import io.cutpoint.internal.util.Errors;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Opens a file by its content, whatever its name. */
public final class FileFormats {
  private static final String ZIP = "PK\003\004";

  /** A path keeps only one of the two slashes. */
  private static final Pattern URL = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:[/\\\\]");

  /** By their first bytes. */
  private static final Map<String, String> UNREAD =
      Map.ofEntries(
          Map.entry(
              "\320\317\021\340", "an Excel workbook in the old .xls format, or with a password"),
          Map.entry("ARROW1", "an Arrow or Feather file"),
          Map.entry("HEADER RECORD*******LIB", "a SAS transport file"),
          Map.entry("$FL2", "an SPSS data set"),
          Map.entry("<stata_dta>", "a Stata data set"),
          Map.entry("X\n\0\0", "an R data file"),
          Map.entry("SQLite format 3", "an SQLite database"),
          Map.entry("%PDF-", "a PDF file"),
          Map.entry("PK\005\006", "an empty zip archive"),
          Map.entry("7z\274\257", "a 7-Zip archive"),
          Map.entry("Rar!\032", "a RAR archive"),
          Map.entry("BZh91AY", "compressed with bzip2"),
          Map.entry("\3757zXZ", "compressed with xz"),
          Map.entry("(\265/\375", "compressed with zstd"));

  private FileFormats() {}

  /** Opens a file, or the Parquet files of a folder or a pattern. */
  public static RowSource open(Path path, ReadOptions options, Consumer<String> notes)
      throws IOException {
    requireExisting(path);
    if (!Listing.isNeeded(path)) {
      return open(Bytes.of(path), options, notes);
    }
    Listing listing = Listing.of(path);
    boolean isOneFile = !listing.isFolder() && listing.files().size() == 1;
    return isOneFile && !ParquetFiles.isParquet(listing.files().get(0))
        ? open(Bytes.of(listing.files().get(0)), options, notes)
        : checked(
            ParquetTable.open(ParquetFiles.among(listing, notes), options, notes), options, notes);
  }

  /** Fails unless there is something to open, so that a wrong name costs no work. */
  public static void requireExisting(Path path) throws IOException {
    // Unlike exists, this leaves a folder that may not be entered to the error that says so.
    if (!Files.notExists(path)) {
      return;
    } else if (URL.matcher(path.toString()).lookingAt()) {
      throw Errors.invalid(
          "the file is given as a URL, and Cutpoint downloads nothing; copy the data to this machine and name its path");
    } else if (!Listing.isNeeded(path)) {
      throw new NoSuchFileException(path.toString());
    }
    Listing.of(path);
  }

  /**
   * Takes over the bytes: closing the result closes them, and so does a failure.
   *
   * @param notes is told of every choice that the file did not settle beyond doubt
   */
  public static RowSource open(Bytes bytes, ReadOptions options, Consumer<String> notes)
      throws IOException {
    return checked(open(bytes, options, notes, false), options, notes);
  }

  /** Applies the options that need the columns' names. */
  private static RowSource checked(RowSource file, ReadOptions options, Consumer<String> notes)
      throws IOException {
    try {
      options.noteUnknownColumns(file, notes);
      if (options.where() != null && file instanceof CellTable table) {
        RowCondition.apply(options.where(), table, notes);
      }
      return file;
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private static RowSource open(
      Bytes bytes, ReadOptions options, Consumer<String> notes, boolean isUnpacked)
      throws IOException {
    try {
      String head = bytes.head();
      if (head.startsWith(ZIP)) {
        Archive archive = new Archive(bytes);
        if (archive.isWorkbook()) {
          archive.verify();
          Bytes plain = archive.withPlainSheets();
          try {
            return Workbook.open(plain, options, notes);
          } catch (IOException | RuntimeException e) {
            plain.close();
            throw e;
          }
        } else if (isUnpacked) {
          throw Errors.invalid(bytes.name() + " is an archive within an archive; unpack it");
        }
        try (bytes) {
          return open(archive.onlyTable(notes), options, notes, true);
        }
      }
      if (ParquetFiles.hasMagic(head)) {
        try (bytes) {
          return ParquetTable.open(bytes, options, notes);
        }
      }
      for (Map.Entry<String, String> format : UNREAD.entrySet()) {
        if (head.startsWith(format.getKey())) {
          throw Errors.invalid(
              bytes.name() + " is " + format.getValue() + "; save its table as CSV or .xlsx");
        }
      }
      if (options.sheet() != null) {
        notes.accept(bytes.name() + " is no workbook, so --sheet does not apply to it");
      }
      return SasFile.hasMagic(head)
          ? SasFile.open(bytes, options, notes)
          : CsvFile.open(bytes, options, notes);
    } catch (IOException | RuntimeException e) {
      bytes.close();
      throw e;
    }
  }
}
