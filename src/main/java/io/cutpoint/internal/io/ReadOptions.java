package io.cutpoint.internal.io;

import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.util.Errors;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the user, or a model, has settled about a file. Whatever is null is detected.
 *
 * @param headerLine {@link #NO_HEADER} if there is none
 * @param sheet a workbook's sheet, by name or number
 * @param given what the flags say of every column
 * @param types forced types by column name
 * @param fitted by column name, how the file of a model's fit was written
 * @param where the condition that a row must meet to be read
 */
public record ReadOptions(
    @Nullable Charset encoding,
    @Nullable Character delimiter,
    @Nullable Integer headerLine,
    @Nullable String sheet,
    Notation given,
    Map<String, FieldType> types,
    Map<String, Notation> fitted,
    @Nullable String where) {
  public static final int NO_HEADER = 0;

  public static final ReadOptions DETECT =
      new ReadOptions(null, null, null, null, Notation.PLAIN, Map.of(), Map.of(), null);

  public ReadOptions withFitted(Map<String, Notation> notations) {
    return new ReadOptions(encoding, delimiter, headerLine, sheet, given, types, notations, where);
  }

  public ReadOptions withWhere(String condition) {
    return new ReadOptions(encoding, delimiter, headerLine, sheet, given, types, fitted, condition);
  }

  public ReadOptions withType(String column, FieldType type) {
    Map<String, FieldType> all = new LinkedHashMap<>(types);
    all.put(column, type);
    return new ReadOptions(encoding, delimiter, headerLine, sheet, given, all, fitted, where);
  }

  /** The type that the user gave a column. */
  public @Nullable FieldType forcedIn(RowSource file, int column) {
    return own(types, file, column);
  }

  /** How a model's fit read a column; null if no model reads it. */
  public @Nullable Notation fittedIn(RowSource file, int column) {
    return own(fitted, file, column);
  }

  /** The spellings of a missing value that the flags and the model give a column. */
  public Set<String> missingIn(RowSource file, int column) {
    Notation own = fittedIn(file, column);
    Set<String> missing = new LinkedHashSet<>(own == null ? missingInAll() : own.missing());
    given.missing().stream().filter(text -> endOfColumn(file, text) < 0).forEach(missing::add);
    missing.addAll(ownMissingIn(file, column));
    return missing;
  }

  /** Those that were given as COLUMN=TEXT, for this column alone. */
  public List<String> ownMissingIn(RowSource file, int column) {
    return given.missing().stream()
        .filter(
            text ->
                endOfColumn(file, text) >= 0
                    && file.find(text.substring(0, endOfColumn(file, text))) == column)
        .map(text -> text.substring(endOfColumn(file, text) + 1))
        .toList();
  }

  /** Tells of a spelling that looks like COLUMN=TEXT, but names no column. */
  public void noteUnknownColumns(RowSource file, Consumer<String> notes) {
    given.missing().stream()
        .filter(text -> text.indexOf('=') > 0 && endOfColumn(file, text) < 0)
        .forEach(
            text ->
                notes.accept(
                    "--missing %s names no column of %s, so all of it is a text that is missing in any column"
                        .formatted(Errors.quote(text), file.name())));
  }

  /** The place of the first equals sign that follows a column's name; -1 if none does. */
  private static int endOfColumn(RowSource file, String text) {
    return IntStream.range(1, text.length())
        .filter(end -> text.charAt(end) == '=' && file.find(text.substring(0, end)) >= 0)
        .findFirst()
        .orElse(-1);
  }

  private static <T> @Nullable T own(Map<String, T> byName, RowSource file, int column) {
    return byName.entrySet().stream()
        .filter(entry -> file.find(entry.getKey()) == column)
        .map(Map.Entry::getValue)
        .reduce((first, last) -> last)
        .orElse(null);
  }

  /**
   * What was missing in every variable, and not given for one alone, was so in the target and the
   * weight.
   */
  private List<String> missingInAll() {
    return fitted.values().stream()
        .limit(1)
        .flatMap(first -> first.missing().stream())
        .filter(
            text ->
                fitted.values().stream()
                    .allMatch(
                        other ->
                            other.missing().contains(text) && !other.ownMissing().contains(text)))
        .toList();
  }
}
