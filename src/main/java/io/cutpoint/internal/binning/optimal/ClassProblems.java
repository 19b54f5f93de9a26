package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.binning.robust.PenalisedGain;
import io.cutpoint.internal.solver.JointSolver;
import io.cutpoint.internal.solver.Runs;
import io.cutpoint.internal.targets.Gain;
import io.cutpoint.internal.targets.MulticlassTarget;
import io.cutpoint.internal.targets.RateRuns;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.targets.Woe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A multiclass target as one binary problem for each class against the rest. */
final class ClassProblems {
  private static final int AXIS_STEPS = 100;

  private ClassProblems() {}

  /**
   * The runs of each class. A bin that lacks a class is allowed, and its term of the IV smoothed.
   */
  static List<Runs> runs(
      List<Tally> preBins, Tally table, List<String> classes, @Nullable PenalisedGain robust) {
    JointSolver.checkSize(preBins.size(), classes.size());
    Tally all = Tally.sum(preBins);
    List<Runs> runs = new ArrayList<>();
    for (String name : classes) {
      Tally own = all.classes().against(name);
      Gain gain =
          (bin, ignored) -> {
            double woe = Objects.requireNonNullElse(Woe.of(bin, own, MulticlassTarget.ADJUST), 0.0);
            return own.hasBothClasses() ? Math.max(0, Woe.iv(bin, own, woe)) / classes.size() : 0;
          };
      runs.add(
          new RateRuns(
              preBins.stream().map(preBin -> preBin.classes().against(name)).toList(),
              table.classes().against(name),
              robust == null ? gain : robust.ofClass(own, classes.size())));
    }
    return runs;
  }

  /** Places categories along the direction in which their mixes of classes differ most. */
  static ToDoubleFunction<Tally> mainAxis(List<Tally> categories) {
    Tally all = Tally.sum(categories);
    List<String> classes = List.copyOf(all.classes().present().keySet());
    Function<Tally, double[]> profile =
        tally ->
            classes.stream()
                .mapToDouble(
                    name -> {
                      double overall = all.classes().weightOf(name) / all.labelled();
                      return tally.labelled() == 0
                          ? 0
                          : (tally.classes().weightOf(name) / tally.labelled() - overall)
                              / Math.sqrt(overall);
                    })
                .toArray();
    double[][] scatter = new double[classes.size()][classes.size()];
    for (Tally category : categories) {
      double[] own = profile.apply(category);
      for (int i = 0; i < own.length; i++) {
        for (int j = 0; j < own.length; j++) {
          scatter[i][j] += category.labelled() * own[i] * own[j];
        }
      }
    }
    // Power iteration, from a start that no symmetry of the classes is orthogonal to.
    double[] axis = IntStream.range(0, classes.size()).mapToDouble(i -> Math.sqrt(i + 2)).toArray();
    for (int step = 0; step < AXIS_STEPS; step++) {
      double[] next = Arrays.stream(scatter).mapToDouble(row -> dot(row, axis)).toArray();
      double length = Math.sqrt(dot(next, next));
      Arrays.setAll(axis, i -> length > 0 ? next[i] / length : 0);
    }
    return tally -> dot(profile.apply(tally), axis);
  }

  private static double dot(double[] left, double[] right) {
    return IntStream.range(0, left.length).mapToDouble(i -> left[i] * right[i]).sum();
  }
}
