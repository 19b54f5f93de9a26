package io.cutpoint.internal.engine.postgres;

import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.export.Source;
import java.util.ArrayList;
import java.util.List;

/** Reads a {@code regclass} argument, as {@code values.c} describes it. */
final class Relations {
  private static final int WORDS_PER_COLUMN = 3;

  private Relations() {}

  static Source parse(String description) {
    List<String> words = CallFields.words(description);
    List<RelationColumn> columns = new ArrayList<>();
    for (int at = 2; at < words.size(); at += WORDS_PER_COLUMN) {
      columns.add(
          new RelationColumn(
              words.get(at), TypeLetters.of(words.get(at + 1).charAt(0)), words.get(at + 2)));
    }
    return Source.found(words.get(0), words.get(1), columns);
  }
}
