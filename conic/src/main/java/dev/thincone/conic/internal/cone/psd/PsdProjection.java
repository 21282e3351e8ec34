package dev.thincone.conic.internal.cone.psd;

import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.normal.NormalWeights;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The projection on one semidefinite block. Since Π(V) = V + Π(−V), all work is done on the sign
 * that fewer eigenvalues have, the rare sign. Call their vectors P, and let B hold these and all
 * others that were computed. The Jacobian of that side is then H ↦ PTᵀ + TPᵀ, at a cost of n²·r for
 * r such eigenvalues, with
 *
 * <pre>T = B·((Ω − ρ) ∘ BᵀHP) + HP·Diag(ρ).</pre>
 *
 * Here Ωᵢⱼ is ½ within P, and otherwise |λⱼ| / (|λⱼ| + |λᵢ|). The number ρⱼ stands for it on the
 * eigenvectors that were not computed; this is ASNCG. All eigenvalues are known, so ρⱼ is the mean
 * of what it stands for.
 */
public final class PsdProjection implements Projection {
  /** The number of n × n matrices that a projection and its eigensolver hold. */
  public static final int MATRICES = 6;

  /** If more than this fraction of the eigenvectors is needed, computing all is as quick. */
  private static final double MAX_PARTIAL_SHARE = 0.15;

  /**
   * If more than this fraction of the eigenvalues has the rare sign, the exact Jacobian costs
   * little more than the approximate one.
   */
  private static final double MAX_APPROXIMATE_SHARE = 0.3;

  /** The approximate Jacobian is exact on at least this many eigenvectors of the other sign. */
  private static final int MIN_NEIGHBOURS = 10;

  /** The further eigenvectors on which it is exact, as a fraction of the order. */
  private static final double NEIGHBOUR_SHARE = 0.1;

  private final int start;
  private final int n;
  private final Blas blas;
  private final SolveContext context;
  private final Matrix square;
  private final Eigenvectors wanted;
  private double[] values = {};
  private boolean positive;
  private Matrix basis;
  private Matrix rare;

  /** The index, in increasing order of eigenvalue, of the first eigenvector in B. */
  private int firstKnown;

  /** The index of the first eigenvector in P. */
  private int firstRare;

  private @Nullable Jacobian jacobian;

  /** For the block of order n that begins at {@code start}. */
  public PsdProjection(int start, int n, Eigenvectors wanted, Blas blas, SolveContext context) {
    this.wanted = wanted;
    this.start = start;
    this.n = n;
    this.blas = blas;
    this.context = context;
    square = Matrix.zeros(n, n);
    basis = Matrix.zeros(n, 0);
    rare = basis;
  }

  @Override
  public void project(double[] v, double sigma, double[] out) {
    jacobian = null;
    decompose(v);
    Matrix factor = Matrix.zeros(n, rare.columns());
    for (int j = 0; j < rare.columns(); j++) {
      double root = Math.sqrt(Math.abs(values[firstRare + j]));
      VectorKernels.scalar().axpy(root, rare.values(), rare.at(0, j), factor.values(), j * n, n);
    }
    blas.addSquare(1, factor, Blas.Op.PLAIN, 0, square);
    Packing.pack(square, out, start);
    if (!positive) {
      VectorKernels.scalar().axpy(1, v, start, out, start, Packing.length(n));
    }
  }

  private void decompose(double[] v) {
    double share = wanted == Eigenvectors.FEW ? MAX_PARTIAL_SHARE : MAX_APPROXIMATE_SHARE;
    if (wanted != Eigenvectors.ALL && rare.columns() <= share * n) {
      Packing.unpack(v, start, square);
      Blas.Reduced reduced = blas.reduce(square);
      int count = split(reduced.values());
      int known =
          wanted == Eigenvectors.FEW
              ? count
              : Math.min(n, count + Math.max(count, MIN_NEIGHBOURS + (int) (NEIGHBOUR_SHARE * n)));
      firstKnown = positive ? n - known : 0;
      basis = resized(known);
      reduced.vectors(firstKnown, basis);
      rare = basis.columns(firstRare - firstKnown, firstRare - firstKnown + count);
      Costs.count(context, Costs.eigen(n) / 2);
    } else {
      basis = resized(n);
      Packing.unpack(v, start, basis);
      int count = split(blas.decompose(basis));
      firstKnown = 0;
      rare = basis.columns(firstRare, firstRare + count);
      Costs.count(context, Costs.eigen(n));
    }
  }

  /** Finds the rarer sign, and returns how many eigenvalues have it. */
  private int split(double[] increasing) {
    values = increasing;
    int others = 0;
    while (others < n && values[others] <= 0) {
      others++;
    }
    positive = 2 * others >= n;
    firstRare = positive ? others : 0;
    return positive ? n - others : others;
  }

  private Matrix resized(int columns) {
    return basis.values().length >= n * columns
        ? Matrix.in(basis.values(), n, columns)
        : Matrix.zeros(n, columns);
  }

  @Override
  public void differentiate(double[] in, double[] out) {
    Packing.unpack(in, start, square);
    jacobian().apply();
    Packing.pack(square, out, start);
    if (!positive) {
      VectorKernels.scalar().combine(1, in, start, -1, out, start, out, start, Packing.length(n));
    }
    Costs.count(context, (double) n * n * (4.0 * rare.columns() + 2 * Costs.SPARSE));
  }

  @Override
  public void weigh(NormalWeights weights) {
    jacobian().estimateDiagonal();
    int at = start;
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        weights.diagonal()[at++] = Math.max(0, positive ? square.get(i, j) : 1 - square.get(i, j));
      }
    }
  }

  private Jacobian jacobian() {
    if (jacobian == null) {
      jacobian = new Jacobian();
    }
    return jacobian;
  }

  /** The rare side's Jacobian, which acts on {@code square} in place. */
  private final class Jacobian {
    private final int rank = rare.columns();
    private final double[] rho = new double[rank];

    /** Ω − ρ. */
    private final Matrix omega = Matrix.zeros(basis.columns(), rank);

    private final Matrix inner = Matrix.zeros(basis.columns(), rank);
    private final Matrix thin = Matrix.zeros(n, rank);

    Jacobian() {
      int known = basis.columns();
      int firstUnknown = positive ? 0 : known;
      for (int j = 0; j < rank; j++) {
        for (int i = firstUnknown; i < firstUnknown + n - known; i++) {
          rho[j] += ratio(i, j) / (n - known);
        }
        for (int i = 0; i < known; i++) {
          int number = firstKnown + i;
          boolean isRare = number >= firstRare && number < firstRare + rank;
          omega.values()[j * known + i] = (isRare ? 0.5 : ratio(number, j)) - rho[j];
        }
      }
    }

    private double ratio(int number, int j) {
      double own = Math.abs(values[firstRare + j]);
      return own / (own + Math.abs(values[number]));
    }

    void apply() {
      blas.multiplySymmetric(square, rare, thin);
      blas.multiply(1, basis, Blas.Op.TRANSPOSED, thin, Blas.Op.PLAIN, 0, inner);
      VectorKernels.scalar()
          .multiply(omega.values(), 0, inner.values(), 0, inner.values(), 0, inner.values().length);
      for (int j = 0; j < rank; j++) {
        for (int i = j * n; i < (j + 1) * n; i++) {
          thin.values()[i] *= rho[j];
        }
      }
      blas.multiply(1, basis, Blas.Op.PLAIN, inner, Blas.Op.PLAIN, 1, thin);
      blas.addSymmetrised(1, rare, thin, 0, square);
    }

    /** Σ Ωₖₗ·Pᵢₖ²·Pⱼₗ², which leaves out terms of mixed sign. */
    void estimateDiagonal() {
      Matrix squares = Matrix.in(square.values(), n, basis.columns());
      VectorKernels.scalar()
          .multiply(basis.values(), 0, basis.values(), 0, squares.values(), 0, n * basis.columns());
      for (int j = 0; j < rank; j++) {
        Arrays.fill(thin.values(), j * n, (j + 1) * n, rho[j]);
      }
      blas.multiply(1, squares, Blas.Op.PLAIN, omega, Blas.Op.PLAIN, 1, thin);
      int from = (firstRare - firstKnown) * n;
      Matrix rareSquares =
          Matrix.in(Arrays.copyOfRange(squares.values(), from, from + n * rank), n, rank);
      blas.addSymmetrised(1, rareSquares, thin, 0, square);
    }
  }
}
