package io.cutpoint.internal.engine.pushdown;

import static io.cutpoint.internal.engine.pushdown.CaseBuilder.onlyIf;

import io.cutpoint.internal.scan.ProbeRequest;
import io.cutpoint.internal.sketch.Cell;
import io.cutpoint.internal.sketch.Probe;
import io.cutpoint.internal.sketch.Resolution;
import io.cutpoint.internal.sketch.Span;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The finer cells of a probe's windows. */
final class WindowSearch extends SpanSearch {
  private final ProbeRequest request;
  private final Probe probe;
  private final List<Cell> cells;
  private final List<Resolution> resolutions;

  /** Where each window but the first starts. */
  private final double[] starts;

  WindowSearch(
      SqlColumn column, OutcomeSql outcomes, ProbeRequest request, ConsistencyCheck consistency) {
    super(column, outcomes, request.settings(), consistency);
    this.request = request;
    this.probe = request.withoutEdges().start().probe();
    this.cells = request.cells();
    this.resolutions =
        cells.stream().map(cell -> Resolution.ofWindow(cell, request.budget())).toList();
    this.starts = cells.stream().skip(1).mapToDouble(Cell::min).toArray();
  }

  Question into(Probe whole) {
    return ask(new Sink(probe::add, probe::spread))
        .andThen(this::checkCells)
        .andThen(() -> whole.merge(probe));
  }

  private void checkCells() {
    Map<Integer, List<Cell>> finer =
        probe.finer().cells().stream().collect(Collectors.groupingBy(cell -> windowOf(cell.min())));
    for (int window = 0; window < cells.size(); window++) {
      ConsistencyCheck.requireDivision(cells.get(window), finer.getOrDefault(window, List.of()));
    }
  }

  private int windowOf(double value) {
    return request.windows().slotOf(value) / 2;
  }

  @Override
  String condition() {
    IntFunction<String> isWithin =
        window -> onlyIf(sql.isBetween(X, cells.get(window).min(), cells.get(window).max()), "1");
    return (sql.dialect().prefersArithmetic() ? isNear() + " AND " : "")
        + sql.bySlot(X, starts, isWithin)
        + " = 1"
        + sql.andNotAmong(X, codes);
  }

  /**
   * Cuts the line into steps that are wider than any window, and names those that windows touch.
   */
  private String isNear() {
    double widest =
        cells.stream().mapToDouble(cell -> cell.max() / 2 - cell.min() / 2).max().orElseThrow();
    double scale = Math.scalb(1.0, -Math.getExponent(widest) - 2);
    return sql.isAmong(
        "FLOOR(" + X + " * " + sql.of(scale) + ")",
        cells.stream()
            .flatMapToDouble(cell -> DoubleStream.of(cell.min(), cell.max()))
            .mapToObj(end -> Math.floor(end * scale) + 0.0)
            .distinct()
            .toList());
  }

  @Override
  void plan(Grouping grouping) {
    double most = 6.0 * request.budget();
    grouping.expecting(
        100 + (long) cells.stream().mapToDouble(cell -> Math.min(cell.weight(), most)).sum(),
        (long) (most * cells.size()));
    if (resolutions.stream().anyMatch(resolution -> resolution.shift() > 0)) {
      IntFunction<String> width =
          window ->
              resolutions.get(window).shift() == 0
                  ? sql.dialect().number(null)
                  : sql.cellWidth(X, resolutions.get(window).shift());
      grouping
          .spanning(onlyIf(sql.isUsual(X), sql.bySlot(X, starts, width)))
          .by(DoubleSql.cellOf(X, Grouping.WIDTH))
          .by(sql.bySlot(X, starts, Integer::toString));
    }
  }

  @Override
  boolean accepts(List<Span> groups, boolean isWhole) {
    boolean areSettled = isWhole;
    for (Map.Entry<Integer, List<Span>> own :
        groups.stream().collect(Collectors.groupingBy(span -> windowOf(span.min()))).entrySet()) {
      areSettled &= resolutions.get(own.getKey()).isSettledBy(own.getValue(), isWhole);
    }
    return areSettled;
  }
}
