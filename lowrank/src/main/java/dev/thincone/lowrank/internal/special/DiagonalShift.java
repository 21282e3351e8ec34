package dev.thincone.lowrank.internal.special;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.Arrays;

/**
 * Finds the d of least Euclidean norm for which M + Diag d is positive semidefinite, where M is
 * sparse. An eigenvector that is concentrated on a few entries then raises only those diagonal
 * entries, where a shift by λ_min would raise all.
 *
 * <p>The dual of that problem, in Burer–Monteiro form, is to minimise ½⟨Z, MZ⟩ + ¼Σ ‖zᵢ‖⁴, and dᵢ =
 * ‖zᵢ‖². Eigenvectors on different rows can share a column, so Z has few. Nonlinear conjugate
 * gradients minimise it, with exact steps. Nothing here is a proof; the judge measures the result.
 */
public final class DiagonalShift {
  /** The widest factor that has unrolled scalar kernels. */
  private static final int COLUMNS = 4;

  /** A call takes this many steps times the smaller of 1/√tolerance and the order. */
  private static final double STEPS = 4;

  /** d starts at this many times the tolerance, since it falls faster than it would grow. */
  private static final double FIRST_SHIFT = 100;

  /**
   * Safety factor on d: the least d leaves the matrix singular, and an inexact one leaves it
   * indefinite.
   */
  private static final double OVERSHOOT = 1.3;

  /** Bisections that locate a step to rounding. */
  private static final int BISECTIONS = 50;

  private final double[] diagonal;
  private final OffDiagonalCsr p;
  private final SolveContext context;
  private final int n;
  private final double[] z;
  private final double[] mz;
  private final double[] gradient;
  private final double[] direction;
  private final double[] mDirection;
  private final double[] shift;

  /** The squared norm of the gradient; infinite before the first step. */
  private double squares = Double.POSITIVE_INFINITY;

  /** Starts at random, for M = Diag diagonal + P, which is scaled to a diagonal of about one. */
  public DiagonalShift(double[] diagonal, OffDiagonalCsr p, SolveContext context) {
    this.diagonal = diagonal;
    this.p = p;
    this.context = context;
    n = diagonal.length;
    double first = FIRST_SHIFT * context.settings().tolerance();
    direction = Vectors.scaled(Math.sqrt(first / COLUMNS), context.gaussian(n * COLUMNS));
    z = new double[direction.length];
    mz = new double[direction.length];
    gradient = new double[direction.length];
    mDirection = new double[direction.length];
    shift = new double[n];
  }

  /** About the multiply-adds of {@link #improve}. */
  public static double work(OffDiagonalCsr p, SolveContext context) {
    return work(p.pattern().start().length, p.pattern().size(), context);
  }

  /** The same for a matrix of about this order, with this many entries off the diagonal. */
  public static double work(int order, long entries, SolveContext context) {
    return (double) steps(order, context) * (double) stepWork(order, entries);
  }

  /** The steps in which a Krylov method resolves eigenvalues of the size of the tolerance. */
  public static int steps(OffDiagonalCsr p, SolveContext context) {
    return steps(p.pattern().start().length, context);
  }

  private static int steps(int order, SolveContext context) {
    return (int) (STEPS * Math.min(order, 1 / Math.sqrt(context.settings().tolerance())));
  }

  /** Takes {@link #steps} more steps, and returns d times a safety factor. */
  public double[] improve() {
    for (int k = steps(p, context);
        k > 0 && squares > Double.MIN_NORMAL && !context.mustStop();
        k--) {
      step();
    }
    return Vectors.scaled(OVERSHOOT, shift);
  }

  private static long stepWork(int order, long entries) {
    return COLUMNS * (entries + 10L * order);
  }

  private void step() {
    long work = stepWork(p.pattern().start().length, p.pattern().size());
    int parts = context.workers().parts(work);
    double[] slope =
        context
            .workers()
            .sumsOfParts(
                parts,
                4,
                (k, cubic) ->
                    addSlope(p.boundary(0, n, k, parts), p.boundary(0, n, k + 1, parts), cubic));
    // The first direction is the starting point itself.
    double length = Double.isInfinite(squares) ? 1 : root(slope);
    double[] sums =
        context.workers().sums(n, work, 2, (from, to, part) -> move(length, from, to, part));
    double polakRibiere = Math.max(0, (sums[0] - sums[1]) / squares);
    context
        .workers()
        .forRange(
            z.length,
            z.length,
            (from, to) ->
                VectorKernels.scalar()
                    .combine(
                        -1,
                        gradient,
                        from,
                        polakRibiere,
                        direction,
                        from,
                        direction,
                        from,
                        to - from));
    squares = sums[0];
    context.countPass(work, 0);
  }

  /** Multiplies the direction by M, and sums the cubic that is the objective's slope along it. */
  private void addSlope(int from, int to, double[] cubic) {
    for (int i = from; i < to; i++) {
      for (int c = 0; c < COLUMNS; c++) {
        mDirection[i * COLUMNS + c] = diagonal[i] * direction[i * COLUMNS + c];
      }
    }
    Panel panel = Panel.of(direction, n, COLUMNS);
    int first = p.pattern().start()[from];
    context.rows(COLUMNS).accumulate(panel, p.pattern(), from, to, p.values(), first, mDirection);
    double[] sums = new double[cubic.length];
    for (int i = from; i < to; i++) {
      double along = dot(z, direction, i);
      double squared = dot(direction, direction, i);
      sums[0] += dot(gradient, direction, i);
      sums[1] += dot(mDirection, direction, i) + 2 * along * along + shift[i] * squared;
      sums[2] += 3 * along * squared;
      sums[3] += squared * squared;
    }
    Arrays.setAll(cubic, k -> sums[k]);
  }

  /** Takes the step, and sums the new gradient's products with itself and with the old one. */
  private void move(double length, int from, int to, double[] sums) {
    double own = 0;
    double overlap = 0;
    for (int i = from; i < to; i++) {
      int row = i * COLUMNS;
      for (int c = 0; c < COLUMNS; c++) {
        z[row + c] += length * direction[row + c];
        mz[row + c] += length * mDirection[row + c];
      }
      shift[i] = dot(z, z, i);
      for (int c = 0; c < COLUMNS; c++) {
        double entry = mz[row + c] + shift[i] * z[row + c];
        own += entry * entry;
        overlap += entry * gradient[row + c];
        gradient[row + c] = entry;
      }
    }
    sums[0] = own;
    sums[1] = overlap;
  }

  private static double dot(double[] a, double[] b, int i) {
    int at = i * COLUMNS;
    return a[at] * b[at] + a[at + 1] * b[at + 1] + a[at + 2] * b[at + 2] + a[at + 3] * b[at + 3];
  }

  /** A positive step at which the slope turns from negative to positive; 0 if it starts so. */
  private static double root(double[] cubic) {
    double low = 0;
    double high = 1;
    while (cubic[3] > 0 && valueAt(cubic, high) < 0) {
      low = high;
      high *= 2;
    }
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = (low + high) / 2;
      if (valueAt(cubic, middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static double valueAt(double[] cubic, double t) {
    return cubic[0] + t * (cubic[1] + t * (cubic[2] + t * cubic[3]));
  }
}
