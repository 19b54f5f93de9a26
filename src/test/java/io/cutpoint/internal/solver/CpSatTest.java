package io.cutpoint.internal.solver;

import static io.cutpoint.internal.solver.SolverTest.endsOrNone;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cutpoint.internal.options.Option;
import io.cutpoint.internal.util.Cancellation;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CpSatTest {
  @Test
  void equalsBruteForceIncludingTies() {
    Random random = new Random(3);
    for (int i = 0; i < 500; i++) {
      BruteForce oracle = BruteForce.random(random, 9);
      Problem problem = oracle.problem.useCpSat(true);
      assertThat(endsOrNone(problem)).as("%s", problem).isEqualTo(oracle.best());
    }
  }

  @Test
  void agreesWithTheDefaultSolverBeyondBruteForce() {
    Random random = new Random(4);
    for (int i = 0; i < 80; i++) {
      Problem problem = BruteForce.random(random, i % 2 == 0 ? 18 : 40).problem;
      problem.limit(Option.MIN_BIN_SIZE, 0.06);
      assertThat(endsOrNone(problem.copy().useCpSat(true)))
          .as("%s", problem)
          .isEqualTo(endsOrNone(problem));
    }
  }

  @Test
  void timeLimitNeverPassesOffAnUnprovedAnswer() {
    assertThat(Solver.solve(SolverTest.hardProblem().useCpSat(true).timeLimit(0.2)).optimal())
        .isFalse();
    assertThatThrownBy(() -> Solver.solve(slowProblem().timeLimit(1e-9)))
        .hasMessageContaining("raise time_limit");
  }

  @Test
  void cancellationStopsTheNativeSearch() {
    boolean[] started = {false};
    assertThatThrownBy(
            () ->
                Cancellation.watching(
                    () -> started[0] |= isSolving(), () -> Solver.solve(slowProblem())))
        .hasMessageContaining("cancelled");
  }

  private static boolean isSolving() {
    Thread[] threads = new Thread[Thread.activeCount() + 8];
    int count = Thread.enumerate(threads);
    for (int i = 0; i < count; i++) {
      if (threads[i].getName().equals("cutpoint-cp-sat")) {
        return true;
      }
    }
    return false;
  }

  private static Problem slowProblem() {
    Random random = new Random(6);
    return BruteForce.problem(
            random.ints(24, 100, 900).asDoubleStream().toArray(),
            random.ints(24, 100, 900).asDoubleStream().toArray())
        .limit(Option.MAX_PVALUE, 0.05)
        .testAllPairs(true)
        .gamma(0.1)
        .useCpSat(true);
  }
}
