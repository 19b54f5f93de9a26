package io.cutpoint.internal.io.cells;

import io.cutpoint.CutpointException;
import io.cutpoint.internal.io.FieldType;
import io.cutpoint.internal.model.Notation;
import io.cutpoint.internal.util.Errors;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One column: what its cells look like, what the user and a model say of it, and how to speak of
 * it.
 */
final class SurveyedColumn {
  private static final Pattern SHELL_WORD = Pattern.compile("[\\p{L}\\p{N}_=./-]+");

  final Survey survey;

  /** In the batches, which may hold only some of the file's columns. */
  final int position;

  final TypeClues seen;

  /** What the flags say. */
  final Notation given;

  /** How a model's fit read it; null if no model reads it. */
  final @Nullable Notation fitted;

  final @Nullable FieldType forced;

  /** The spellings of a missing value that the flags and the model give. */
  final Set<String> missing;

  final List<String> ownMissing;

  private final int positionInFile;

  SurveyedColumn(Survey survey, int positionInFile, int position) {
    this.survey = survey;
    this.positionInFile = positionInFile;
    this.position = position;
    given = survey.options.given();
    fitted = survey.options.fittedIn(survey.file, positionInFile);
    forced = survey.options.forcedIn(survey.file, positionInFile);
    missing = survey.options.missingIn(survey.file, positionInFile);
    ownMissing = survey.options.ownMissingIn(survey.file, positionInFile);
    seen = new TypeClues(position, missing);
  }

  String name() {
    return survey.file.columns().get(positionInFile);
  }

  /** The start of a message about one of its cells. */
  String where(long line) {
    return survey.file.where(line, positionInFile);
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
    return Errors.invalid(where(cell.line) + cell.quoted() + " " + problem);
  }

  CutpointException differs(Sighting odd, String how, Sighting other) {
    return error(
        odd,
        "%s %s on line %d; mend one of them, or read the column as text with %s"
            .formatted(how, other.quoted(), other.line, typeFlag("text")));
  }

  void note(Sighting cell, String doubt) {
    noteFrom(cell, cell.quoted() + " " + doubt);
  }

  /** A note on several cells, of which this is the first. */
  void noteFrom(Sighting cell, String doubt) {
    survey.note(where(cell.line) + doubt);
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
