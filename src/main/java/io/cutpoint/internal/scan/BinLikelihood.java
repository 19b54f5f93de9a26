package io.cutpoint.internal.scan;

import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.scoring.Scorer;
import io.cutpoint.internal.targets.Outcomes;
import io.cutpoint.internal.targets.Tally;
import io.cutpoint.internal.util.Cancellation;
import io.cutpoint.internal.util.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The pass of a regression whose terms are the intercept and one for every bin. From its sums
 * follow those of any points that depend on the bins alone, without another scan.
 */
public final class BinLikelihood extends LogisticScan {
  /** Rows are gathered into blocks, which grow with the rows seen, up to so many rows and cells. */
  private static final int BLOCK_ROWS = 1 << 18;

  private static final long BLOCK_CELLS = Math.min(1 << 25, Runtime.getRuntime().maxMemory() / 24);
  private static final int GROWTH = 8;

  private final double[] logOdds;

  /** By variable and slot. */
  private final int[][] termsBySlot;

  /** By variable, the slots that had rows in the fit or have had any here. */
  private final List<BitSet> used = new ArrayList<>();

  private List<Bundle> bundles = List.of();

  /** By bundle and code. */
  private List<double[]> logOddsOfCodes = List.of();

  /** Of the block's rows. */
  private double[] residuals = {};

  private double[] variances = {};
  private int size;
  private long seen;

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
      double[] counts = scorer.bySlot(ModelBin::count);
      used.add(new BitSet());
      for (int slot = 0; slot < counts.length; slot++) {
        used.get(i).set(slot, slot == 0 || counts[slot] > 0);
      }
    }
  }

  public Tally squaredWeights() {
    return Tally.at(Arrays.copyOfRange(sums, rowStart(terms), sums.length), 0);
  }

  @Override
  void add(char[][] slots, double[] weights) {
    int rows = weights.length;
    seen += rows;
    if (size + rows > variances.length) {
      settle();
      long most = Math.min(BLOCK_ROWS, BLOCK_CELLS / slots.length);
      int room = (int) Math.max(rows, Math.min(most, GROWTH * seen));
      if (room > variances.length) {
        residuals = new double[room];
        variances = new double[room];
        bundle();
      }
    }
    double[] ofRows = new double[rows];
    while (!encode(slots, ofRows)) {
      settle();
      for (int variable = 0; variable < slots.length; variable++) {
        for (int row = 0; row < rows; row++) {
          used.get(variable).set(slots[variable][row]);
        }
      }
      bundle();
    }
    double[] ownResiduals = new double[rows];
    double[] ownVariances = new double[rows];
    for (int from = 0; from < rows; from += ROWS_SUMMED_APART) {
      addLikelihood(
          ofRows,
          weights,
          from,
          Math.min(from + ROWS_SUMMED_APART, rows),
          ownResiduals,
          ownVariances);
    }
    System.arraycopy(ownResiduals, 0, residuals, size, rows);
    System.arraycopy(ownVariances, 0, variances, size, rows);
    size += rows;
  }

  private void bundle() {
    bundles = Bundle.all(used, termsBySlot, variances.length);
    logOddsOfCodes = bundles.stream().map(bundle -> bundle.byCode(logOdds)).toList();
  }

  /** Puts rows into the bundles, and writes their log-odds. False if a slot is new. */
  private boolean encode(char[][] slots, double[] ofRows) {
    char[] codes = new char[ofRows.length];
    Arrays.fill(ofRows, logOdds[0]);
    for (int i = 0; i < bundles.size(); i++) {
      if (!bundles.get(i).encode(slots, codes, size)) {
        return false;
      }
      Vectors.addLookedUp(ofRows, ofRows.length, logOddsOfCodes.get(i), codes);
    }
    return true;
  }

  /** Each entry of the information is the sum of the variances of the rows that are in two bins. */
  @Override
  void settle() {
    double[] table = {};
    char[] cellsOfRows = new char[size];
    for (int i = 0; i < bundles.size() && size > 0; i++) {
      Cancellation.check();
      Bundle later = bundles.get(i);
      addOwn(later, i == 0);
      for (Bundle earlier : bundles.subList(0, i)) {
        int cells = later.count() * earlier.count();
        table = table.length < cells ? new double[cells] : table;
        later.tabulate(earlier, variances, size, cellsOfRows, table);
        addCrossed(later, earlier, table);
      }
    }
    size = 0;
  }

  private void addOwn(Bundle bundle, boolean withIntercept) {
    double[] byCode = bundle.sumsOf(residuals, variances, size);
    for (int code = 0; code < bundle.count(); code++) {
      double residual = byCode[2 * code];
      double variance = byCode[2 * code + 1];
      if (withIntercept) {
        sums[GRADIENT] += residual;
        inform(0, 0, variance);
      }
      for (int member = 0; member < bundle.members.size(); member++) {
        int term = bundle.members.get(member).termOf(code);
        sums[GRADIENT + term] += residual;
        inform(term, 0, variance);
        for (int other = 0; other <= member; other++) {
          inform(term, bundle.members.get(other).termOf(code), variance);
        }
      }
    }
  }

  private void addCrossed(Bundle later, Bundle earlier, double[] table) {
    double[][][] lines = later.linesByDigit(table, earlier.count());
    for (int member = 0; member < lines.length; member++) {
      Bundle.Member ours = later.members.get(member);
      double[][] byDigit = lines[member];
      for (int digit = 0; digit < byDigit.length; digit++) {
        for (Bundle.Member theirs : earlier.members) {
          double[] amounts = theirs.byDigit(byDigit[digit]);
          for (int other = 0; other < amounts.length; other++) {
            inform(ours.terms()[digit], theirs.terms()[other], amounts[other]);
          }
        }
      }
    }
  }

  private void inform(int term, int other, double amount) {
    sums[rowStart(Math.max(term, other)) + Math.min(term, other)] += amount;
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
