package io.cutpoint.internal.binning.optimal;

import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.internal.options.Options;
import io.cutpoint.internal.options.Stage;
import io.cutpoint.internal.targets.ClassWeights;
import io.cutpoint.internal.targets.Event;
import io.cutpoint.internal.targets.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreBinningTest {
  private final Random random = new Random(1);

  private List<Tally> randomLevels(int count, int mostWeight) {
    return IntStream.range(0, count)
        .mapToObj(i -> new Tally(1 + random.nextInt(mostWeight), random.nextInt(mostWeight), 0))
        .toList();
  }

  private static Options options(String members) {
    return Options.parse("{" + members.replace('\'', '"') + "}", Stage.FIT);
  }

  private static List<Integer> boundaries(String members, List<Tally> levels) {
    PreBinning preBinning = new PreBinning(options(members), Tally.sum(levels).labelled());
    return Arrays.stream(preBinning.boundaries(levels)).boxed().toList();
  }

  private static List<Tally> leaves(List<Tally> levels, Set<Integer> boundaries) {
    return PreBinning.pool(levels, boundaries.stream().mapToInt(b -> b).sorted().toArray());
  }

  @Test
  void theTreeAlwaysAddsTheSplitThatLeavesTheLeastImpurity() {
    for (int trial = 0; trial < 30; trial++) {
      List<Tally> levels = randomLevels(30, 1000);
      TreeSet<Integer> expected = new TreeSet<>();
      while (expected.size() < 5) {
        TreeSet<Integer> best = expected;
        double least = Double.POSITIVE_INFINITY;
        for (int boundary = 1; boundary < levels.size(); boundary++) {
          TreeSet<Integer> more = new TreeSet<>(expected);
          more.add(boundary);
          List<Tally> leaves = leaves(levels, more);
          double impurity =
              leaves.stream().mapToDouble(t -> t.events() * t.nonEvents() / t.labelled()).sum();
          if (impurity < least && leaves.stream().allMatch(leaf -> leaf.labelled() >= 1500)) {
            best = more;
            least = impurity;
          }
        }
        expected = best;
      }
      assertThat(boundaries("'max_n_prebins': 6, 'min_prebin_size': 1500", levels))
          .containsExactlyElementsOf(expected);
    }
  }

  @Test
  void quantilesPartTheRowsAsInterpolationOnSortedRowsDoes() {
    for (int trial = 0; trial < 50; trial++) {
      List<Tally> levels = randomLevels(60, 5);
      List<Integer> rows = new ArrayList<>();
      for (int level = 0; level < levels.size(); level++) {
        for (int copy = 0; copy < levels.get(level).labelled(); copy++) {
          rows.add(level);
        }
      }
      TreeSet<Integer> expected = new TreeSet<>();
      for (int k = 1; k < 8; k++) {
        double position = (rows.size() - 1) * k / 8.0;
        int below = rows.get((int) position);
        double quantile = below + (position % 1) * (rows.get((int) position + 1) - below);
        expected.add((int) Math.ceil(quantile));
      }
      assertThat(boundaries("'prebinning_method': 'quantile', 'max_n_prebins': 8", levels))
          .containsExactlyElementsOf(expected);
    }
  }

  @Test
  void aLopsidedFlagStillSplits() {
    List<Tally> flag = List.of(new Tally(900, 90, 0), new Tally(5, 5, 0));
    assertThat(boundaries("'prebinning_method': 'quantile'", flag)).containsExactly(1);
  }

  @Test
  void theDefaultCoversTheTreeAndTwentyQuantiles() {
    for (int trial = 0; trial < 50; trial++) {
      List<Tally> levels = randomLevels(random.nextInt(50, 2000), 3);
      assertThat(boundaries("", levels))
          .containsAll(boundaries("'prebinning_method': 'cart'", levels))
          .containsAll(boundaries("'prebinning_method': 'quantile'", levels))
          .hasSizeLessThan(140);
      assertThat(boundaries("'max_n_prebins': 30", levels)).hasSizeBetween(20, 29);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "      | '1': 5, '0': 2      | 2 | 5",
        "      | 'false': 2          | 2 | 1",
        "bad   | 'bad': 5, 'good': 2 | 2 | 5",
        "bad   | '1': 5              | 1 | 5",
        "2     | '1': 5              | 5 | 1",
        "0     | '0': 5, '1': 2      | 2 | 5",
        "false | '0': 5              | 1 | 5"
      })
  void classWeightsAreKeyedByTheTargetsValues(
      String event, String weights, double forNonEvents, double forEvents) {
    assertThat(
            ClassWeights.of(
                options("'class_weight': {" + weights + "}"),
                Tally.ZERO,
                event == null ? null : new Event(List.of(event))))
        .isEqualTo(new ClassWeights(forNonEvents, forEvents));
  }
}
