package io.cutpoint.internal.cli;

import io.cutpoint.CutpointException;
import io.cutpoint.DataFile;
import io.cutpoint.FileOptions;
import io.cutpoint.Internals;
import io.cutpoint.internal.io.Bytes;
import io.cutpoint.internal.io.RowSource;
import io.cutpoint.internal.io.csv.CodePages;
import io.cutpoint.internal.io.detect.FileFormats;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that settle what a file leaves open. */
final class ReadFlags {
  static final String FILE_HELP =
      "A CSV, Parquet, Excel or SAS file, plain or in gzip or zip; a folder or a quoted pattern of Parquet files; - for standard input.";
  static final String HEADING = "%nReading files (detected unless given):%n";

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Charsets.class,
      description = "Such as UTF-8, windows-1251 or Shift_JIS.")
  private @Nullable Charset encoding;

  @Option(names = "--delimiter", paramLabel = "CHAR", description = "One character, or tab.")
  private @Nullable String delimiter;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line that names the columns; lines above it are skipped.")
  private @Nullable Integer headerLine;

  @Option(
      names = "--no-header",
      description = "No line names the columns; they are column_1, column_2 and so on.")
  private boolean lacksHeader;

  @Option(
      names = "--where",
      paramLabel = "CONDITION",
      description = "Read only the rows that meet this SQL condition, such as \"age >= 18\".")
  @Nullable String where;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "A workbook's sheet, by name or number.")
  private @Nullable String sheet;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      converter = Marks.class,
      description = "point or comma.")
  private FileOptions.@Nullable Decimal decimal;

  @Option(names = "--dates", paramLabel = "ORDER", description = "dmy, mdy or ymd.")
  private FileOptions.@Nullable Dates dates;

  @Option(
      names = "--first-year",
      paramLabel = "YEAR",
      description = "The first of the hundred years that two digits name, such as 1930.")
  private @Nullable Integer firstYear;

  @Option(
      names = "--missing",
      paramLabel = "TEXT",
      description =
          "Text that means a missing value in any column, or COLUMN=TEXT for one. Repeatable.")
  private List<String> missing = new ArrayList<>();

  @Option(
      names = "--missing-strays",
      description = "In columns of numbers or dates, read every other cell as missing.")
  private boolean straysMissing;

  @Option(
      names = "--type",
      paramLabel = "COLUMN=TYPE",
      converter = Types.class,
      description = "number, text, date, timestamp or boolean. Repeatable.")
  private List<ForcedType> types = new ArrayList<>();

  private record ForcedType(String column, FileOptions.Type type) {}

  DataFile open(Path path, Console console) {
    FileOptions options = options();
    DataFile file =
        Console.isStandardStream(path)
            ? DataFile.open(console.in(), Console.STANDARD_INPUT, options)
            : DataFile.open(path, options);
    return file.notes(console::note).progress(console::progress);
  }

  /** For loading into a database. */
  RowSource openRows(Path path, Console console) throws IOException {
    return Console.isStandardStream(path)
        ? FileFormats.open(
            Bytes.of(Console.STANDARD_INPUT, console.in()), Internals.of(options()), console::note)
        : FileFormats.open(path, Internals.of(options()), console::note);
  }

  private FileOptions options() {
    if (delimiter != null && !delimiter.matches("(?is).|tab|\\\\t")) {
      throw new Misuse("give --delimiter tab, or one character");
    }
    if (lacksHeader && headerLine != null) {
      throw new Misuse("give only one of --header-line and --no-header");
    }
    FileOptions options =
        (lacksHeader ? FileOptions.DETECT.noHeader() : FileOptions.DETECT).missing(missing);
    options = where == null ? options : options.where(where);
    try {
      options = encoding == null ? options : options.encoding(encoding);
      options =
          delimiter == null
              ? options
              : options.delimiter(delimiter.length() > 1 ? '\t' : delimiter.charAt(0));
      options = headerLine == null ? options : options.headerLine(headerLine);
      options = sheet == null ? options : options.sheet(sheet);
      options = decimal == null ? options : options.decimal(decimal);
      options = dates == null ? options : options.dates(dates);
      options = firstYear == null ? options : options.firstYear(firstYear);
    } catch (CutpointException refused) {
      throw new Misuse(String.valueOf(refused.getMessage()));
    }
    for (ForcedType given : types) {
      options = options.type(given.column(), given.type());
    }
    return straysMissing ? options.missingStrays() : options;
  }

  /** Refuses a {@code --type} whose column is in none of the files. */
  void requireTypedColumns(List<RowSource> files) {
    for (ForcedType given : types) {
      if (!files.isEmpty() && files.stream().allMatch(file -> file.find(given.column()) < 0)) {
        files.get(0).require(given.column());
      }
    }
  }

  static final class Charsets implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return CodePages.named(name);
      } catch (IllegalArgumentException unknown) {
        throw new TypeConversionException("Java knows no encoding named " + name);
      }
    }
  }

  static final class Marks implements ITypeConverter<FileOptions.Decimal> {
    @Override
    public FileOptions.Decimal convert(String text) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "point", "." -> FileOptions.Decimal.POINT;
        case "comma", "," -> FileOptions.Decimal.COMMA;
        default -> throw new TypeConversionException("give point or comma");
      };
    }
  }

  private static final class Types implements ITypeConverter<ForcedType> {
    @Override
    public ForcedType convert(String text) {
      int equals = text.lastIndexOf('=');
      String type = text.substring(equals + 1).toUpperCase(Locale.ROOT);
      if (equals < 1 || !type.matches("NUMBER|TEXT|DATE|TIMESTAMP|BOOLEAN")) {
        throw new TypeConversionException(
            "give COLUMN=TYPE, where TYPE is number, text, date, timestamp or boolean");
      }
      return new ForcedType(text.substring(0, equals), FileOptions.Type.valueOf(type));
    }
  }
}
