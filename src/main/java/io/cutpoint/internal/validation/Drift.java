package io.cutpoint.internal.validation;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Part;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The population stability index between two counts of one variable's bins. */
public record Drift(Variable expected, Variable actual) {
  /** Stands in for the share of a bin that is empty on one side, whose logarithm is infinite. */
  private static final double EMPTY_SHARE = 1e-4;

  /** One bin on both sides. The shares are the true ones. */
  public record Shift(
      ModelBin bin,
      double expectedRows,
      double actualRows,
      double expectedShare,
      double actualShare) {
    public double psi() {
      return Drift.psi(expectedShare, actualShare);
    }
  }

  /** One bin's part in the index. */
  static double psi(double expectedShare, double actualShare) {
    double before = expectedShare == 0 ? Math.min(EMPTY_SHARE, actualShare) : expectedShare;
    double after = actualShare == 0 ? Math.min(EMPTY_SHARE, expectedShare) : actualShare;
    return before == after
        ? 0
        : (after - before) * (StrictMath.log(after) - StrictMath.log(before));
  }

  public Drift {
    if (!contents(expected.counted()).equals(contents(actual.counted()))) {
      throw Errors.invalid(
          "the two models of "
              + Errors.quote(expected.name())
              + " have different bins, and PSI needs the same; count the new rows with bin_count(expected_model, x) or bin_recount");
    }
  }

  /** Pairs each usable variable of the actual model with its namesake, or with the only one. */
  public static List<Drift> between(BinModel expected, BinModel actual) {
    if (expected.variables().size() == 1 && actual.variables().size() == 1) {
      return List.of(new Drift(expected.only(), actual.only()));
    }
    return actual.variables().stream()
        .filter(variable -> !variable.isFailed() || actual.variables().size() == 1)
        .map(variable -> new Drift(expected.variable(variable.name()), variable))
        .toList();
  }

  /** Whether both sides have rows, without which there are no shares to compare. */
  public boolean isDefined() {
    return expected.total().total() > 0 && actual.total().total() > 0;
  }

  public List<Shift> shifts() {
    List<ModelBin> before = expected.bins();

    double[] rowsBefore = rowsOf(expected);
    double[] rowsAfter = rowsOf(actual);
    double totalBefore = Arrays.stream(rowsBefore).sum();
    double totalAfter = Arrays.stream(rowsAfter).sum();
    return IntStream.range(0, before.size())
        .mapToObj(
            i ->
                new Shift(
                    before.get(i),
                    rowsBefore[i],
                    rowsAfter[i],
                    totalBefore == 0 ? 0 : rowsBefore[i] / totalBefore,
                    totalAfter == 0 ? 0 : rowsAfter[i] / totalAfter))
        .toList();
  }

  /**
   * A row belongs to the population before its outcome is known, and class weights do not. Taking
   * those off can leave a rounding error.
   */
  static double[] rowsOf(Variable variable) {
    List<Tally> tallies = variable.counts().unweighted();
    return IntStream.range(0, tallies.size())
        .mapToDouble(bin -> tallies.get(bin).total() + variable.counts().unlabelled(bin))
        .map(
            rows -> Math.abs(rows - Math.rint(rows)) <= 4 * Math.ulp(rows) ? Math.rint(rows) : rows)
        .toArray();
  }

  public @Nullable Double psi() {
    return isDefined() ? (Double) shifts().stream().mapToDouble(Shift::psi).sum() : null;
  }

  /** What falls in each bin. The other bin takes the rest, whichever rare categories it lists. */
  private static List<Object> contents(Variable variable) {
    ValueType type = variable.domain().type();
    List<Object> contents = new ArrayList<>();
    if (variable.isPair()) {
      variable.inputs().forEach(axis -> contents.add(contents(axis)));
    }
    contents.add(type != null && type.isTemporal() ? type : ValueType.NUMBER);
    for (ModelBin bin : variable.bins()) {
      for (Part member : bin.part().members()) {
        boolean listed = member.kind() != BinKind.OTHER && member.kind() != BinKind.MISSING;
        contents.add(
            Arrays.asList(
                bin.index(),
                member.kind(),
                member.upper(),
                listed ? Set.copyOf(member.categories()) : Set.of(),
                listed ? Set.copyOf(member.codes()) : Set.of()));
      }
    }
    return contents;
  }
}
