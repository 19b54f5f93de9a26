package io.cutpoint.internal.io.cells;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.io.ReadOptions;
import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.util.Errors;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One column: what its cells look like, what the user and a model say of it, and how to speak of
 * it.
 */
final class SurveyedColumn {
  private static final Pattern SHELL_WORD = Pattern.compile("[\\p{L}\\p{N}_=./-]+");

  final CellTable file;
  final int position;
  final TypeClues seen;

  /** What the flags say. */
  final Notation given;

  /** How a model's fit read it; null if no model reads it. */
  final @Nullable Notation fitted;

  final @Nullable FieldType forced;

  /** The spellings of a missing value that the flags and the model give. */
  final Set<String> missing;

  private final Consumer<String> notes;

  SurveyedColumn(CellTable file, int position, Consumer<String> notes) {
    this.file = file;
    this.position = position;
    this.notes = notes;
    ReadOptions options = file.options();
    given = options.given();
    fitted = options.fittedIn(file, position);
    forced = options.forcedIn(file, position);
    missing = options.missingIn(file, position);
    seen = new TypeClues(position, missing);
  }

  String name() {
    return file.columns().get(position);
  }

  /** What a model says, which may be nothing. */
  Notation remembered() {
    return Objects.requireNonNullElse(fitted, Notation.PLAIN);
  }

  boolean isForced() {
    return forced != null || remembered().forced();
  }

  boolean straysAreMissing() {
    return given.straysMissing() || remembered().straysMissing();
  }

  CutpointException error(Sighting cell, String problem) {
    return Errors.invalid(about(cell, problem));
  }

  CutpointException differs(Sighting odd, String how, Sighting other) {
    return error(
        odd,
        "%s %s on line %d; mend one of them, or read the column as text with %s"
            .formatted(how, other.quoted(), other.line, typeFlag("text")));
  }

  void note(Sighting cell, String doubt) {
    notes.accept(about(cell, doubt));
  }

  /** A note on several cells, of which this is the first. */
  void noteFrom(Sighting cell, String doubt) {
    notes.accept(file.where(cell.line, position) + doubt);
  }

  private String about(Sighting cell, String text) {
    return file.where(cell.line, position) + cell.quoted() + " " + text;
  }

  String typeFlag(String type) {
    return "--type " + shell(name() + "=" + type);
  }

  static String missingFlag(String text) {
    return "--missing" + (text.startsWith("-") ? "=" : " ") + shell(text);
  }

  /** A flag's value as it would be typed in a shell. */
  private static String shell(String value) {
    if (value.length() > 80) {
      return "TEXT";
    }
    return SHELL_WORD.matcher(value).matches() ? value : "'" + value.replace("'", "'\\''") + "'";
  }
}
