package io.cutpoint.internal.editor;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.cutpoint.internal.binning.BrokenConstraints;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.editor.ValueAxis.Scale;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.Metrics;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Part;
import io.cutpoint.internal.model.Partition;
import io.cutpoint.internal.model.Scorecard;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.model.Warning;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.targets.BinFigure;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Json;
import io.cutpoint.internal.validation.Comparison;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One variable as the page draws it: its table, and the fine distribution behind its bins. */
final class VariableView {
  private static final List<Option> CONSTRAINTS =
      List.of(
          Option.MONOTONIC_TREND,
          Option.MAX_N_BINS,
          Option.MIN_BIN_SIZE,
          Option.MIN_BIN_N_EVENT,
          Option.MIN_EVENT_RATE_DIFF,
          Option.MAX_PVALUE);

  record Shown(
      boolean categorical,
      Bins table,
      @Nullable Axis axis,
      @Nullable Double ivAtStart,
      @Nullable Double cvIv,
      List<String> warnings,
      JsonObject constraints) {}

  record Bins(
      @Nullable Double iv,
      @Nullable Double gini,
      Counts total,
      double error,
      List<String> broken,
      List<Line> bins,
      List<Stop> cuts,
      List<Apart> apart) {}

  record Line(
      int index,
      String kind,
      String label,
      double n,
      double events,
      @Nullable Double woe,
      @Nullable Double iv,
      @Nullable Double points,
      @Nullable Counts test,
      boolean holdsOthers,
      List<Slice> categories,
      @Nullable JsonElement middle) {}

  record Counts(double n, double events) {
    Counts(Tally tally) {
      this(tally.total(), tally.events());
    }
  }

  record Slice(String name, double n, double events) {
    Slice(String name, Tally tally) {
      this(name, tally.total(), tally.events());
    }
  }

  record Apart(String label, String kind, double n, double events, int index, Object place) {}

  record Stop(JsonElement value, String text, double x) {}

  record Axis(String scale, boolean discrete, List<Slice> slices, List<Stop> stops) {}

  private final EditSession session;
  private final Variable variable;
  private final SketchedColumn column;
  private final @Nullable ValueAxis axis;

  VariableView(EditSession session, Variable variable, SketchedColumn column) {
    this.session = session;
    this.variable = variable;
    this.column = column;
    this.axis = column.axis(variable);
  }

  /** A cut as an edit names it: a number, or a date as text. */
  static JsonElement spelled(ValueType type, double cut) {
    return type.isTemporal()
        ? new JsonPrimitive(Part.bound(type, cut))
        : Json.number(type.written(cut));
  }

  void use(Scale scale) {
    column.use(scale);
  }

  JsonObject refitted(JsonObject constraints) {
    return column.refitted(variable, constraints);
  }

  Shown shown() {
    Variable atStart = session.first().model().variable(variable.name());
    Variable counted = column.counted(variable);
    Scorecard card = session.model().scorecard();
    int position = session.model().variables().indexOf(variable);
    return new Shown(
        variable.domain().categorical(),
        table(variable, counted),
        axis == null ? null : describe(axis),
        atStart.isCounted() && column.wasCountedIn(atStart) ? Metrics.ivOf(atStart) : null,
        counted.fit().cvIv(),
        card == null || position < 0
            ? List.of()
            : Warning.messages(card.coefficients().get(position).warnings()),
        constraints());
  }

  /** The table that this variable has in a model that is not kept, on the same axis. */
  Bins preview(BinModel edited) {
    Variable changed = edited.variable(variable.name());
    return table(changed, column.estimated(changed));
  }

  private JsonObject constraints() {
    Options options = Options.of(variable.fit().options(), Stage.FIT);
    JsonObject constraints = new JsonObject();
    for (Option option : CONSTRAINTS) {
      if (option != Option.MONOTONIC_TREND
          || !variable.domain().categorical()
          || options.has(Option.CATEGORY_ORDER)) {
        boolean isOff =
            option == Option.MIN_BIN_SIZE && options.flag(Option.ROBUST) && !options.has(option);
        constraints.add(option.key(), isOff ? null : options.json(option));
      }
    }
    return constraints;
  }

  private Bins table(Variable scored, Variable counted) {
    Metrics metrics = Metrics.of(counted);
    Tally total = counted.total();
    Variable tested = tested(counted);
    List<ModelBin> points = scored.bins();
    List<Line> lines = new ArrayList<>();
    for (ModelBin bin : counted.bins()) {
      lines.add(
          new Line(
              bin.index(),
              bin.kind().label(),
              bin.label(),
              bin.count(),
              bin.tally().events(),
              bin.woe(),
              counted.figures(bin, total).get(BinFigure.IV),
              points.get(bin.position()).points(),
              tested == null ? null : new Counts(tested.counts().tallies().get(bin.position())),
              bin.part().holds(BinKind.OTHER),
              categories(bin.part()),
              middle(bin)));
    }
    return new Bins(
        metrics.iv(),
        metrics.gini(),
        new Counts(total),
        counted.counts().error(),
        faults(counted),
        lines,
        Arrays.stream(counted.partition().splits()).mapToObj(this::stop).toList(),
        apart(counted));
  }

  /**
   * Broken constraints, and edited bins whose WoE rests on nothing, which no constraint need
   * forbid.
   */
  static List<String> faults(Variable counted) {
    List<String> faults = new ArrayList<>(Warning.messages(BrokenConstraints.of(counted)));
    for (ModelBin bin : counted.fittedBins()) {
      if (counted.fit().isEdited() && !bin.tally().hasBothClasses()) {
        String lack =
            bin.count() == 0 ? "rows" : bin.tally().events() == 0 ? "events" : "non-events";
        faults.add("bin " + bin.index() + " has no " + lack);
      }
    }
    return faults;
  }

  /** The same bins on the test rows; null if these bins have not been tried there. */
  private @Nullable Variable tested(Variable counted) {
    return Stream.ofNullable(session.step().results().test())
        .flatMap(sample -> sample.variables().stream())
        .map(Comparison::counted)
        .filter(each -> each.name().equals(counted.name()))
        .filter(each -> each.partition().equals(counted.partition()))
        .findFirst()
        .orElse(null);
  }

  private List<Slice> categories(Part part) {
    return part.members().stream()
        .filter(member -> member.kind().isOrdinary())
        .flatMap(member -> member.categories().stream())
        .map(name -> new Slice(name, column.ofCategory(name)))
        .sorted(Comparator.comparingDouble(Slice::n).reversed())
        .toList();
  }

  private @Nullable JsonElement middle(ModelBin bin) {
    Double middle =
        bin.kind() == BinKind.INTERVAL && axis != null
            ? ValueAxis.middle(column.values(), bin.lower(), bin.upper())
            : null;
    return middle == null ? null : spelled(variable.unit(), middle);
  }

  private List<Apart> apart(Variable counted) {
    Partition parts = counted.partition().apart();
    List<Tally> tallies = column.estimated(counted.uncounted(parts)).counts().tallies();
    List<Apart> apart = new ArrayList<>();
    for (ModelBin bin : counted.bins()) {
      for (Part member : bin.part().members()) {
        boolean isJoined = bin.part().joined().contains(member);
        if (isJoined || !member.kind().isOrdinary()) {
          Tally tally = tallies.get(parts.parts().indexOf(member));
          apart.add(
              new Apart(
                  member.label(counted.unit()),
                  member.kind().label(),
                  tally.total(),
                  tally.events(),
                  bin.index(),
                  isJoined ? (Object) bin.index() : member.neutral() ? "neutral" : "own"));
        }
      }
    }
    return apart;
  }

  private Stop stop(double value) {
    return new Stop(
        spelled(variable.unit(), value),
        Part.bound(variable.unit(), value),
        axis == null ? 0.5 : axis.position(value));
  }

  private Axis describe(ValueAxis of) {
    List<Double> edges = of.edges();
    double[] inner = edges.subList(1, edges.size() - 1).stream().mapToDouble(d -> d).toArray();
    List<Tally> tallies = column.values().count(Edges.of(inner)).tallies();
    return new Axis(
        of.scale().label(),
        of.discrete(),
        IntStream.range(0, tallies.size())
            .mapToObj(i -> new Slice(Part.bound(variable.unit(), edges.get(i)), tallies.get(i)))
            .toList(),
        of.stops().stream().map(this::stop).toList());
  }
}
