package dev.thincone.internal.plan;

import dev.thincone.core.Cone;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.judge.SlackOperator;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.BlockTerms;
import dev.thincone.core.internal.problem.Bounds;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.spectrum.SparsePlusLowRank;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Encloses the smallest eigenvalue of a matrix that is listed entry by entry, but is sparse, or
 * sparse beside a term of rank one. The slack of max-cut or ϑ is so when a modelling tool has given
 * each entry of X a constraint. The structure is found in the matrix itself; by Weyl's inequality,
 * what it leaves out moves an eigenvalue by no more than its norm, which widens the enclosure. A
 * matrix that is truly dense is first tried by one dense factorisation.
 */
record SparsifyingBounder(EigenvalueBounder bounder, CholeskyRoots roots, SolveContext context)
    implements EigenvalueBounder {
  /** Below this order, dense products are cheap enough. */
  private static final int LEAST_ORDER = 100;

  /** A matrix is looked at if it lists this share of its upper triangle. */
  private static final double DENSE_SHARE = 0.5;

  /** The structure is used if it leaves at most this share of the listed entries. */
  private static final double SPARSE_SHARE = 0.3;

  /** The rows whose medians give the term of rank one, so that a few other entries do no harm. */
  private static final int SAMPLES = 15;

  /** The relative difference from that term which counts as rounding. */
  private static final double ROUNDING = 1e-13;

  @Override
  public boolean isIterative() {
    return bounder.isIterative();
  }

  @Override
  public Interval smallest(SymmetricOperator operator, Goal goal) {
    long n = operator.order();
    SparsePlusLowRank terms = n < LEAST_ORDER ? null : operator.explicit().orElse(null);
    if (terms == null
        || operator.isComplex()
        || (double) terms.size() < DENSE_SHARE * (double) (n * n) / 2
        || n * n > Integer.MAX_VALUE) {
      return bounder.smallest(operator, goal);
    }
    RankOne term = commonTerm(terms);
    var rest = new Remainder(term, (long) (SPARSE_SHARE * (double) terms.size()));
    terms.entries().accept(rest);
    Block model = rest.build(terms.rankOnes()).orElse(null);
    if (model == null) {
      return asSemidefinite(operator, goal).orElseGet(() -> bounder.smallest(operator, goal));
    }
    double error = 2 * ROUNDING * Math.abs(term.weight()) * Norms.squared(term.vector());
    UnaryOperator<Interval> widened = at -> new Interval(at.lower() - error, at.upper() + error);
    return widened.apply(
        bounder.smallest(
            new SlackOperator(model, 1, new double[0], context),
            (at, products) -> goal.isMet(widened.apply(at), products)));
  }

  /**
   * An enclosure that meets the goal, if Cholesky shows the matrix to be semidefinite but for
   * rounding. The slack of a dualised problem is, with so many zero eigenvalues that Lanczos is
   * slow. A factorisation that succeeds errs by no more than (n + 2)·ε times the trace.
   */
  private Optional<Interval> asSemidefinite(SymmetricOperator operator, Goal goal) {
    if (context.mustStop()) {
      return Optional.empty();
    }
    int n = operator.order();
    double[] dense = operator.toDense();
    DoubleSummaryStatistics diagonal =
        IntStream.range(0, n).mapToDouble(i -> dense[i * n + i]).summaryStatistics();
    double shift = (n + 2) * Math.ulp(1.0) * diagonal.getSum();
    var enclosure = new Interval(-2 * shift, diagonal.getMin());
    try {
      return Optional.of(enclosure)
          .filter(at -> at.upper() >= 0 && goal.isMet(at, 0) && roots.factors(dense, n, shift));
    } catch (StepAbandoned abandoned) {
      return Optional.empty();
    }
  }

  /** The term w·vvᵀ that most entries of some rows agree with; w = 0 if they agree on none. */
  private static RankOne commonTerm(SparsePlusLowRank terms) {
    int n = terms.order();
    int step = n / SAMPLES;
    double[][] rows = new double[SAMPLES][n];
    int[] sample = new int[n];
    Arrays.setAll(sample, i -> i % step == 0 && i / step < SAMPLES ? i / step : -1);
    terms
        .entries()
        .accept(
            (i, j, value) -> {
              if (sample[i] >= 0) {
                rows[sample[i]][j] += value;
              }
              if (sample[j] >= 0 && i != j) {
                rows[sample[j]][i] += value;
              }
            });
    double[] scales = new double[SAMPLES];
    Arrays.setAll(scales, a -> median(n, j -> rows[a][j] / rows[0][j]));
    double[] v = new double[n];
    Arrays.setAll(v, j -> median(SAMPLES, a -> rows[a][j] / scales[a]));
    double weight = median(SAMPLES, a -> scales[a] / v[a * step]);
    // A sparse matrix has medians of zero or of 0 / 0.
    boolean found = Double.isFinite(weight * Norms.squared(v));
    return new RankOne(Entries.OBJECTIVE, found ? weight : 0, found ? v : new double[n]);
  }

  private static double median(int count, IntToDoubleFunction value) {
    double[] values = new double[count];
    Arrays.setAll(values, value);
    Arrays.sort(values);
    return values[count / 2];
  }

  /** The listed entries less a term of rank one, unless too many of them remain. */
  private static final class Remainder implements OffDiagonalCsr.Sink {
    private final RankOne term;
    private final double[] v;
    private final BlockTerms entries = new BlockTerms();

    /** The places from which the term has been subtracted. */
    private final BitSet seen = new BitSet();

    private long room;

    Remainder(RankOne term, long room) {
      this.term = term;
      this.room = room;
      v = term.vector();
    }

    @Override
    public void add(int i, int j, double value) {
      if (room < 0) {
        return;
      }
      double common = seen.get(i * v.length + j) ? 0 : term.weight() * v[i] * v[j];
      seen.set(i * v.length + j);
      if (!(Math.abs(value - common) <= ROUNDING * Math.abs(common))) {
        room = Double.isFinite(value) ? room - 1 : -1;
        entries.visit(Entries.OBJECTIVE, i, j, value - common);
      }
    }

    /** The matrix as the objective of a block, with these further terms of rank one. */
    Optional<Block> build(List<RankOne> others) {
      int n = v.length;
      for (int i = 0; term.weight() != 0 && room >= 0 && i < n; i++) {
        for (int at = seen.nextClearBit(i * n + i);
            at < (i + 1) * n;
            at = seen.nextClearBit(at + 1)) {
          add(i, at - i * n, 0);
          if (room < 0) {
            break;
          }
        }
      }
      if (room < 0) {
        return Optional.empty();
      }
      entries.addRankOne(Entries.OBJECTIVE, term.weight(), v);
      others.forEach(
          other -> entries.addRankOne(Entries.OBJECTIVE, other.weight(), other.vector()));
      return Optional.of(entries.build(Cone.SEMIDEFINITE, n, Bounds.NONE, 0));
    }
  }
}
