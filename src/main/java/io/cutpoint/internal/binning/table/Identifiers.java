package io.cutpoint.internal.binning.table;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Spelling;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Recognises columns that name rows instead of describing them. */
final class Identifiers {
  static final Warning SKIPPED =
      FindingCode.SKIPPED.headed(
          "it looks like an identifier, with nearly all values distinct; to bin it anyway, name it in \"columns\" or \"per_column\"");

  private static final double DISTINCT_SHARE = 0.9;

  /** In fewer rows than this, ordinary text is often all distinct. */
  private static final int LEAST_TEXT_ROWS = 20;

  private static final Pattern KEY_NAME =
      Pattern.compile(
          "(?i:(.*[_ .])?(id|key|pk|uid|no|nr|number|seq|serial|rowid|rownum)|(id|sk)[_ ].*)"
              + "|.*[a-z]I[dD]");

  /** What files' readers call the row number that pandas and R write without a name. */
  private static final Pattern UNNAMED = Pattern.compile("(?i)column_1|unnamed: 0|\\.\\.\\.1");

  /** The words of a name, whether underscores, spaces or capitals part them. */
  private static final Pattern WORD = Pattern.compile("\\p{Lu}?\\p{Ll}+|\\p{Lu}+(?!\\p{Ll})");

  private static final Set<String> KEY_WORDS =
      Set.of("id", "key", "pk", "uid", "nr", "nbr", "seq", "serial", "rowid", "rownum", "unnamed");

  /** These also start the names of counts, such as "number of claims". */
  private static final Set<String> LATER_KEY_WORDS = Set.of("no", "num", "number");

  /** Measurements that lay as close together as these values would repeat this often. */
  private static final double TELLING_REPEATS = 10;

  private Identifiers() {}

  /**
   * A wider net than {@link #looksLikeOne}: whole numbers with a key's word anywhere in their name,
   * or dealt out so evenly that they were counted rather than measured.
   */
  static boolean looksLikeSerialNumber(String name, ColumnSketch sketch) {
    if (sketch.isCategorical()
        || sketch.type() != ValueType.NUMBER
        || !isDistinctWholeNumbers(sketch)) {
      return false;
    }
    List<Cell> cells = sketch.histogram().cells();
    if (isNamedLikeKey(name)) {
      return true;
    }
    return sketch.histogram().heaviestMixedCell() > 0
        ? isEvenlyDealt(cells, sketch)
        : neverRepeats(cells, sketch);
  }

  static boolean isNamedLikeKey(String name) {
    List<String> words =
        WORD.matcher(name).results().map(word -> Spelling.fold(word.group())).toList();
    return words.stream().anyMatch(KEY_WORDS::contains)
        || words.stream().skip(1).anyMatch(LATER_KEY_WORDS::contains);
  }

  private static boolean neverRepeats(List<Cell> values, ColumnSketch sketch) {
    double step = 0;
    for (int i = 1; i < values.size(); i++) {
      for (double gap = values.get(i).min() - values.get(i - 1).min();
          gap > 0 && Double.isFinite(gap); ) {
        double rest = step % gap;
        step = gap;
        gap = rest;
      }
    }
    double expected = 0;
    for (int i = 2; i < values.size(); i++) {
      expected += step / (values.get(i).min() - values.get(i - 2).min());
    }
    return expected >= TELLING_REPEATS && rowsWithValue(sketch) - values.size() < 0.02 * expected;
  }

  /** Neighbouring cells of measured values differ in size by at least the noise of a count. */
  private static boolean isEvenlyDealt(List<Cell> cells, ColumnSketch sketch) {
    double dispersion = 0;
    for (int i = 1; i < cells.size(); i++) {
      double gap = cells.get(i).weight() - cells.get(i - 1).weight();
      dispersion += Math.min(9, gap * gap / (cells.get(i).weight() + cells.get(i - 1).weight()));
    }
    double span = cells.get(cells.size() - 1).max() - cells.get(0).min() + 1;
    return sketch.total().total() == sketch.rows() - sketch.nullWeights()
        && rowsWithValue(sketch) <= span
        && dispersion < 0.7 * cells.size();
  }

  /** Distinct whole numbers can be a measurement, so numbers must also be named like a key. */
  static boolean looksLikeOne(String name, ColumnSketch sketch) {
    boolean keyName = KEY_NAME.matcher(name).matches();
    if (sketch.isCategorical()) {
      return !sketch.hasTooManyCategories() && isDistinctText(sketch, keyName);
    }
    return keyName
        ? sketch.type() == ValueType.NUMBER && isDistinctWholeNumbers(sketch)
        : UNNAMED.matcher(name).matches() && looksLikeSerialNumber(name, sketch);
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
