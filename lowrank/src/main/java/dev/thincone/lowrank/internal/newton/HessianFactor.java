package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.internal.driver.NumericalBreakdown;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.lowrank.internal.sparse.Combination;
import java.util.Arrays;

/**
 * A Cholesky factor of the Hessian, shifted as far as it takes to be positive definite.
 *
 * <p>The full form has a block of U's rank for each entry of S. It holds the penalty's Gauss–Newton
 * term exactly, and a stiff spring across the manifold. The shared form is of S's own order, and
 * serves every column of U.
 */
final class HessianFactor {
  /** The spring's stiffness, over the entries of S in its rows. */
  private static final double NORMAL_STIFFNESS = 100;

  /**
   * Each row is shifted in proportion to its entries of S, but by this share of the median's at
   * least.
   */
  private static final double ROW_FLOOR = 0.1;

  /** And by this share of the objective's scale. */
  private static final double OBJECTIVE_FLOOR = 1e-4;

  /** The share of its shift that a settled row gets. Such rows may be long, and need none. */
  private static final double SETTLED_SHARE = 1e-9;

  /**
   * The least shift, as a fraction of ‖grad‖ / ‖U‖. Rotating U changes nothing, so the Hessian has
   * eigenvalues of that size and of either sign, which the factor must not magnify.
   */
  private static final double GAUGE_SHIFT = 0.1;

  /** The least shift in any case, which outweighs the rounding of a factorisation. */
  private static final double LEAST_SHIFT = 1e-13;

  /**
   * A shift of 1 makes S diagonally dominant, so one beyond this shows values that are not finite.
   */
  private static final double MAX_SHIFT = 1e6;

  /** Factor on the shift after a factorisation has failed. */
  private static final double RISE = 6;

  /**
   * The next factorisation starts from the shift over this, and by this more after each success.
   */
  private static final double FALL = 3;

  private static final double MAX_FALL = 100;

  private final Subproblem subproblem;
  private double shift;
  private double fall = FALL;

  HessianFactor(Subproblem subproblem) {
    this.subproblem = subproblem;
  }

  /** Fills the matrix at the subproblem's point, and factors it. */
  void factorInto(BlockCholesky matrix) {
    Panel u = subproblem.point().panel(0);
    Combination slack = subproblem.slackOnWholePattern();
    double[] scales = rowScales(slack);
    matrix.load(slack.values());
    matrix.addGradients(subproblem.curved(), k -> 2 * subproblem.penalty().curvature(k), u);
    if (matrix.size() == u.columns()) {
      Manifold manifold = subproblem.manifold();
      double[] local = new double[subproblem.multipliers().length];
      manifold
          .normals()
          .forTerms((k, i, j, a) -> local[k] = Math.max(local[k], Math.max(scales[i], scales[j])));
      matrix.addGradients(
          manifold.normals(), k -> NORMAL_STIFFNESS * local[k] / manifold.normalSquare(k), u);
    }
    shift =
        Math.max(Math.max(LEAST_SHIFT, GAUGE_SHIFT * relativeGradient(u, scales)), shift / fall);
    fall = Math.min(MAX_FALL, FALL * fall);
    while (!matrix.factor(shift, scales)) {
      shift *= RISE;
      fall = FALL;
      if (!(shift < MAX_SHIFT)) {
        throw new NumericalBreakdown("no shift makes the Hessian positive definite");
      }
    }
  }

  private double[] rowScales(Combination slack) {
    double[] scales = slack.rowSums();
    double[] sorted = scales.clone();
    Arrays.sort(sorted);
    double floor =
        Math.max(
            ROW_FLOOR * sorted[sorted.length / 2], OBJECTIVE_FLOOR * subproblem.objectiveScale());
    Arrays.setAll(
        scales, i -> Math.max(floor, scales[i]) * (subproblem.isSettled(i) ? SETTLED_SHARE : 1));
    return scales;
  }

  /** ‖grad‖ / ‖U‖ in the norm that the scales give. */
  private double relativeGradient(Panel u, double[] scales) {
    double[] slopes = new double[scales.length];
    double[] sizes = new double[scales.length];
    RowKernels.scalar()
        .rowDots(u.in(subproblem.gradient()), subproblem.gradient(), 0, u.rows(), slopes);
    RowKernels.scalar().rowDots(u, u.values(), 0, u.rows(), sizes);
    Arrays.setAll(slopes, i -> subproblem.isSettled(i) ? 0 : slopes[i] / scales[i]);
    double size = Vectors.dot(sizes, scales);
    return size > 0 ? Math.min(1, Math.sqrt(Arrays.stream(slopes).sum() / size)) : 1;
  }
}
