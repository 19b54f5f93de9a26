package io.cutpoint.internal.engine.pushdown;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ColumnBuffer;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.util.Cancellation;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the result of a {@link GroupingSql}, and gives each question its groups in batches. */
final class GroupReader {
  private static final int BATCH_ROWS = 8192;
  private static final int SPAN_FIGURES = 4;

  private final List<Question> questions;

  /** For each column after the tag. */
  private final boolean[] isText;

  private final int keysAndSpan;
  private final ColumnBuffer[][] buffers;
  private final long[] rows;
  private long groups;

  GroupReader(List<Question> questions) {
    this.questions = questions;
    Grouping shape = questions.get(0).grouping();
    List<Boolean> texts = new ArrayList<>(shape.keys.stream().map(Grouping.Term::isText).toList());
    texts.addAll(Collections.nCopies(shape.width == null ? 0 : SPAN_FIGURES, false));
    keysAndSpan = texts.size();
    shape.outcomes.keys().forEach(key -> texts.add(key.isText()));
    isText = new boolean[texts.size() + shape.outcomes.aggregates().size()];
    IntStream.range(0, texts.size()).forEach(i -> isText[i] = texts.get(i));
    buffers = new ColumnBuffer[questions.size()][isText.length];
    rows = new long[questions.size()];
    IntStream.range(0, buffers.length).forEach(this::renew);
  }

  void read(ResultSet result) throws SQLException {
    int question = result.getInt(1) - 1;
    ColumnBuffer[] own = buffers[question];
    for (int i = 0; i < own.length; i++) {
      if (isText[i]) {
        own[i].add(result.getString(i + 2));
      } else {
        double number = result.getDouble(i + 2);
        own[i].addNumber(ValueType.NUMBER, result.wasNull() ? Double.NaN : number);
      }
    }
    groups++;
    if (own[0].size() == BATCH_ROWS) {
      flush(question);
    }
  }

  /** Passes on what is left, and returns the number of all groups. */
  long finish() {
    IntStream.range(0, buffers.length).forEach(this::flush);
    return groups;
  }

  /** The rows in one question's groups. */
  long rows(int question) {
    return rows[question];
  }

  private void flush(int question) {
    Cancellation.check();
    int size = buffers[question][0].size();
    List<Column> columns = Arrays.stream(buffers[question]).map(ColumnBuffer::column).toList();
    renew(question);
    if (size > 0) {
      Rows batch =
          questions
              .get(question)
              .grouping()
              .outcomes
              .rows(size, columns.subList(0, keysAndSpan), columns.listIterator(keysAndSpan));
      rows[question] += batch.count();
      questions.get(question).each().accept(batch);
    }
  }

  private void renew(int question) {
    Arrays.setAll(buffers[question], i -> new ColumnBuffer());
  }
}
