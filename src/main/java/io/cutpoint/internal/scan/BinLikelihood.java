package io.cutpoint.internal.scan;

import io.cutpoint.internal.data.Column;
import io.cutpoint.internal.data.Rows;
import io.cutpoint.internal.model.BinKind;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.Scorer;
import io.cutpoint.internal.model.Variable;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.targets.Tally;
import java.util.Arrays;

/**
 * The pass of a regression whose terms are the intercept and one for every bin. From its sums
 * follow those of any points that depend on the bins alone, without another scan.
 */
public final class BinLikelihood extends LogisticScan {
  private final double[] logOdds;

  /** Each variable's first term, and that of its unseen categories. */
  private final int[] firstTerms;

  private final int[] unseenTerms;

  /** For each row of a block, its terms in ascending order. */
  private int[][] hits = {};

  BinLikelihood(BinLikelihoodRequest request) {
    super(request.variables(), request.event(), request.logOdds().length, Tally.WIDTH);
    logOdds = request.logOdds();
    firstTerms = new int[scorers.size()];
    unseenTerms = new int[scorers.size()];
    for (int i = 0, next = 1; i < firstTerms.length; i++) {
      Variable variable = request.variables().get(i);
      firstTerms[i] = next;
      next += variable.outcomes().size();
      unseenTerms[i] =
          variable.unseen() == null
              ? firstTerms[i] + variable.partition().holderOf(BinKind.OTHER)
              : next - 1;
    }
  }

  public Tally squaredWeights() {
    return Tally.at(Arrays.copyOfRange(sums, rowStart(terms), sums.length), 0);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A scorer always returns its own bins.
  double[] logOdds(Rows rows, int[] block) {
    if (hits.length < block.length) {
      hits = new int[block.length][scorers.size() + 1];
    }
    double[] sum = new double[block.length];
    Arrays.fill(sum, logOdds[0]);
    for (int variable = 0; variable < scorers.size(); variable++) {
      Scorer scorer = scorers.get(variable);
      Column column = rows.xs().get(variable);
      boolean hasUnseen = scorer.variable().domain().categorical();
      for (int i = 0; i < block.length; i++) {
        ModelBin bin = scorer.binOf(column, block[i]);
        int term =
            hasUnseen && bin == scorer.unseen()
                ? unseenTerms[variable]
                : firstTerms[variable] + bin.position();
        hits[i][variable + 1] = term;
        sum[i] += logOdds[term];
      }
    }
    return sum;
  }

  @Override
  void addDerivatives(double[] residuals, double[] variances) {
    double[] totals = sums;
    // One variable's rows of the matrix at a time, since those stay in the cache.
    for (int variable = 0; variable <= scorers.size(); variable++) {
      for (int i = 0; i < residuals.length; i++) {
        int[] row = hits[i];
        int start = rowStart(row[variable]);
        double variance = variances[i];
        totals[GRADIENT + row[variable]] += residuals[i];
        for (int other = 0; other <= variable; other++) {
          totals[start + row[other]] += variance;
        }
      }
    }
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
