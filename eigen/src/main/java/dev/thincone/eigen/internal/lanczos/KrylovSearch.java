package dev.thincone.eigen.internal.lanczos;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Complex;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Spectrum;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** One thick-restart Lanczos run, with full reorthogonalisation. */
final class KrylovSearch {
  /** Basis vectors beyond twice the pairs wanted; fewer make restarts lose too much. */
  private static final int EXTRA_VECTORS = 14;

  /** A guess is mixed with this much of a random vector, in case it misses an eigenvector. */
  private static final double START_NOISE = 1e-3;

  /** A vector that shrinks below this share in Gram-Schmidt is orthogonalised once more. */
  private static final double REORTHOGONALISE_BELOW = 0.7;

  /** A residual below this share of ‖A‖ is rounding error. */
  private static final double ROUNDING_RESIDUAL = 1e-14;

  private final SymmetricOperator operator;
  private final EigenRequest request;
  private final Blas blas;
  private final SolveContext context;
  private final VectorSpace space;
  private final int dimension;
  private final int capacity;

  /** The basis, followed by the unit vector that the next step multiplies. */
  private final List<double[]> basis = new ArrayList<>();

  private final Deque<double[]> spare = new ArrayDeque<>();

  /** The lower triangle of the operator in that basis; its last row couples the next vector. */
  private final double[][] projected;

  private double norm;
  private int products;

  KrylovSearch(SymmetricOperator operator, EigenRequest request, Blas blas, SolveContext context) {
    this.operator = operator;
    this.request = request;
    this.blas = blas;
    this.context = context;
    space = new VectorSpace(operator.order(), context);
    dimension =
        Math.max(0, operator.order() / (operator.isComplex() ? 2 : 1) - request.deflated().size());
    capacity = Math.min(dimension, 2 * request.count() + EXTRA_VECTORS);
    projected = new double[capacity + 1][capacity];
  }

  int products() {
    return products;
  }

  List<Eigenpair> run() {
    if (dimension == 0) {
      return List.of();
    }
    basis.add(startVector());
    while (true) {
      do {
        if (!extend()) {
          return List.of();
        }
      } while (size() < capacity && !isSpent());
      Spectrum ritz = decompose();
      int count = Math.min(request.count(), size());
      if (isSpent() || IntStream.range(0, count).allMatch(k -> hasConverged(ritz, k))) {
        space.rotate(basis, ritz, count);
        return IntStream.range(0, count)
            .mapToObj(
                k -> new Eigenpair(ritz.values()[k], basis.get(k), Math.abs(coupling(ritz, k))))
            .toList();
      }
      restart(ritz, (count + size()) / 2);
    }
  }

  private int size() {
    return basis.size() - 1;
  }

  private boolean isSpent() {
    return products >= request.maxProducts() || size() == dimension || context.mustStop();
  }

  private boolean hasConverged(Spectrum ritz, int k) {
    return Math.abs(coupling(ritz, k))
        <= Math.max(request.toleranceAt(ritz.values()[k]), ROUNDING_RESIDUAL * norm);
  }

  private double[] startVector() {
    double[] start = context.gaussian(operator.order());
    if (!request.starts().isEmpty()) {
      space.scale(START_NOISE / space.norm(start), start);
      for (double[] guess : request.starts()) {
        context.vectors().axpy(1 / space.norm(guess), guess, 0, start, 0, start.length);
      }
    }
    space.scale(1 / orthogonalise(start), start);
    return start;
  }

  /** Takes one Lanczos step; false if the operator returned a value that is not finite. */
  private boolean extend() {
    int j = size();
    double[] current = basis.get(j);
    double[] next = spare.isEmpty() ? new double[current.length] : spare.pop();
    operator.apply(current, next);
    products++;
    int before = Math.max(0, j - 1);
    double alpha =
        space.addThenDot(j == 0 ? 0 : -projected[j][before], basis.get(before), next, current);
    context.vectors().axpy(-alpha, current, 0, next, 0, next.length);
    double beta = orthogonalise(next);
    if (!Double.isFinite(beta)) {
      return false;
    }
    norm = Math.max(norm, Math.abs(alpha) + beta);
    projected[j][j] = alpha;
    if (beta > ROUNDING_RESIDUAL * norm) {
      projected[j + 1][j] = beta;
      space.scale(1 / beta, next);
    } else if (j + 1 < dimension) {
      // The basis spans an invariant subspace, so the search goes on in a new direction.
      next = context.gaussian(next.length);
      space.scale(1 / orthogonalise(next), next);
    }
    basis.add(next);
    return true;
  }

  /** Makes x orthogonal to the basis and the deflated vectors, and returns its norm. */
  private double orthogonalise(double[] x) {
    List<double[]> known = new ArrayList<>(request.deflated());
    known.addAll(basis);
    double removed = removeComponents(known, x);
    double left = space.norm(x);
    if (left < REORTHOGONALISE_BELOW * Math.sqrt(left * left + removed)) {
      removeComponents(known, x);
      return space.norm(x);
    }
    return left;
  }

  /** Returns the squared length taken out. A complex component is two real ones. */
  private double removeComponents(List<double[]> known, double[] x) {
    double removed = Arrays.stream(space.removeComponents(known, x)).map(c -> c * c).sum();
    if (operator.isComplex()) {
      Complex.turn(x, 1, 1);
      removed += Arrays.stream(space.removeComponents(known, x)).map(c -> c * c).sum();
      Complex.turn(x, 1, -1);
    }
    return removed;
  }

  private Spectrum decompose() {
    int size = size();
    double[] matrix = new double[size * size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i * size + j] = projected[i][j];
        matrix[j * size + i] = projected[i][j];
      }
    }
    return blas.spectrum(matrix, size);
  }

  /** The component of Ritz pair k's residual along the next vector, which is all of it. */
  private double coupling(Spectrum ritz, int k) {
    return projected[size()][size() - 1] * ritz.component(k, size() - 1);
  }

  /** Keeps the lowest Ritz vectors, on which the operator is diagonal but for the last row. */
  private void restart(Spectrum ritz, int kept) {
    double[] couplings = IntStream.range(0, kept).mapToDouble(k -> coupling(ritz, k)).toArray();
    space.rotate(basis, ritz, kept);
    List<double[]> dropped = basis.subList(kept, size());
    spare.addAll(dropped);
    dropped.clear();
    for (double[] row : projected) {
      Arrays.fill(row, 0);
    }
    for (int k = 0; k < kept; k++) {
      projected[k][k] = ritz.values()[k];
      projected[kept][k] = couplings[k];
    }
  }
}
