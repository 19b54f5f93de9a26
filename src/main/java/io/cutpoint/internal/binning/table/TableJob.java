package io.cutpoint.internal.binning.table;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.cutpoint.internal.binning.FitFailures;
import io.cutpoint.internal.binning.Fitter;
import io.cutpoint.internal.binning.Outliers;
import io.cutpoint.internal.binning.RowTotals;
import io.cutpoint.internal.binning.optimal.TargetOptions;
import io.cutpoint.internal.binning.robust.Signal;
import io.cutpoint.internal.data.RelationColumn;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.data.Values;
import io.cutpoint.internal.job.Job;
import io.cutpoint.internal.job.Task;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.FindingCode;
import io.cutpoint.internal.model.FitRecord;
import io.cutpoint.internal.model.Statistic;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.options.Method;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.scan.RowChoice;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.TargetType;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import io.cutpoint.internal.util.Spelling;
import java.util.ArrayList;
import java.util.Collections;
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
  private final @Nullable String period;
  private final RowChoice choice;

  private final List<ColumnFit> fits = new ArrayList<>();
  private final List<PairFit> pairs = new ArrayList<>();

  public TableJob(List<RelationColumn> relation, @Nullable String target, Options options) {
    this.relation = List.copyOf(relation);
    this.target = RelationColumn.nameOrNull(relation, target, "the target");
    this.options = options.withDefault(Option.ON_FAILURE, "status");
    this.weight =
        RelationColumn.nameOrNull(relation, options.textOrNull(Option.WEIGHT), "the weight");
    this.period =
        RelationColumn.nameOrNull(
            relation, options.textOrNull(Option.STABLE_BY), "option stable_by");
    if (period != null
        && (target == null
            || options.has(Option.CLASS_WEIGHT)
            || options.has(Option.OUTLIER_DETECTOR))) {
      throw Errors.invalid(
          "option \"stable_by\" needs a target, and goes with neither class_weight nor outlier_detector");
    }
    this.choice = RowChoice.ignoring(RowChoice.ignoredIn(options.json(Option.IGNORE)));
    Event event = Event.of(options);
    if (!choice.takesAll()
        && (target == null
            || (event != null && !Collections.disjoint(event.values(), choice.ignored())))) {
      throw Errors.invalid(
          "the option \"ignore\" needs a target, and values of it that are not the event");
    }
    planPairs();
    if (pairs.isEmpty()
        || !options.has(Option.COLUMNS)
        || !options.list(Option.COLUMNS).isEmpty()) {
      planFits();
    }
  }

  /** {@code bin_fit_pair}: a table's fit of one pair and no single column. */
  public static TableJob ofPair(
      List<RelationColumn> relation, String first, String second, String target, Options given) {
    for (Option option :
        Stream.concat(
                PairFit.OF_ONE_COLUMN.stream(),
                Stream.of(Option.COLUMNS, Option.EXCLUDE, Option.PAIRS, Option.METHOD))
            .toList()) {
      if (given.has(option)) {
        throw Errors.invalid(
            "option \""
                + option.key()
                + "\" does not apply to a pair; remove it, or see whether it has forms that end in _x and _y");
      }
    }
    JsonArray pairs = new JsonArray();
    pairs.add(Json.texts(List.of(first, second)));
    return new TableJob(
        relation,
        target,
        given
            .withDefault(Option.ON_FAILURE, "error")
            .with(Option.COLUMNS, new JsonArray())
            .with(Option.PAIRS, pairs));
  }

  private void planPairs() {
    Map<RelationColumn, JsonObject> overrides = overrides();
    for (JsonElement listed : options.list(Option.PAIRS)) {
      List<RelationColumn> columns =
          listed.getAsJsonArray().asList().stream()
              .map(name -> RelationColumn.findUsable(relation, name.getAsString(), "a pair"))
              .toList();
      if (target == null
          || columns.get(0).equals(columns.get(1))
          || columns.stream().anyMatch(column -> column.name().equals(target))) {
        throw Errors.invalid("a pair needs a target, and two other columns; check " + listed);
      }
      String name = columns.get(0).name() + "_x_" + columns.get(1).name();
      Options own =
          options.list(Option.PAIRS).size() == 1 && options.has(Option.NAME)
              ? options
              : options.with(Option.NAME, name);
      List<Options> ofColumns =
          columns.stream()
              .map(column -> optionsOf(column, overrides.getOrDefault(column, new JsonObject())))
              .toList();
      pairs.add(new PairFit(weight == null ? own : own.with(Option.WEIGHT, weight), ofColumns));
    }
    if (pairs.isEmpty() && !options.only(Stage.PAIR).isEmpty()) {
      throw Errors.invalid(
          "the options "
              + options.toJson(Stage.PAIR).keySet()
              + " shape pairs; name some in \"pairs\", or use bin_fit_pair");
    }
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
  public RowChoice choice() {
    return choice;
  }

  @Override
  public List<Task<?>> tasks() {
    return Stream.concat(fits.stream().map(ColumnFit::tasks), pairs.stream().map(PairFit::tasks))
        .<Task<?>>flatMap(List::stream)
        .toList();
  }

  /** An option shared by all columns deserves a warning only if no column's method uses it. */
  @Override
  public BinModel result() {
    double level =
        Signal.levelAmong(
            fits.stream().filter(fit -> fit.pValue() < Signal.LEVEL).count(),
            fits.stream().filter(fit -> fit.pValue() >= Signal.LEVEL).count());
    List<Variable> variables =
        Stream.concat(
                fits.stream().map(fit -> fit.result(level)), pairs.stream().map(PairFit::result))
            .toList();
    if (variables.stream().map(Variable::name).distinct().count() < variables.size()) {
      throw Errors.invalid(
          "a pair has the name of a column or of another pair; list each pair once, or rename the column");
    }
    List<Method> methods = variables.stream().map(each -> each.fit().method()).distinct().toList();
    Set<Warning> needless = new HashSet<>();
    for (Method method : methods) {
      options.ignoredBy(method).stream()
          .filter(option -> methods.stream().anyMatch(option::isUsedBy))
          .forEach(option -> needless.add(Fitter.ignored(option, method)));
    }
    return new BinModel(
        RepeatedRows.toldOnce(variables).stream()
            .map(each -> each.withFit(each.fit().without(needless::contains)))
            .map(each -> choice.takesAll() || each.isFailed() ? each : withIgnored(each))
            .toList(),
        null);
  }

  private Variable withIgnored(Variable variable) {
    FitRecord fit = variable.fit().ignoring(choice.ignored()).without(FindingCode.IGNORED_ROWS);
    double rows = variable.statistics().getOrDefault(Statistic.IGNORED, 0.0);
    return variable.withFit(
        fit.plus(
            List.of(
                rows > 0
                    ? RowTotals.ofIgnored((long) rows, true)
                    : FindingCode.UNMATCHED_CATEGORY.warning(
                        "in ignore, "
                            + Spelling.list(choice.ignored())
                            + " matches the target of no row; check the spelling"))));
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
              target,
              kept.contains(column) ? own : own.without(Option.KEEP),
              budget,
              !named);
      if (column.type() == null) {
        fit.finish(
            FitFailures.failed(
                own, target != null, FindingCode.FAILED.warning(unsupported(column))));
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
    chosen.removeIf(
        column ->
            column.name().equals(target)
                || column.name().equals(weight)
                || column.name().equals(period));
    if (chosen.isEmpty()) {
      throw Errors.invalid(
          "no column is left to bin besides the target and weight; check the options \"columns\""
              + " and \"exclude\"");
    }
    if (chosen.size() > Limits.COLUMNS) {
      throw Errors.limit(
          "%s columns are over the limit of %s; fit them in parts with the option \"columns\""
              .formatted(chosen.size(), Limits.COLUMNS));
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
    JsonObject byName = options.object(Option.PER_COLUMN);
    for (String name : byName.keySet()) {
      RelationColumn column = RelationColumn.find(relation, name, "option per_column");
      overrides.put(column, byName.getAsJsonObject(name));
    }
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
    own = period == null ? own : own.with(Option.STABLE_BY, period);
    TargetOptions.check(own, TargetType.of(own));
    if (own.has(Option.OUTLIER_DETECTOR)) {
      var unused = new Outliers(own).ofTarget();
    }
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
