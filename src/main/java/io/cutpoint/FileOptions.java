package io.cutpoint;

import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.util.Errors;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a file leaves open. Each method stands for the command line's flag of that name. Immutable.
 */
public final class FileOptions {
  /** Detects everything. */
  public static final FileOptions DETECT = new FileOptions(ReadOptions.DETECT);

  /** What a column is read as. */
  public enum Type {
    NUMBER,
    TEXT,
    DATE,
    TIMESTAMP,
    BOOLEAN
  }

  /** What separates a number's fraction. */
  public enum Decimal {
    POINT,
    COMMA
  }

  /** How to read a date such as 01/02/03. */
  public enum Dates {
    DMY,
    MDY,
    YMD
  }

  final ReadOptions read;

  private FileOptions(ReadOptions read) {
    this.read = read;
  }

  public FileOptions encoding(Charset encoding) {
    return with(encoding, read.delimiter(), read.headerLine(), read.sheet());
  }

  public FileOptions delimiter(char delimiter) {
    require("\"\r\n".indexOf(delimiter) < 0, "a quote or a line end cannot be the delimiter");
    return with(read.encoding(), delimiter, read.headerLine(), read.sheet());
  }

  /** The line that names the columns, counted from 1. */
  public FileOptions headerLine(int line) {
    require(line >= 1, "lines are numbered from 1");
    return with(read.encoding(), read.delimiter(), line, read.sheet());
  }

  /** No line names the columns, which are then {@code column_1} and so on. */
  public FileOptions noHeader() {
    return with(read.encoding(), read.delimiter(), ReadOptions.NO_HEADER, read.sheet());
  }

  /** Reads only the rows that meet a condition in DuckDB's SQL, which runs as it is. */
  public FileOptions where(String condition) {
    require(!condition.isBlank(), "the condition is empty");
    return new FileOptions(read.withWhere(condition));
  }

  /** A workbook's sheet, by name or number. */
  public FileOptions sheet(String sheet) {
    return with(read.encoding(), read.delimiter(), read.headerLine(), sheet);
  }

  public FileOptions decimal(Decimal mark) {
    return with(
        Notation.DecimalMark.valueOf(mark.name()), read.given().dates(), read.given().firstYear());
  }

  public FileOptions dates(Dates order) {
    return with(
        read.given().decimal(), Notation.DateOrder.valueOf(order.name()), read.given().firstYear());
  }

  /** The first of the hundred years that two digits name. */
  public FileOptions firstYear(int year) {
    require(year >= 1000 && year < 3000, "give a year of four digits, such as 1930");
    return with(read.given().decimal(), read.given().dates(), year);
  }

  /**
   * The texts that mean a missing value in any column, or in one if they have the form COLUMN=TEXT.
   */
  public FileOptions missing(List<String> texts) {
    return with(read.given().with(texts, false, read.given().straysMissing()));
  }

  /** In columns of numbers or dates, reads every other cell as missing. */
  public FileOptions missingStrays() {
    return with(read.given().with(read.given().missing(), false, true));
  }

  public FileOptions type(String column, Type type) {
    return new FileOptions(read.withType(column, FieldType.valueOf(type.name())));
  }

  private FileOptions with(
      @Nullable Charset encoding,
      @Nullable Character delimiter,
      @Nullable Integer line,
      @Nullable String sheet) {
    return new FileOptions(
        new ReadOptions(
            encoding, delimiter, line, sheet, read.given(), read.types(), Map.of(), read.where()));
  }

  private FileOptions with(
      Notation.@Nullable DecimalMark mark,
      Notation.@Nullable DateOrder order,
      @Nullable Integer year) {
    return with(
        new Notation(
            read.given().missing(),
            mark,
            order,
            year,
            null,
            null,
            false,
            read.given().straysMissing()));
  }

  private FileOptions with(Notation given) {
    return new FileOptions(
        new ReadOptions(
            read.encoding(),
            read.delimiter(),
            read.headerLine(),
            read.sheet(),
            given,
            read.types(),
            Map.of(),
            read.where()));
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw Errors.invalid(otherwise);
    }
  }
}
