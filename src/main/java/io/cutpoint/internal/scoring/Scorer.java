package io.cutpoint.internal.scoring;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Pair;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.scoring.BinRule.Test;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the bin of a value. Immutable. */
public final class Scorer {
  private final Variable variable;
  private final List<ModelBin> bins;
  private final Edges splits;
  private final double[] codes;
  private final ModelBin[] codeBins;
  private final Map<String, ModelBin> categories = new HashMap<>();

  /** Of a pair's two columns; otherwise none. */
  private final List<Scorer> axes;

  /** Of a pair, its bin for the positions of a bin in each of its columns. */
  private final ModelBin[][] grid;

  private final ModelBin missing;
  private final ModelBin unseen;

  /** The bin of each of the variable's {@link Slots}. */
  private final ModelBin[] bySlot;

  private volatile @Nullable Slots slots;

  public Scorer(Variable variable) {
    this(variable, variable.counted().bins());
  }

  /** Also takes a variable that has yet to be counted. */
  public static Scorer forCounting(Variable variable) {
    return new Scorer(variable, variable.usable().bins());
  }

  private Scorer(Variable variable, List<ModelBin> bins) {
    this.variable = variable;
    this.bins = bins;
    this.axes =
        variable.isPair()
            ? variable.inputs().stream().map(Scorer::forCounting).toList()
            : List.of();
    this.splits = Edges.of(variable.partition().splits());
    this.missing = bins.get(variable.partition().holderOf(BinKind.MISSING));
    Map<Double, ModelBin> byCode = new TreeMap<>();
    ModelBin other = bins.get(variable.partition().holderOf(BinKind.OTHER));
    for (ModelBin bin : bins) {
      bin.codes().forEach(code -> byCode.putIfAbsent(code, bin));
      bin.categories().forEach(category -> categories.putIfAbsent(category, bin));
    }
    this.unseen = Objects.requireNonNullElse(variable.unseen(), other);
    this.codes = byCode.keySet().stream().mapToDouble(code -> code).toArray();
    this.codeBins = byCode.values().toArray(new ModelBin[0]);
    this.bySlot =
        Stream.concat(variable.partition().holders().stream().map(bins::get), Stream.of(unseen))
            .toArray(ModelBin[]::new);
    this.grid =
        axes.isEmpty()
            ? new ModelBin[0][]
            : axes.get(0).bins.stream()
                .map(
                    one ->
                        axes.get(1).bins.stream()
                            .map(two -> binOfText(Pair.cellOf(one, two)))
                            .toArray(ModelBin[]::new))
                .toArray(ModelBin[][]::new);
  }

  public Variable variable() {
    return variable;
  }

  public Slots slots() {
    Slots known = slots;
    if (known == null) {
      known = new Slots(variable);
      slots = known;
    }
    return known;
  }

  /** A figure of the bin of each of its {@link #slots}. */
  public double[] bySlot(ToDoubleFunction<ModelBin> figure) {
    return Arrays.stream(bySlot).mapToDouble(figure).toArray();
  }

  /** The bin of each of its {@link #slots}. */
  public List<ModelBin> binsBySlot() {
    return List.of(bySlot);
  }

  /** Where one of its bins stands among {@link Variable#outcomes}. */
  @SuppressWarnings("ReferenceEquality") // A scorer always returns its own bins.
  public int outcomeOf(ModelBin bin) {
    return bin == bins.get(bin.position()) ? bin.position() : bins.size();
  }

  /** The rules that find the same bins for a column of this type. */
  public List<BinRule> rules(ValueType type) {
    boolean isCategorical = variable.domain().categorical();
    List<BinRule> rules = new ArrayList<>();
    for (ModelBin bin : bins) {
      // Rare categories need no list while they score as the unseen ones do.
      List<String> own =
          !isCategorical || bin.equals(unseen)
              ? List.of()
              : bin.categories().stream()
                  .filter(name -> binOfText(name).position() == bin.position())
                  .toList();
      rules.add(
          isCategorical && type == ValueType.TEXT
              ? new BinRule(Test.AMONG_TEXTS, own, List.of(), bin)
              : new BinRule(
                  Test.AMONG_NUMBERS,
                  List.of(),
                  isCategorical ? valuesNamed(own, type) : bin.codes(),
                  bin));
    }
    rules.removeIf(rule -> rule.texts().isEmpty() && rule.numbers().isEmpty());
    for (ModelBin bin : isCategorical ? List.of(unseen) : bins.subList(0, splits.slots())) {
      Double upper = bin.upper();
      rules.add(
          new BinRule(
              upper == null ? Test.ANY : Test.BELOW,
              List.of(),
              upper == null ? List.of() : List.of(upper),
              bin));
    }
    return rules;
  }

  /** The values of a type whose names, as categories, are these. */
  private static List<Double> valuesNamed(List<String> categories, ValueType type) {
    List<Double> values = new ArrayList<>();
    for (String category : categories) {
      double value =
          switch (category) {
            case "Infinity" -> Double.POSITIVE_INFINITY;
            case "-Infinity" -> Double.NEGATIVE_INFINITY;
            default -> Values.tryParse(type, category);
          };
      if (!Double.isNaN(value) && Values.text(type, value).equals(category)) {
        values.add(value);
      }
    }
    return values;
  }

  /** What finds a bin in each of its columns: itself, or the two sides of a pair. */
  public List<Scorer> inputs() {
    return axes.isEmpty() ? List.of(this) : axes;
  }

  /** The bin of a row, given its bin in each of the {@link #inputs}. */
  public ModelBin binOfInputs(List<ModelBin> found) {
    return axes.isEmpty() ? found.get(0) : grid[found.get(0).position()][found.get(1).position()];
  }

  public ModelBin missing() {
    return missing;
  }

  /** The bin of a category that no bin lists. */
  public ModelBin unseen() {
    return unseen;
  }

  /** The bin of a Java value; see {@link Values#typeOf}. */
  public ModelBin binOf(@Nullable Object value) {
    if (value == null) {
      return missing;
    }
    ValueType type = Values.typeOf(value);
    return type == ValueType.TEXT
        ? binOfText(value.toString())
        : binOf(type, Values.numberOf(value));
  }

  /** Likewise, of a pair. */
  public ModelBin binOf(@Nullable Object first, @Nullable Object second) {
    return binOfInputs(List.of(axes.get(0).binOf(first), axes.get(1).binOf(second)));
  }

  public ModelBin binOf(Column column, int row) {
    return column.type() == ValueType.TEXT
        ? binOfText(column.texts()[row])
        : binOf(column.type(), column.numbers()[row]);
  }

  public ModelBin binOf(ValueType type, double value) {
    if (Double.isNaN(value)) {
      return missing;
    }
    return variable.domain().categorical()
        ? categories.getOrDefault(Values.text(type, value), unseen)
        : binOfNumber(inOwnUnit(type, value));
  }

  public ModelBin binOfText(@Nullable String value) {
    if (value == null) {
      return missing;
    }
    ValueType own = variable.domain().type();
    if (variable.domain().categorical()) {
      return categories.getOrDefault(value, unseen);
    } else if (own != null) {
      return binOfNumber(Values.parse(own, value));
    }
    // Fitted on missing values alone, the variable cannot know that text is wrong.
    double number = Values.tryParse(ValueType.NUMBER, value);
    return Double.isNaN(number) ? unseen : binOfNumber(number);
  }

  /** The bin of a number, in a numerical variable's own unit. */
  public ModelBin binOfNumber(double value) {
    if (Double.isNaN(value)) {
      return missing;
    }
    int code = codes.length == 0 ? -1 : Arrays.binarySearch(codes, value + 0.0);
    return code >= 0 ? codeBins[code] : bins.get(splits.slotOf(value));
  }

  /** Converts between days and seconds, and refuses a time where the variable has plain numbers. */
  public double inOwnUnit(ValueType type, double value) {
    ValueType own = variable.domain().type();
    if (type == own || own == null || !type.isTemporal()) {
      return value;
    } else if (own == ValueType.DATE) {
      return Math.floor(value / Values.SECONDS_PER_DAY);
    } else if (own == ValueType.TIMESTAMP) {
      return value * Values.SECONDS_PER_DAY;
    }
    throw Errors.invalid(
        "the model of %s was fitted on numbers, and cannot score a %s; pass the column that it was fitted on"
            .formatted(Errors.quote(variable.name()), type.label()));
  }
}
