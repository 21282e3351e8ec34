package dev.thincone.eigen.internal.blas;

import dev.thincone.core.internal.SolveContext;
import org.jspecify.annotations.Nullable;

/**
 * A back end that does operations on tiny matrices in plain loops, and leaves the others to
 * another. A call of a library costs about a microsecond, which is most of a solve with thousands
 * of tiny blocks.
 */
public final class TinyBlas implements Blas {
  /** Up to this order, the loops and the Jacobi method are the faster. */
  public static final int MAX_ORDER = 6;

  /** The tiny operands between two polls: a millisecond's work or so. */
  private static final int OPERANDS_PER_POLL = 2000;

  private final Blas large;
  private final @Nullable SolveContext stopper;
  private int operandsSincePoll;

  /** Leaves all but tiny operations to this back end. */
  public TinyBlas(Blas large) {
    this(large, null);
  }

  private TinyBlas(Blas large, @Nullable SolveContext stopper) {
    this.large = large;
    this.stopper = stopper;
  }

  /** Every operation asks this, so it is also where a solve that must stop is abandoned. */
  private boolean isTiny(Matrix a) {
    if (stopper != null && ++operandsSincePoll >= OPERANDS_PER_POLL) {
      operandsSincePoll = 0;
      stopper.abandonIfStopped();
    }
    return a.rows() <= MAX_ORDER && a.columns() <= MAX_ORDER;
  }

  @Override
  public Blas stoppedBy(SolveContext context) {
    return new TinyBlas(large.stoppedBy(context), context);
  }

  @Override
  public Blas forWork(double multiplyAdds) {
    return new TinyBlas(large.forWork(multiplyAdds), stopper);
  }

  @Override
  public boolean reducesQuickly(int order) {
    return order <= MAX_ORDER || large.reducesQuickly(order);
  }

  @Override
  public void multiply(double alpha, Matrix a, Op opA, Matrix b, Op opB, double beta, Matrix c) {
    if (isTiny(a) && isTiny(b)) {
      addProduct(alpha, a, opA, b, opB, beta, c, Views.Part.WHOLE);
    } else {
      large.multiply(alpha, a, opA, b, opB, beta, c);
    }
  }

  private static void addProduct(
      double alpha, Matrix a, Op opA, Matrix b, Op opB, double beta, Matrix c, Views.Part part) {
    int inner = Routines.inner(a, opA);
    require(a, opA, c.rows(), inner);
    require(b, opB, inner, c.columns());
    require(c, Op.PLAIN, c.rows(), c.columns());
    int alongA = opA == Op.PLAIN ? a.stride() : 1;
    int alongB = opB == Op.PLAIN ? 1 : b.stride();
    for (int j = 0; j < c.columns(); j++) {
      int fromB = opB == Op.PLAIN ? b.at(0, j) : b.at(j, 0);
      for (int i = part.firstRow(j); i < c.rows(); i++) {
        int fromA = opA == Op.PLAIN ? a.at(i, 0) : a.at(0, i);
        double sum = 0;
        for (int p = 0; p < inner; p++) {
          sum += a.values()[fromA + p * alongA] * b.values()[fromB + p * alongB];
        }
        c.values()[c.at(i, j)] = alpha * sum + (beta == 0 ? 0 : beta * c.get(i, j));
      }
    }
  }

  private static void require(Matrix a, Op op, int rows, int columns) {
    Views.require(a, op == Op.PLAIN ? rows : columns, op == Op.PLAIN ? columns : rows);
  }

  @Override
  public void multiplySymmetric(Matrix lower, Matrix b, Matrix c) {
    if (!isTiny(b)) {
      large.multiplySymmetric(lower, b, c);
      return;
    }
    Views.require(lower, b.rows(), b.rows());
    Views.require(c, b.rows(), b.columns());
    for (int j = 0; j < c.columns(); j++) {
      for (int i = 0; i < c.rows(); i++) {
        double sum = 0;
        for (int p = 0; p < c.rows(); p++) {
          sum += lower.get(Math.max(i, p), Math.min(i, p)) * b.get(p, j);
        }
        c.values()[c.at(i, j)] = sum;
      }
    }
  }

  @Override
  public void addSquare(double alpha, Matrix a, Op op, double beta, Matrix lower) {
    if (isTiny(a)) {
      Op other = op == Op.PLAIN ? Op.TRANSPOSED : Op.PLAIN;
      addProduct(alpha, a, op, a, other, beta, lower, Views.Part.LOWER);
    } else {
      large.addSquare(alpha, a, op, beta, lower);
    }
  }

  @Override
  public void addSymmetrised(double alpha, Matrix a, Matrix b, double beta, Matrix lower) {
    if (isTiny(a)) {
      addProduct(alpha, a, Op.PLAIN, b, Op.TRANSPOSED, beta, lower, Views.Part.LOWER);
      addProduct(alpha, b, Op.PLAIN, a, Op.TRANSPOSED, 1, lower, Views.Part.LOWER);
    } else {
      large.addSymmetrised(alpha, a, b, beta, lower);
    }
  }

  @Override
  public void multiplyTriangular(Blas.Side side, Matrix lower, Op op, Matrix b) {
    if (!isTiny(b) || side == Blas.Side.RIGHT) {
      large.multiplyTriangular(side, lower, op, b);
      return;
    }
    int n = b.rows();
    Views.require(lower, n, n);
    for (int j = 0; j < b.columns(); j++) {
      // Each entry is replaced after the last one that needs it.
      for (int step = 0; step < n; step++) {
        int i = op == Op.PLAIN ? n - 1 - step : step;
        double sum = 0;
        for (int p = op == Op.PLAIN ? 0 : i; p < (op == Op.PLAIN ? i + 1 : n); p++) {
          sum += lower.get(Math.max(i, p), Math.min(i, p)) * b.get(p, j);
        }
        b.values()[b.at(i, j)] = sum;
      }
    }
  }

  @Override
  public void solveTriangular(Blas.Side side, Matrix lower, Op op, Matrix b) {
    large.solveTriangular(side, lower, op, b);
  }

  @Override
  public boolean cholesky(Matrix lower) {
    if (!isTiny(lower)) {
      return large.cholesky(lower);
    }
    Views.require(lower, lower.rows(), lower.rows());
    boolean definite = LoopKernels.potrf(lower);
    for (int j = 0; j < lower.rows(); j++) {
      definite &= Double.isFinite(lower.get(j, j));
    }
    return definite;
  }

  @Override
  public double[] decompose(Matrix lower) {
    return isTiny(lower) ? Jacobi.decompose(lower, true) : large.decompose(lower);
  }

  @Override
  public double[] eigenvalues(Matrix lower) {
    return isTiny(lower) ? Jacobi.decompose(lower, false) : large.eigenvalues(lower);
  }

  @Override
  public Reduced reduce(Matrix lower) {
    if (!isTiny(lower)) {
      return large.reduce(lower);
    }
    double[] values = decompose(lower);
    return new Reduced() {
      @Override
      public double[] values() {
        return values;
      }

      @Override
      public void vectors(int first, Matrix out) {
        Views.copy(lower.columns(first, first + out.columns()), Views.Part.WHOLE, out);
      }
    };
  }
}
