package io.cutpoint;

import io.cutpoint.internal.data.ColumnBuffer;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.sketch.ColumnSketch;
import org.jspecify.annotations.Nullable;

/**
 * Gathers single rows into the batches that a sketch takes quickly. A row waits only if it is sure
 * to be accepted, so that a bad one fails in its own call and takes no others with it.
 */
final class BufferedSketch {
  private static final int BATCH_ROWS = 1024;

  /** The kind of a row; a type is null until a value has shown it. */
  private record Form(
      @Nullable ValueType value, boolean hasTarget, @Nullable ValueType target, boolean weighted) {
    static final Form UNKNOWN = new Form(null, false, null, false);
  }

  private final ColumnSketch sketch;
  private Batch waiting = new Batch();

  /** The form of the last row that the sketch itself accepted, and of all that wait. */
  private Form accepted = Form.UNKNOWN;

  BufferedSketch(ColumnSketch sketch) {
    this.sketch = sketch;
  }

  void add(
      @Nullable Object value, boolean hasTarget, @Nullable Object target, @Nullable Double weight) {
    Form form =
        new Form(
            value == null ? accepted.value() : Values.typeOf(value),
            hasTarget,
            target == null ? accepted.target() : Values.typeOf(target),
            weight != null);
    Batch alone = new Batch();
    alone.add(value, target, weight);
    Rows row = alone.rows(form);
    boolean mayNotParse = form.value() == ValueType.TEXT && !sketch.isCategorical();
    if (!form.equals(accepted) || mayNotParse) {
      sketch().add(row);
      startOver(form);
      return;
    }
    // Classifying the row checks its target and weight.
    var unused = sketch.settings().outcomes(row);
    waiting.add(value, target, weight);
    if (waiting.size() == BATCH_ROWS) {
      flush();
    }
  }

  void addAll(Rows rows) {
    sketch().add(rows);
    startOver(Form.UNKNOWN);
  }

  void merge(ColumnSketch other) {
    sketch().merge(other);
    startOver(Form.UNKNOWN);
  }

  /** The sketch, with every row in it. */
  ColumnSketch sketch() {
    flush();
    return sketch;
  }

  private void startOver(Form form) {
    accepted = form;
    waiting = new Batch();
  }

  private void flush() {
    sketch.add(waiting.rows(accepted));
    waiting.clear();
  }

  private static final class Batch {
    private final ColumnBuffer values = new ColumnBuffer();
    private final ColumnBuffer targets = new ColumnBuffer();
    private final ColumnBuffer weights = new ColumnBuffer();

    void add(@Nullable Object value, @Nullable Object target, @Nullable Double weight) {
      values.add(value);
      targets.add(target);
      weights.add(weight);
    }

    int size() {
      return values.size();
    }

    Rows rows(Form form) {
      return Rows.of(
          size(),
          values.column(),
          form.hasTarget() ? targets.column() : null,
          form.weighted() ? weights.column() : null);
    }

    void clear() {
      values.clear();
      targets.clear();
      weights.clear();
    }
  }
}
