package io.cutpoint.internal.binning;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.targets.Tally;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/** Recognises columns that name rows instead of describing them. */
final class Identifiers {
  static final String REASON =
      "skipped: it looks like an identifier, with nearly all values distinct; to bin it anyway,"
          + " name it in \"columns\" or \"per_column\"";

  private static final double DISTINCT_SHARE = 0.9;

  /** In fewer rows than this, ordinary text is often all distinct. */
  private static final int LEAST_TEXT_ROWS = 20;

  private static final Pattern KEY_NAME =
      Pattern.compile(
          "(?i:(.*[_ .])?(id|key|pk|uid|no|nr|number|seq|serial|rowid|rownum)|(id|sk)[_ ].*)"
              + "|.*[a-z]I[dD]");

  private Identifiers() {}

  /** Distinct whole numbers can be a measurement, so numbers must also be named like a key. */
  static boolean looksLikeOne(String name, ColumnSketch sketch) {
    boolean keyName = KEY_NAME.matcher(name).matches();
    if (sketch.isCategorical()) {
      return !sketch.hasTooManyCategories() && isDistinctText(sketch, keyName);
    }
    return keyName && sketch.type() == ValueType.NUMBER && isDistinctWholeNumbers(sketch);
  }

  private static boolean isDistinctText(ColumnSketch sketch, boolean keyName) {
    Collection<Tally> categories = sketch.categories().values();
    return categories.size() >= (keyName ? 2 : LEAST_TEXT_ROWS)
        && categories.size() >= DISTINCT_SHARE * rowsWithValue(sketch);
  }

  private static boolean isDistinctWholeNumbers(ColumnSketch sketch) {
    List<Cell> cells = sketch.histogram().cells();
    boolean coarse = sketch.histogram().heaviestMixedCell() > 0;
    return cells.size() >= 2
        && cells.stream().allMatch(cell -> cell.min() % 1 == 0 && cell.max() % 1 == 0)
        && (coarse || cells.size() >= DISTINCT_SHARE * rowsWithValue(sketch));
  }

  /** The sketch keeps weights, so the rows are apportioned by weight. */
  private static double rowsWithValue(ColumnSketch sketch) {
    return (sketch.rows() - sketch.nullWeights())
        * sketch.ordinary().total()
        / sketch.total().total();
  }
}
