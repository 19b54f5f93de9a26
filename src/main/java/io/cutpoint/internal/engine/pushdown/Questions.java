package io.cutpoint.internal.engine.pushdown;

import static io.cutpoint.internal.engine.pushdown.CaseBuilder.ifElse;

import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.job.JobRunner;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.scan.BinnedRequest;
import io.cutpoint.internal.scan.ModelRequest;
import io.cutpoint.internal.scan.ProbeRequest;
import io.cutpoint.internal.scan.RowFilter;
import io.cutpoint.internal.scan.Scan;
import io.cutpoint.internal.scan.ScanRequest;
import io.cutpoint.internal.scan.SegmentScans;
import io.cutpoint.internal.scan.Segmentation;
import io.cutpoint.internal.scan.SketchRequest;
import io.cutpoint.internal.scan.SketchScan;
import io.cutpoint.internal.sketch.ColumnSketch;
import io.cutpoint.internal.sketch.Probe;
import io.cutpoint.internal.sketch.SketchKind;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Labels;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.targets.TargetType;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the request of a pass into the questions that answer it. */
final class Questions {
  private static final int TARGET_HEAD = 1000;

  /** Asks one question to its end, at once. */
  interface Asker {
    void ask(Question question) throws SQLException;
  }

  private final SqlRelation relation;
  private final DoubleSql sql;
  private final ConsistencyCheck consistency;
  private final Asker asker;
  private final Map<List<?>, OutcomeSql> targets = new HashMap<>();

  Questions(SqlRelation relation, ConsistencyCheck consistency, Asker asker) {
    this.relation = relation;
    this.sql = new DoubleSql(relation.dialect());
    this.consistency = consistency;
    this.asker = asker;
  }

  /**
   * Whether SQL can filter the rows as Java does. It cannot read numbers from text as Java would.
   */
  boolean canAsk(JobRunner.Pass pass) {
    RowFilter filter = pass.task().filter();
    String weight = pass.weight();
    return pass.choice().takesAll()
        && (filter == null || !filter.hasBounds() || !filtered(pass).isText())
        && (weight == null || !relation.column(weight).isText());
  }

  /** The questions that fill a scan of the pass's request. */
  List<Question> filling(Scan scan, JobRunner.Pass pass) throws SQLException {
    ScanRequest<?> request = pass.task().request();
    List<SqlColumn> columns = pass.columns().stream().map(relation::column).toList();
    if (request instanceof SketchRequest asked) {
      return List.of(ofSketch(((SketchScan) scan).sketch(), asked.options(), columns.get(0), pass));
    } else if (request instanceof ProbeRequest asked) {
      return ofProbe(((ProbeRequest.ProbeScan) scan).probe(), asked, columns.get(0), pass);
    } else if (request instanceof ModelRequest asked) {
      return ofModel((SegmentScans) scan, asked, columns, pass);
    }
    BinnedRequest<?> asked = (BinnedRequest<?>) request;
    OutcomeSql outcomes =
        outcomes(pass, asked.response().event(), Set.of(asked.response().family().target()));
    // Rows are also grouped by the values of an offset.
    BinGroups groups = new BinGroups(asked.variables(), columns, Segmentation.VALUE, outcomes);
    return List.of(groups.ask(scan::add, consistency));
  }

  private Question ofSketch(
      ColumnSketch sketch, Options options, SqlColumn column, JobRunner.Pass pass)
      throws SQLException {
    OutcomeSql outcomes =
        outcomes(pass, sketch.settings().event(), Set.of(sketch.settings().target()));
    if (options.has(Option.DTYPE) ? sketch.isCategorical() : column.type().isCategorical()) {
      return new CategorySearch(column, outcomes, sketch).first();
    }
    return column.isText() || sketch.settings().kind() != SketchKind.GRID
        ? new ValueGroups(column, outcomes, sketch::add).all()
        : new GridSearch(column, outcomes, sketch, consistency).first();
  }

  private List<Question> ofProbe(
      Probe probe, ProbeRequest request, SqlColumn column, JobRunner.Pass pass)
      throws SQLException {
    OutcomeSql outcomes =
        outcomes(pass, request.settings().event(), Set.of(request.settings().target()));
    if (column.isText()) {
      return List.of(new ValueGroups(column, outcomes, probe::add).all());
    }
    List<Question> questions = new ArrayList<>();
    if (request.edges() != null) {
      questions.add(new EdgeSearch(column, outcomes, request, consistency).into(probe));
    }
    if (!request.cells().isEmpty()) {
      questions.add(new WindowSearch(column, outcomes, request, consistency).into(probe));
    }
    return questions;
  }

  /** Only a score needs to know which bins go together. */
  private List<Question> ofModel(
      SegmentScans scans, ModelRequest request, List<SqlColumn> columns, JobRunner.Pass pass)
      throws SQLException {
    List<Variable> variables = request.model().variables();
    OutcomeSql outcomes =
        outcomes(
            pass,
            request.event(),
            variables.stream()
                .map(each -> each.domain().target().type())
                .collect(Collectors.toSet()));
    if (request.model().scorecard() != null) {
      return List.of(
          new BinGroups(variables, columns, request.by(), outcomes).ask(scans::add, consistency));
    }
    List<SqlColumn> by =
        columns.subList(
            columns.size() - (request.by() == Segmentation.NONE ? 0 : 1), columns.size());
    List<Question> questions = new ArrayList<>();
    int first = 0;
    for (Variable variable : variables) {
      int position = questions.size();
      List<SqlColumn> own =
          new ArrayList<>(columns.subList(first, first + variable.inputs().size()));
      first += own.size();
      own.addAll(by);
      BinGroups groups = new BinGroups(List.of(variable), own, request.by(), outcomes);
      questions.add(groups.ask(rows -> scans.add(position, rows), consistency));
    }
    return questions;
  }

  private OutcomeSql outcomes(JobRunner.Pass pass, @Nullable Event event, Set<TargetType> types)
      throws SQLException {
    List<?> key = List.of(Optional.ofNullable(event), types);
    OutcomeSql known = targets.get(key);
    if (known == null) {
      known = examine(columnOrNull(pass.target()), columnOrNull(pass.weight()), event, types);
      targets.put(key, known);
    }
    RowFilter filter = pass.task().filter();
    return filter == null
        ? known
        : known.filtered(
            filtered(pass).as(ValueType.NUMBER, stays(filter, filtered(pass), known.y())));
  }

  /**
   * Looks at a few targets first, so that a wrong one fails before a whole table is grouped by it.
   */
  private OutcomeSql examine(
      @Nullable SqlColumn y, @Nullable SqlColumn w, @Nullable Event event, Set<TargetType> types)
      throws SQLException {
    DoubleSummaryStatistics amounts = new DoubleSummaryStatistics();
    if (y != null) {
      Consumer<Rows> check =
          batch -> {
            for (TargetType type : types) {
              Labels labels = new Outcomes(batch, event, type).labels();
              if (labels != null) {
                Arrays.stream(labels.values(), 0, batch.size())
                    .filter(Double::isFinite)
                    .forEach(amounts);
              }
            }
          };
      Grouping byTarget = new Grouping(new OutcomeSql(sql, y, null, null, null, null), List.of());
      asker.ask(
          new Question(byTarget.ofFirst(TARGET_HEAD).expecting(TARGET_HEAD, TARGET_HEAD), check));
    }
    boolean canSum = y != null && !y.isText() && types.equals(Set.of(TargetType.CONTINUOUS));
    boolean canFlag =
        y != null
            && event != null
            && types.equals(Set.of(TargetType.BINARY))
            && (y.isText() || y.numbersOf(event.values()).size() == event.values().size());
    // Sums from zero would lose a spread that the amounts dwarf.
    double pivot =
        amounts.getMax() - amounts.getMin() < Math.abs(amounts.getMin()) / 2
                && amounts.getCount() > 0
            ? amounts.getMin()
            : 0;
    return new OutcomeSql(sql, y, canFlag ? event : null, canSum ? (Double) pivot : null, w, null);
  }

  /** A {@link RowFilter} as 1 or 0. */
  private String stays(RowFilter filter, SqlColumn column, @Nullable SqlColumn y) {
    String apart = filter.keepsApart() ? "1" : "0";
    if (column.isText()) {
      List<String> tests = new ArrayList<>(List.of(column.quoted() + " IS NULL"));
      tests.addAll(relation.dialect().isAmongTexts(column.quoted(), filter.apart()));
      return ifElse(String.join(" OR ", tests), apart, "1");
    }
    String tested = filter.testsTarget() && y != null ? y.value() : column.value();
    double[] edges =
        IntStream.range(0, filter.parts().slots() - 1).mapToDouble(filter.parts()::get).toArray();
    IntFunction<String> isWithin =
        part -> {
          String isBelow = tested + " < " + sql.of(filter.bounds()[2 * part]);
          String isAbove = tested + " > " + sql.of(filter.bounds()[2 * part + 1]);
          String isNumber = relation.dialect().isNumber(tested);
          return ifElse(isNumber + " AND (" + isBelow + " OR " + isAbove + ")", "0", "1");
        };
    return ifElse(
        sql.isOrdinary(column.value(), column.numbersOf(filter.apart())),
        filter.hasBounds() ? sql.bySlot(column.value(), edges, isWithin) : "1",
        apart);
  }

  private SqlColumn filtered(JobRunner.Pass pass) {
    return relation.column(pass.columns().get(pass.columns().size() - 1));
  }

  private @Nullable SqlColumn columnOrNull(@Nullable String name) {
    return name == null ? null : relation.column(name);
  }
}
