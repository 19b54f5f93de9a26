package io.cutpoint.internal.io;

import io.cutpoint.internal.model.Notation;
import java.nio.charset.Charset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the user, or a model, has settled about a file. Whatever is null is detected.
 *
 * @param sheet a workbook's sheet, by name or number
 * @param given what the flags say of every column
 * @param types forced types by column name
 * @param fitted by column name, how the file of a model's fit was written
 */
public record ReadOptions(
    @Nullable Charset encoding,
    @Nullable Character delimiter,
    @Nullable Integer headerLine,
    @Nullable String sheet,
    Notation given,
    Map<String, FieldType> types,
    Map<String, Notation> fitted) {
  public static final ReadOptions DETECT =
      new ReadOptions(null, null, null, null, Notation.PLAIN, Map.of(), Map.of());

  public ReadOptions withFitted(Map<String, Notation> notations) {
    return new ReadOptions(encoding, delimiter, headerLine, sheet, given, types, notations);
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
    missing.addAll(given.missing());
    return missing;
  }

  private static <T> @Nullable T own(Map<String, T> byName, RowSource file, int column) {
    return byName.entrySet().stream()
        .filter(entry -> file.find(entry.getKey()) == column)
        .map(Map.Entry::getValue)
        .reduce((first, last) -> last)
        .orElse(null);
  }

  /** What was missing in every variable was so in the target and the weight. */
  private List<String> missingInAll() {
    return fitted.values().stream()
        .limit(1)
        .flatMap(first -> first.missing().stream())
        .filter(text -> fitted.values().stream().allMatch(other -> other.missing().contains(text)))
        .toList();
  }
}
