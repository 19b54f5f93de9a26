package io.cutpoint.internal.engine.pushdown;

import static io.cutpoint.internal.engine.pushdown.CaseBuilder.ifElse;
import static io.cutpoint.internal.engine.pushdown.CaseBuilder.onlyIf;

import io.cutpoint.internal.options.Limits;
import io.cutpoint.internal.scan.ProbeRequest;
import io.cutpoint.internal.sketch.Edges;
import io.cutpoint.internal.sketch.Probe;
import io.cutpoint.internal.sketch.Span;
import java.util.List;
import java.util.Objects;

/** A probe's counts between edges. A value of unusual size is a group of its own. */
final class EdgeSearch extends SpanSearch {
  private final Edges edges;
  private final double[] ascending;
  private final Probe probe;
  private boolean hasFailed;

  EdgeSearch(
      SqlColumn column, OutcomeSql outcomes, ProbeRequest request, ConsistencyCheck consistency) {
    super(column, outcomes, request.settings(), consistency);
    this.edges = Objects.requireNonNull(request.edges());
    this.ascending = edges.distinct();
    this.probe = request.withoutWindows().start().probe();
  }

  Question into(Probe whole) {
    return ask(new Sink(probe::add, probe::spread))
        .andThen(this::checkSum)
        .andThen(() -> whole.merge(probe));
  }

  @Override
  String condition() {
    return sql.isOrdinary(X, codes);
  }

  @Override
  void plan(Grouping grouping) {
    grouping.expecting(100 + 4L * edges.slots(), 20L * Edges.HPBIN_BUCKETS);
    if (hasFailed
        || Math.max(-ascending[0], ascending[ascending.length - 1]) > DoubleSql.GREATEST_USUAL) {
      return;
    } else if (ascending.length > Limits.BINS) {
      planEqualWidths(grouping);
      return;
    }
    String start =
        sql.bySlot(
            X,
            ascending,
            slot -> sql.of(slot == 0 ? Math.nextDown(ascending[0]) : ascending[slot - 1]));
    grouping
        .spanning(onlyIf(sql.isUsual(X), start))
        .by("COALESCE(" + Grouping.WIDTH + ", " + X + ")");
  }

  /** Groups by the middle of a slot. A value so near an edge that rounding matters stays itself. */
  private void planEqualWidths(Grouping grouping) {
    double low = ascending[0];
    double width = (ascending[ascending.length - 1] - low) / (ascending.length - 1);
    double doubt = 1e-6;
    for (int edge = 0; edge < ascending.length; edge++) {
      doubt = Math.max(doubt, 2 * Math.abs((ascending[edge] - low) / width - edge));
    }
    if (doubt < 0.25 && width > DoubleSql.LEAST_USUAL) {
      String place = "(" + X + " - " + sql.of(low) + ") / " + sql.of(width);
      String middle = "(FLOOR(" + Grouping.WIDTH + ") + " + sql.of(0.5) + ")";
      String isClear = "ABS(" + Grouping.WIDTH + " - " + middle + ") < " + sql.of(0.5 - doubt);
      String middleValue = sql.of(low) + " + " + middle + " * " + sql.of(width);
      grouping.spanning(onlyIf(sql.isUsual(X), place)).by(ifElse(isClear, middleValue, X));
    }
  }

  @Override
  boolean accepts(List<Span> groups, boolean isWhole) {
    boolean straddles =
        groups.stream().anyMatch(group -> edges.slotOf(group.min()) != edges.slotOf(group.max()));
    hasFailed |= straddles;
    return isWhole && !straddles;
  }
}
