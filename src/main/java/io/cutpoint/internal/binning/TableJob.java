package io.cutpoint.internal.binning;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.cutpoint.internal.binning.robust.Signal;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.options.Method;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scan.Job;
import io.cutpoint.internal.scan.Task;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code bin_fit_table}: one fit for each chosen column of a relation. */
public final class TableJob implements Job {
  /** The finer cells that a pass may hold for one column, and for all of them. */
  private static final int COLUMN_CELLS = 1 << 17;

  private static final int TABLE_CELLS = 1 << 22;

  private final List<RelationColumn> relation;
  private final Options options;
  private final @Nullable String target;
  private final @Nullable String weight;

  private final List<ColumnFit> fits = new ArrayList<>();

  public TableJob(List<RelationColumn> relation, @Nullable String target, Options options) {
    this.relation = List.copyOf(relation);
    this.target = RelationColumn.nameOrNull(relation, target, "the target");
    this.options = options.withDefault(Option.ON_FAILURE, "status");
    this.weight =
        RelationColumn.nameOrNull(relation, options.textOrNull(Option.WEIGHT), "the weight");
    planFits();
  }

  public TableJob(
      List<RelationColumn> relation, @Nullable String target, @Nullable String options) {
    this(relation, target, Options.parse(options, Stage.ofTableFit()));
  }

  @Override
  public @Nullable String target() {
    return target;
  }

  @Override
  public @Nullable String weight() {
    return weight;
  }

  @Override
  public List<Task<?>> tasks() {
    return fits.stream().<Task<?>>flatMap(fit -> Stream.ofNullable(fit.next())).toList();
  }

  /** An option shared by all columns deserves a warning only if no column's method uses it. */
  @Override
  public BinModel result() {
    double level =
        Signal.levelAmong(
            fits.stream().filter(fit -> fit.pValue() < Signal.LEVEL).count(),
            fits.stream().filter(fit -> fit.pValue() >= Signal.LEVEL).count());
    List<Variable> variables = fits.stream().map(fit -> fit.result(level)).toList();
    List<Method> methods = variables.stream().map(each -> each.fit().method()).distinct().toList();
    Set<String> needless = new HashSet<>();
    for (Method method : methods) {
      options.ignoredBy(method).stream()
          .filter(option -> methods.stream().anyMatch(option::isUsedBy))
          .forEach(option -> needless.add(Fitter.ignored(option, method)));
    }
    return new BinModel(
        variables.stream()
            .map(each -> each.withFit(each.fit().without(needless::contains)))
            .toList(),
        null);
  }

  private void planFits() {
    List<RelationColumn> chosen = chosenColumns();
    Map<RelationColumn, JsonObject> overrides = overrides();
    List<RelationColumn> kept = listed(Option.KEEP);
    int budget = Math.min(COLUMN_CELLS, TABLE_CELLS / chosen.size());

    for (RelationColumn column : chosen) {
      boolean named =
          options.has(Option.COLUMNS) || overrides.containsKey(column) || kept.contains(column);
      Options own = optionsOf(column, overrides.getOrDefault(column, new JsonObject()));
      ColumnFit fit =
          new ColumnFit(
              column.name(),
              kept.contains(column) ? own : own.without(Option.KEEP),
              budget,
              !named);
      if (column.type() == null) {
        fit.finish(Fitter.failed(own, target != null, unsupported(column)));
      }
      fits.add(fit);
    }
  }

  private static String unsupported(RelationColumn column) {
    return "skipped: the type "
        + column.typeName()
        + " is unsupported; cast it in a view to bin it";
  }

  private List<RelationColumn> chosenColumns() {
    Set<RelationColumn> chosen =
        new LinkedHashSet<>(options.has(Option.COLUMNS) ? listed(Option.COLUMNS) : relation);
    listed(Option.EXCLUDE).forEach(chosen::remove);
    chosen.removeIf(column -> column.name().equals(target) || column.name().equals(weight));
    if (chosen.isEmpty()) {
      throw Errors.invalid(
          "no column is left to bin besides the target and weight; check the options \"columns\""
              + " and \"exclude\"");
    }
    if (chosen.size() > Limits.COLUMNS) {
      throw Errors.limit(
          chosen.size()
              + " columns are over the limit of "
              + Limits.COLUMNS
              + "; fit them in parts with the option \"columns\"");
    }
    return List.copyOf(chosen);
  }

  private List<RelationColumn> listed(Option option) {
    return options.names(option).stream()
        .map(name -> RelationColumn.find(relation, name, "option " + option.key()))
        .toList();
  }

  private Map<RelationColumn, JsonObject> overrides() {
    Map<RelationColumn, JsonObject> overrides = new HashMap<>();
    options
        .object(Option.PER_COLUMN)
        .asMap()
        .forEach(
            (name, own) ->
                overrides.put(
                    RelationColumn.find(relation, name, "option per_column"),
                    own.getAsJsonObject()));
    return overrides;
  }

  private Options optionsOf(RelationColumn column, JsonObject overrides) {
    Options own =
        options
            .overriddenBy(overrides, Stage.SKETCH, Stage.FIT)
            .withDefault(Option.METHOD, target == null ? "quantile" : "optimal")
            .with(Option.NAME, column.name());
    // Other sketches stand in for the scans that this job makes, so it always uses the grid.
    own = own.without(Option.SKETCH, Option.EPS, Option.COMPRESSION, Option.MIN, Option.MAX);
    own = weight == null ? own : own.with(Option.WEIGHT, weight);
    ValueType type = column.type();
    if (type == null) {
      return own;
    }
    own = type.isCategorical() ? own.withDefault(Option.DTYPE, "categorical") : own;
    JsonElement shared = own.json(Option.SPECIAL_CODES);
    boolean numerical = !own.is(Option.DTYPE, "categorical");
    if (shared != null && numerical && !overrides.has(Option.SPECIAL_CODES.key())) {
      own = own.with(Option.SPECIAL_CODES, codesSuiting(type, shared));
    }
    ColumnSketch.checkOptions(own);
    return own;
  }

  /** Codes given for the whole table apply to the columns that can hold them. */
  private static JsonElement codesSuiting(ValueType type, JsonElement codes) {
    if (codes instanceof JsonObject groups) {
      JsonObject kept = new JsonObject();
      groups.asMap().forEach((name, group) -> kept.add(name, codesSuiting(type, group)));
      return kept;
    }
    JsonArray kept = new JsonArray();
    for (JsonElement code : codes instanceof JsonArray list ? list.asList() : List.of(codes)) {
      boolean isValue = Double.isFinite(Values.tryParse(type, Json.scalarText(code)));
      if (isValue && !(type.isTemporal() && Json.isNumber(code))) {
        kept.add(code);
      }
    }
    return kept;
  }
}
