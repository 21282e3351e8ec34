package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.factor.Elimination;
import dev.thincone.eigen.internal.factor.SparseLdl;
import dev.thincone.lowrank.internal.sparse.MatrixFamily;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A matrix on a {@link Coupling} and its sparse Cholesky factor. With blocks of size one it acts on
 * each column of U alike; with blocks as large as U's rank, on U as one long vector.
 */
final class BlockCholesky {
  private final Coupling coupling;
  private final int size;
  private final int order;
  private final int[] starts;
  private final double[] values;
  private final double[] vector;
  private final double[] floors;
  private final SparseLdl factor;
  private final Support support;
  private final SolveContext context;

  BlockCholesky(Coupling coupling, int size, Blas blas, SolveContext context) {
    this.coupling = coupling;
    this.size = size;
    this.context = context;
    order = coupling.pattern().order();
    starts = coupling.pattern().upper().start();
    Elimination elimination =
        size == 1 ? coupling.elimination() : coupling.elimination().inBlocks(size);
    values = new double[columnStart(order, 0)];
    vector = new double[order * size];
    floors = new double[order * size];
    factor = new SparseLdl(elimination, order * size, blas);
    support = new Support(order);
  }

  int size() {
    return size;
  }

  /** Sets the matrix to S ⊗ I, given S in the slots of the data's pattern. */
  void load(double[] slack) {
    int[] slotRows = coupling.slotRows();
    Arrays.fill(values, 0);
    for (int e = 0; e < slack.length; e++) {
      int j = slotRows[e];
      int down = (coupling.slots()[e] - starts[j]) * size;
      for (int c = 0; c < size; c++) {
        values[columnStart(j, c) + down] = slack[e];
      }
    }
  }

  /**
   * Adds wₖ·ggᵀ for the gradient g = AₖU of each narrow constraint of a family. With blocks of size
   * one it adds the mean of those terms' diagonal blocks, one for each column of U.
   */
  void addGradients(MatrixFamily family, IntToDoubleFunction weight, Panel u) {
    int r = u.columns();
    for (int member = 0; member < family.members().length; member++) {
      int k = family.members()[member];
      if (coupling.narrow().get(k)) {
        double[] g = support.gradient(family, member, u);
        double w = weight.applyAsDouble(k);
        support.forPairs(
            (a, b) -> {
              int j = support.index(b);
              int down = (coupling.pattern().find(j, support.index(a)) - starts[j]) * size;
              if (size < r) {
                values[starts[j] + down] +=
                    w / r * VectorKernels.scalar().dot(g, a * r, g, b * r, r);
                return;
              }
              for (int c = 0; c < r; c++) {
                int at = columnStart(j, c) + down - c;
                for (int d = a == b ? c : 0; d < r; d++) {
                  values[at + d] += w * g[b * r + c] * g[a * r + d];
                }
              }
            });
      }
    }
  }

  /** Factors the matrix plus σ·Diag(scales) ⊗ I, and tells whether that is positive definite. */
  boolean factor(double sigma, double[] scales) {
    for (int j = 0; j < vector.length; j++) {
      int at = columnStart(j / size, j % size);
      vector[j] = values[at];
      values[at] += sigma * scales[j / size];
    }
    boolean definite = factor.factor(values, floors, context::abandonIfStopped).isEmpty();
    for (int j = 0; j < vector.length; j++) {
      values[columnStart(j / size, j % size)] = vector[j];
    }
    context.countPass((long) coupling.factorWork(size), 0);
    return definite;
  }

  /** Solves in place. */
  void solve(Panel x) {
    if (size < x.columns()) {
      factor.solve(x);
    } else {
      Panel packed = Panel.of(vector, order, size);
      x.copyTo(packed);
      factor.solve(vector);
      packed.copyTo(x);
    }
    context.countPass((long) coupling.solveWork(size, x.columns()), 0);
  }

  /** Where column c of block column j begins, in the layout of {@link Elimination#inBlocks}. */
  private int columnStart(int j, int c) {
    int before = size * size * starts[j] - j * (size * (size - 1) / 2);
    return c == 0 ? before : before + c * size * (starts[j + 1] - starts[j]) - c * (c - 1) / 2;
  }
}
