package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.Rows;
import dev.thincone.core.internal.structure.FixedDiagonal;
import dev.thincone.lowrank.internal.sparse.MatrixFamily;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The constraints that are kept exactly: those of a {@link FixedDiagonal}, and of its {@link
 * OrthogonalBlocks}. So U lies on a product of spheres and Stiefel manifolds, and its other rows
 * are free.
 *
 * <p>On this set the constraints' gradients AₖU are orthogonal to each other, and their lengths are
 * known from those of U's rows. So each multiplier is one inner product.
 */
final class Manifold {
  /**
   * A retraction ends at this cosine between two rows of a block: one more step reaches rounding.
   */
  private static final double NEARLY_ORTHOGONAL = 1e-8;

  /**
   * The iteration converges while a block's Gram matrix is within 2 of I; it is damped beyond this.
   */
  private static final double MAX_CORRECTION = 1.5;

  /** Enough steps of a retraction to part rows that only rounding tells apart. */
  private static final int MAX_RETRACTION_STEPS = 200;

  private final Rows rows;
  private final FixedDiagonal fixed;
  private final OrthogonalBlocks blocks;
  private final BitSet kept = new BitSet();
  private final MatrixFamily normals;
  private final MatrixFamily angles;
  private final SolveContext context;

  private final double[] sizes;

  /** ‖AₖU‖², by constraint. */
  private final double[] squares;

  private final double[] scratch;

  Manifold(ProblemData problem, MatrixFamily all, SolveContext context) {
    this.context = context;
    rows = problem.rows();
    fixed = FixedDiagonal.singlesFirst(problem);
    int n = problem.length(0);
    sizes = new double[n];
    squares = new double[rows.count()];
    scratch = new double[rows.count()];
    blocks = new OrthogonalBlocks(rows, fixed, all);
    kept.or(blocks.constraints());
    angles = all.part(kept);
    IntStream.range(0, fixed.count()).forEach(group -> kept.set(fixed.row(group)));
    normals = all.part(kept);
  }

  /** The constraints that are kept. Not to be changed. */
  BitSet kept() {
    return kept;
  }

  /** Their matrices. */
  MatrixFamily normals() {
    return normals;
  }

  /** The blocks. */
  OrthogonalBlocks blocks() {
    return blocks;
  }

  /** Whether the kept constraints bound the trace. */
  boolean isCompact() {
    return Double.isFinite(fixed.traceBound());
  }

  /** Whether no kept constraint involves this row of U. */
  boolean isFree(int index) {
    return fixed.groups(0)[index] == FixedDiagonal.FREE;
  }

  /** ‖AₖU‖² of a kept constraint, at the point of the last {@link #standAt}. */
  double normalSquare(int row) {
    return squares[row];
  }

  /**
   * Moves U onto the manifold, in place. Each block becomes its polar factor, by the iteration of
   * Newton and Schulz, so that the move is a retraction of second order.
   */
  void retract(Panel u) {
    rescale(u);
    if (blocks.widest() == 1) {
      return;
    }
    standAt(u);
    double cosine = 1;
    double[] correction = new double[u.values().length];
    for (int step = 0; cosine > NEARLY_ORTHOGONAL && step < MAX_RETRACTION_STEPS; step++) {
      angles.values(u, u.values(), scratch);
      cosine = 0;
      for (int k : angles.members()) {
        scratch[k] -= rows.rightHandSide(k);
        cosine = Math.max(cosine, Math.abs(scratch[k]) / blocks.whenParallel(k));
      }
      double damping = Math.min(1, MAX_CORRECTION / (cosine * (blocks.widest() - 1)));
      for (int k : angles.members()) {
        scratch[k] *= -damping / (2 * squares[k]);
      }
      Arrays.fill(correction, 0);
      angles.addProduct(scratch, u, correction);
      context.vectors().axpy(1, correction, 0, u.values(), 0, correction.length);
      rescale(u);
    }
  }

  private void rescale(Panel u) {
    if (fixed.count() == 0) {
      return;
    }
    int[] groups = fixed.groups(0);
    double[] shares = fixed.shares(0);
    double[] totals = new double[fixed.count()];
    RowKernels kernels = context.rows(u.stride());
    kernels.rowDots(u, u.values(), 0, sizes.length, sizes);
    for (int i = 0; i < sizes.length; i++) {
      if (groups[i] != FixedDiagonal.FREE) {
        totals[groups[i]] += shares[i] * sizes[i];
      }
    }
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = groups[i] == FixedDiagonal.FREE ? 1 : 1 / Math.sqrt(totals[groups[i]]);
    }
    kernels.scaleRows(u, sizes, 0, sizes.length);
  }

  /** Prepares projections at a point of the manifold. */
  void standAt(Panel u) {
    context.rows(u.stride()).rowDots(u, u.values(), 0, sizes.length, sizes);
    normals.gradientSquares(sizes, squares);
  }

  /** Adds Σ λₖAₖU to V with the λ that make it tangent at U, and writes those λ. */
  void project(Panel u, double[] v, double[] multipliers) {
    if (!kept.isEmpty()) {
      normals.values(u, v, multipliers);
      for (int k : normals.members()) {
        multipliers[k] /= -squares[k];
      }
      normals.addProduct(multipliers, u, v);
    }
  }

  /** The same without the multipliers. */
  void project(Panel u, double[] v) {
    project(u, v, scratch);
  }
}
