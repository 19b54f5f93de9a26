package io.cutpoint.internal.sketch;

import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.TallySum;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A mergeable summary of one column and its target. With the grid and whole weights, the bytes
 * depend only on the set of rows. Not thread-safe.
 *
 * <p>The column's type is taken from its first value, not from its declaration, because H2 does not
 * tell an aggregate the type of a NULL.
 */
public final class ColumnSketch {
  // Open to SketchFormat.
  SketchSettings settings;
  SetAsideRows setAside;
  boolean targetGiven = true;
  long rows;
  long nullTargets;
  long nullWeights;
  @Nullable ValueType type;
  @Nullable NumberStore numbers;
  @Nullable CategoryCounts categories;

  /** The sums of the squared weights, if they are kept. */
  @Nullable Tally squares;

  /** A sketch of no rows, which takes the settings of whatever is merged into it. */
  public ColumnSketch() {
    this(SketchSettings.DEFAULT);
  }

  public ColumnSketch(Options options) {
    this(options.isEmpty() ? SketchSettings.DEFAULT : SketchSettings.of(options));
    squares = options.flag(Option.ROBUST) ? Tally.ZERO : null;
    if (options.has(Option.DTYPE)) {
      openStore(options.is(Option.DTYPE, "categorical"));
    }
  }

  ColumnSketch(SketchSettings settings) {
    this.settings = settings;
    this.setAside = new SetAsideRows(settings);
  }

  /** Fails if the options contradict each other. */
  public static void checkOptions(Options options) {
    SketchSettings.of(options);
  }

  public static ColumnSketch fromBytes(byte[] bytes) {
    return SketchFormat.read(bytes);
  }

  public byte[] toBytes() {
    return SketchFormat.write(this);
  }

  public void add(Rows batch) {
    if (batch.size() == 0) {
      return;
    }
    Outcomes outcomes = settings.outcomes(batch);
    boolean hasValue = batch.x().hasValue(batch.size());
    if (hasValue) {
      type = commonType(batch.x().type());
      if (numbers == null && categories == null) {
        openStore(type.isCategorical());
      }
    }
    if (!hasValue) {
      setAside.addMissing(outcomes);
    } else if (categories != null) {
      setAside.sift(batch.x(), outcomes, categories);
    } else if (numbers != null) {
      setAside.sift(batch.x(), outcomes, numbers);
    }
    squares = squares == null ? null : squares.plus(outcomes.squaredWeights());
    targetGiven &= batch.y() != null;
    rows += batch.count();
    nullTargets += outcomes.nullTargets();
    nullWeights += outcomes.nullWeights();
  }

  /** Moves rows that were added to a grid at the least values of these spans to where they lie. */
  public void spread(List<Span> spans) {
    if (!spans.isEmpty()) {
      ((GridStore) Objects.requireNonNull(numbers)).spread(spans);
    }
  }

  /** Takes a database's word that the column has too many categories. */
  public void forgetCategories() {
    Objects.requireNonNull(categories).forgetCategories();
  }

  /** Adds another sketch's rows. If the two cannot merge, neither is changed. */
  public void merge(ColumnSketch other) {
    if (other.rows == 0) {
      return;
    }
    if (rows == 0) {
      settings = other.settings;
      setAside = new SetAsideRows(settings);
      numbers = null;
      categories = null;
    }
    checkMergeable(other);
    if (other.type != null) {
      type = commonType(other.type);
    }
    if (squares != null || other.squares != null) {
      squares = squaredWeights().plus(other.squaredWeights());
    }
    if (numbers == null && categories == null && (other.numbers != null || other.isCategorical())) {
      openStore(other.isCategorical());
    }
    if (numbers != null && other.numbers != null) {
      numbers.merge(other.numbers);
    } else if (categories != null && other.categories != null) {
      categories.merge(other.categories);
    }
    setAside.merge(other.setAside);
    targetGiven &= other.targetGiven;
    rows += other.rows;
    nullTargets += other.nullTargets;
    nullWeights += other.nullWeights;
  }

  private void checkMergeable(ColumnSketch other) {
    String difference = settings.differenceFrom(other.settings);
    if (difference != null) {
      throw cannotMerge(difference);
    }
    if ((isCategorical() && other.numbers != null) || (numbers != null && other.isCategorical())) {
      throw cannotMerge("one is numerical and the other categorical");
    }
    if (targetGiven != other.targetGiven && (targetGiven ? this : other).total().labelled() > 0) {
      throw cannotMerge("one has a target and the other has none");
    }
  }

  private ValueType commonType(ValueType other) {
    if (type == null || type == other) {
      return other;
    }
    ValueType common = type.commonWith(other);
    for (SpecialGroup group : settings.specials()) {
      if (common != null && numbers != null && !group.numbers(type).equals(group.numbers(other))) {
        common = null;
      }
    }
    if (common == null) {
      throw cannotMerge("one holds " + type.label() + " values and the other " + other.label());
    }
    return common;
  }

  private static RuntimeException cannotMerge(String reason) {
    return Errors.invalid(
        "cannot merge the sketches: "
            + reason
            + "; build both from the same kinds of column, with the same options");
  }

  private void openStore(boolean categorical) {
    if (categorical) {
      categories = new CategoryCounts(settings.maxCategories(), settings.target());
    } else {
      numbers = settings.newStore();
    }
  }

  public SketchSettings settings() {
    return settings;
  }

  /** Null if every value was missing. */
  public @Nullable ValueType type() {
    return type;
  }

  public boolean isCategorical() {
    return categories != null;
  }

  /** The rows that were added, whatever their weight. */
  public long rows() {
    return rows;
  }

  /** Whether the rows came with a target, even if it was always NULL. */
  public boolean wasGivenTarget() {
    return targetGiven;
  }

  public long nullTargets() {
    return nullTargets;
  }

  public long nullWeights() {
    return nullWeights;
  }

  /**
   * The sums of the squared weights. Where they were not kept, all rows are taken to weigh alike.
   */
  public Tally squaredWeights() {
    return squares == null ? squaresIfEven() : squares;
  }

  /** Keeps them from here on. */
  public void keepSquaredWeights() {
    squares = squaredWeights();
  }

  Tally squaresIfEven() {
    Tally total = total().counts();
    double mean = total.total() / Math.max(1, rows - nullWeights);
    return total.map(weight -> weight * mean);
  }

  public Tally missing() {
    return setAside.tally(SetAsideRows.MISSING);
  }

  /** One tally for each special group. */
  public List<Tally> specials() {
    List<Tally> tallies = new ArrayList<>();
    for (int slot = SetAsideRows.FIRST_SPECIAL; slot < setAside.slots(); slot++) {
      tallies.add(setAside.tally(slot));
    }
    return tallies;
  }

  Tally negativeInfinities() {
    return setAside.tally(SetAsideRows.NEGATIVE_INFINITY);
  }

  Tally positiveInfinities() {
    return setAside.tally(SetAsideRows.POSITIVE_INFINITY);
  }

  /** The rows that are neither missing nor special. */
  public Tally ordinary() {
    TallySum sum = new TallySum();
    sum.add(negativeInfinities().plus(positiveInfinities()));
    List<Cell> cells = histogram().cells();
    for (int i = 0; i < cells.size(); i++) {
      sum.add(cells.get(i).tally());
    }
    return categories == null ? sum.tally() : sum.tally().plus(categories.total());
  }

  public Tally total() {
    return ordinary().plus(missing()).plus(Tally.sum(specials()));
  }

  /** A copy without the cells that lie wholly outside these bounds. */
  public ColumnSketch within(double low, double high) {
    ColumnSketch copy = fromBytes(toBytes());
    if (!(copy.numbers instanceof GridStore grid)) {
      throw Errors.invalid("outlier_detector needs the grid sketch; remove the option \"sketch\"");
    }
    grid.retain(low, high);
    return copy;
  }

  /** The finite ordinary values; none for a categorical column. */
  public Histogram histogram() {
    return numbers == null ? Histogram.EMPTY : numbers.histogram();
  }

  public Moments moments() {
    return numbers == null ? new Moments() : numbers.moments();
  }

  /** The edges of a buckets sketch, or null for the other kinds. */
  @Nullable Edges bucketEdges() {
    return numbers instanceof BucketStore buckets ? buckets.edges() : null;
  }

  public boolean hasTooManyCategories() {
    return categories != null && categories.overflowed();
  }

  /** The ordinary categories by name. */
  public NavigableMap<String, Tally> categories() {
    if (hasTooManyCategories()) {
      throw Errors.limit(
          "the column has too many categories: the limit is "
              + settings.maxCategories()
              + " (option \"max_categories\") and "
              + Limits.CATEGORY_CHARS
              + " characters in all; group rare categories in the query, or raise the option");
    }
    return categories == null ? new TreeMap<>() : categories.tallies();
  }
}
