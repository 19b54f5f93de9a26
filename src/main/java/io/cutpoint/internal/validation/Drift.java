package io.cutpoint.internal.validation;

import io.cutpoint.internal.data.ValueType;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The population stability index between two counts of one variable's bins. */
public record Drift(Variable expected, Variable actual) {
  /** Stands in for the share of a bin that is empty on one side, whose logarithm is infinite. */
  private static final double EMPTY_SHARE = 1e-4;

  /** One bin on both sides. The shares are the true ones. */
  public record Shift(
      ModelBin expected, ModelBin actual, double expectedShare, double actualShare) {
    public double psi() {
      double before = expectedShare == 0 ? Math.min(EMPTY_SHARE, actualShare) : expectedShare;
      double after = actualShare == 0 ? Math.min(EMPTY_SHARE, expectedShare) : actualShare;
      return before == after
          ? 0
          : (after - before) * (StrictMath.log(after) - StrictMath.log(before));
    }
  }

  public Drift {
    if (!contents(expected.usable()).equals(contents(actual.usable()))) {
      throw Errors.invalid(
          "the two models of "
              + Errors.quote(expected.name())
              + " have different bins, and PSI needs the same; count the new rows with"
              + " bin_count(expected_model, x)");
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
    Tally expectedTotal = expected.total();
    Tally actualTotal = actual.total();
    List<Shift> shifts = new ArrayList<>();
    for (int i = 0; i < expected.bins().size(); i++) {
      ModelBin before = expected.bins().get(i);
      ModelBin after = actual.bins().get(i);
      shifts.add(new Shift(before, after, before.share(expectedTotal), after.share(actualTotal)));
    }
    return shifts;
  }

  public @Nullable Double psi() {
    return isDefined() ? (Double) shifts().stream().mapToDouble(Shift::psi).sum() : null;
  }

  /** What falls in each bin. The other bin takes the rest, whichever rare categories it lists. */
  private static List<Object> contents(Variable variable) {
    ValueType type = variable.domain().type();
    List<Object> contents = new ArrayList<>();
    contents.add(type != null && type.isTemporal() ? type : ValueType.NUMBER);
    for (ModelBin bin : variable.bins()) {
      List<String> categories = bin.kind() == BinKind.OTHER ? List.of() : bin.categories();
      contents.add(
          Arrays.asList(bin.kind(), bin.upper(), Set.copyOf(categories), Set.copyOf(bin.codes())));
    }
    return contents;
  }
}
