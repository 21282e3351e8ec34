package dev.thincone.eigen.internal.bound;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.factor.Elimination;
import dev.thincone.eigen.internal.lanczos.EigenRequest;
import dev.thincone.eigen.internal.lanczos.Eigenpair;
import dev.thincone.eigen.internal.lanczos.Lanczos;
import java.util.List;

/**
 * Tightens one enclosure of λ_min(A) by factoring A − σI. A shift that succeeds is a lower end, and
 * Lanczos on the inverse finds a vector whose Rayleigh quotient is an upper end. Each shift is the
 * lowest that would meet the goal, so a slack that passes usually takes one factorisation.
 */
final class ShiftSearch {
  /** Enough to retreat over the whole range of doubles that matters, and to come back. */
  private static final int MAX_FACTORISATIONS = 12;

  /**
   * A shift uses this share of the width that the goal allows, since the upper end may yet move.
   */
  private static final double USED_WIDTH = 0.8;

  /** The narrowest width that the goal is asked about, as a fraction of the enclosure's. */
  private static final double NARROWEST = 1e-24;

  /** The width that the goal allows is found to within this factor. */
  private static final double WIDTH_PRECISION = 1.1;

  /** After a failure, the next shift lies at least this many times as far down. */
  private static final double RETREAT = 8;

  /** The solves of one run of Lanczos, after which the goal is asked. */
  private static final int SOLVES_PER_RUN = 10;

  private static final int MAX_RUNS = 8;

  /** Runs go on, whatever they cost, until the doubt is this share of the distance to the shift. */
  private static final double USEFUL_DOUBT = 0.25;

  /** Nothing is gained by a shift within this many allowances for rounding of the eigenvalue. */
  private static final double ALLOWANCES = 2;

  private final SymmetricOperator operator;
  private final ShiftedCholesky cholesky;
  private final Elimination elimination;
  private final EigenvalueBounder.Goal goal;
  private final Lanczos lanczos;
  private final SolveContext context;
  private double lower;
  private double upper;
  private int products;

  /** The least shift that has failed. */
  private double failed = Double.POSITIVE_INFINITY;

  /** The best vector so far, if there is one. */
  private List<double[]> vector = List.of();

  /** The distance from λ_min within which rounding decides whether a shift succeeds. */
  private double resolution;

  ShiftSearch(
      SymmetricOperator operator,
      BorderedMatrix matrix,
      Elimination elimination,
      EigenvalueBounder.Goal goal,
      Blas blas,
      SolveContext context) {
    this.operator = operator;
    this.elimination = elimination;
    this.goal = goal;
    this.context = context;
    Blas dense = blas.forWork(FactorCost.FACTORISATIONS * elimination.multiplyAdds());
    cholesky = new ShiftedCholesky(matrix, elimination, ShiftedCholesky.Allowance.LIKELY, dense);
    lanczos = new Lanczos(blas, context);
  }

  /** Where λ_min is expected: a slack that is worth examining is singular, or nearly so. */
  static double expected(Interval enclosure) {
    return enclosure.lower() < 0 ? Math.min(enclosure.upper(), 0) : enclosure.upper();
  }

  /**
   * Improves on an enclosure that has cost this many products. Never throws {@link StepAbandoned}.
   */
  Interval tighten(Interval start, int productsSoFar) {
    lower = start.lower();
    upper = start.upper();
    products = productsSoFar;
    try {
      search(expected(start));
    } catch (StepAbandoned abandoned) {
      // Both ends are valid at every moment.
    }
    return new Interval(lower, upper);
  }

  private void search(double expected) {
    double top = expected;
    double distance = allowedWidth(top);
    for (int k = 0; k < MAX_FACTORISATIONS && !isMet(); k++) {
      double shift = top - distance;
      if (!vector.isEmpty() && shift <= lower) {
        shift = (lower + Math.min(top, failed)) / 2;
      }
      context.countPass((long) elimination.multiplyAdds(), 0);
      if (cholesky.isAbove(shift, this::poll)) {
        lower = Math.max(lower, shift);
        double doubt = isMet() ? 0 : lowerTheUpperEnd(shift);
        top = Math.min(upper, failed);
        distance = Math.max(Math.max(allowedWidth(top), doubt - (upper - top)), resolution);
      } else {
        failed = Math.min(failed, shift);
        distance *= Math.max(RETREAT, Math.cbrt((top - lower) / distance));
      }
      if (!(distance > 0)
          || (!vector.isEmpty() && Math.min(upper, failed) - lower <= 2 * resolution)) {
        return;
      }
    }
  }

  /** Runs Lanczos on the inverse, and returns how far below the upper end λ_min may still be. */
  private double lowerTheUpperEnd(double shift) {
    double doubt = upper - shift;
    for (int run = 1; run <= MAX_RUNS; run++) {
      EigenRequest request =
          EigenRequest.smallest(1, 0).withMaxProducts(SOLVES_PER_RUN).withStarts(vector);
      List<Eigenpair> found = lanczos.smallest(new NegatedInverse(), request);
      if (found.isEmpty()) {
        break;
      }
      Eigenpair pair = found.get(0);
      takeQuotient(pair.vector());
      doubt = (upper - shift) * pair.residual() / (pair.residual() - pair.value());
      boolean factoringIsCheaper =
          doubt <= USEFUL_DOUBT * (upper - shift)
              && run * SOLVES_PER_RUN * FactorCost.ofSolve(elimination)
                  >= FactorCost.ofFactorisation(elimination);
      if (isMet() || factoringIsCheaper || doubt <= Math.max(resolution, allowedWidth(upper))) {
        break;
      }
    }
    return doubt;
  }

  /** One more solve damps what a Ritz vector of the inverse has along large eigenvalues of A. */
  private void takeQuotient(double[] ritzVector) {
    double[] solved = new double[ritzVector.length];
    new NegatedInverse().apply(ritzVector, solved);
    double[] x = Vectors.scaled(1 / Norms.of(solved), solved);
    operator.apply(x, solved);
    double quotient = Vectors.dot(x, solved);
    if (Double.isFinite(quotient)) {
      upper = Math.max(lower, Math.min(upper, quotient));
      vector = List.of(x);
      resolution = ALLOWANCES * cholesky.allowanceAlong(x) + Math.ulp(upper);
    }
  }

  /** Most of the greatest width at which an enclosure with this upper end would meet the goal. */
  private double allowedWidth(double top) {
    double refused = top - lower;
    double met = NARROWEST * refused;
    while (met > 0 && refused > WIDTH_PRECISION * met) {
      double middle = Math.sqrt(met) * Math.sqrt(refused);
      if (goal.isMet(new Interval(top - middle, top), products)) {
        met = middle;
      } else {
        refused = middle;
      }
    }
    return USED_WIDTH * met;
  }

  private boolean isMet() {
    return goal.isMet(new Interval(lower, upper), products);
  }

  /** The goal says how long an enclosure may go on once the solve must stop. */
  private void poll() {
    if (context.mustStop() && isMet()) {
      context.abandonIfStopped();
    }
  }

  /** −(A − σI)⁻¹, whose smallest eigenvalue belongs to that of A. */
  private final class NegatedInverse implements SymmetricOperator {
    @Override
    public int order() {
      return operator.order();
    }

    @Override
    public void apply(double[] x, double[] out) {
      products++;
      context.countPass(2 * elimination.nonzeros(), 0);
      cholesky.solve(Vectors.scaled(-1, x), out);
    }
  }
}
