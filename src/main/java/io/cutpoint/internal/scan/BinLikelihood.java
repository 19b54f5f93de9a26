package io.cutpoint.internal.scan;

import io.cutpoint.internal.model.Scorer;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The pass of a regression whose terms are the intercept and one for every bin. From its sums
 * follow those of any points that depend on the bins alone, without another scan.
 */
public final class BinLikelihood extends LogisticScan {
  private final double[] logOdds;

  /** By variable and slot. */
  private final int[][] termsBySlot;

  @SuppressWarnings("ReferenceEquality") // A scorer always returns its own bins.
  BinLikelihood(BinLikelihoodRequest request) {
    super(request.variables(), request.event(), request.logOdds().length, Tally.WIDTH);
    logOdds = request.logOdds();
    termsBySlot = new int[scorers.size()][];
    for (int i = 0, next = 1; i < termsBySlot.length; i++) {
      Scorer scorer = scorers.get(i);
      int first = next;
      int last = first + scorer.variable().outcomes().size() - 1;
      boolean hasUnseen = scorer.variable().unseen() != null;
      termsBySlot[i] =
          Arrays.stream(
                  scorer.bySlot(
                      bin -> hasUnseen && bin == scorer.unseen() ? last : first + bin.position()))
              .mapToInt(term -> (int) term)
              .toArray();
      next = last + 1;
    }
  }

  public Tally squaredWeights() {
    return Tally.at(Arrays.copyOfRange(sums, rowStart(terms), sums.length), 0);
  }

  @Override
  double[] logOdds(int rows) {
    double[] sum = new double[rows];
    Arrays.fill(sum, logOdds[0]);
    for (int variable = 0; variable < block.length; variable++) {
      Vectors.addLookedUp(
          sum,
          rows,
          Arrays.stream(termsBySlot[variable]).mapToDouble(term -> logOdds[term]).toArray(),
          block[variable]);
    }
    return sum;
  }

  /** Each entry of the information is the sum of the variances of the rows that are in two bins. */
  @Override
  void addDerivatives(double[] residuals, double[] variances) {
    List<Bundle> bundles = Bundle.all(block, termsBySlot, variances.length);
    double[] table = {};
    for (int i = 0; i < bundles.size(); i++) {
      Cancellation.check();
      Bundle later = bundles.get(i);
      addOwn(later, later.sumsOf(residuals), later.sumsOf(variances));
      for (Bundle earlier : bundles.subList(0, i)) {
        int cells = later.count() * earlier.count();
        table = table.length < cells ? new double[cells] : table;
        later.tabulate(earlier, variances, table);
        addCrossed(later, earlier, table);
      }
    }
  }

  private void addOwn(Bundle bundle, double[] residuals, double[] variances) {
    for (int code = 0; code < bundle.count(); code++) {
      for (int member = 0; member < bundle.terms().length; member++) {
        int term = bundle.terms()[member][code];
        sums[GRADIENT + term] += residuals[code];
        for (int other = 0; other <= member; other++) {
          sums[rowStart(term) + bundle.terms()[other][code]] += variances[code];
        }
      }
    }
  }

  /** Empties the table too. */
  private void addCrossed(Bundle later, Bundle earlier, double[] table) {
    int width = earlier.count();
    int first = earlier.firstTerm();
    double[] byTerm = new double[earlier.endTerm() - first];
    for (int code = 0; code < later.count(); code++) {
      Arrays.fill(byTerm, 0);
      for (int[] own : earlier.terms()) {
        for (int theirs = 0; theirs < width; theirs++) {
          byTerm[own[theirs] - first] += table[code * width + theirs];
        }
      }
      for (int[] own : later.terms()) {
        int start = rowStart(own[code]) + first;
        for (int term = 0; term < byTerm.length; term++) {
          sums[start + term] += byTerm[term];
        }
      }
    }
    Arrays.fill(table, 0, later.count() * width, 0);
  }

  @Override
  void addFurtherSums(Outcomes outcomes) {
    double[] squares = new double[Tally.WIDTH];
    outcomes.squaredWeights().addTo(squares, 0);
    for (int i = 0; i < squares.length; i++) {
      sums[rowStart(terms) + i] += squares[i];
    }
  }
}
