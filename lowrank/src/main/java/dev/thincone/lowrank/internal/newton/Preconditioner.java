package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Panel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Chooses, by counted work, among the Hessian's diagonal and the two forms of a {@link
 * HessianFactor}, and decides when to factor again. A dearer choice is bought once the cheaper has
 * cost as much in conjugate-gradient steps.
 */
final class Preconditioner {
  /** The diagonal takes each entry of S to be at least this share of their mean. */
  private static final double DIAGONAL_FLOOR = 0.1;

  /** Floor on that mean, as a fraction of the objective's scale. */
  private static final double MEAN_FLOOR = 0.01;

  /** The shared factor is used if it costs at most this many Hessian products. */
  private static final double SHARED_PRODUCTS = 100;

  /**
   * The products that a Newton step is expected to take without the full factor, for penalised
   * rows.
   */
  private static final double PENALISED_PRODUCTS = 1000;

  /**
   * The products' worth that each Newton step takes with the full factor, over its factorisation.
   */
  private static final double FULL_PRODUCTS = 3;

  /** The weight of the last Newton step in the mean number of products. */
  private static final double MEMORY = 0.3;

  private final Subproblem subproblem;
  private final @Nullable Factorisations factorisations;
  private final HessianFactor hessian;
  private final SolveContext context;

  /** The factor in use; null if that is the diagonal, or if it is out of date. */
  private @Nullable BlockCholesky current;

  private boolean isFull;
  private double[] inverseDiagonal = {};

  /** The mean products of the recent Newton steps without the full factor. */
  private double cheapProducts;

  /**
   * The products of the first step on the current factor, and the work since that a new one might
   * save.
   */
  private int freshProducts;

  private double wasted;

  /** With {@code stiff}, it expects the cheaper choices to be slow. */
  Preconditioner(
      Subproblem subproblem,
      @Nullable Factorisations factorisations,
      boolean stiff,
      SolveContext context) {
    this.subproblem = subproblem;
    this.factorisations = factorisations;
    this.context = context;
    hessian = new HessianFactor(subproblem);
    cheapProducts = stiff ? PENALISED_PRODUCTS : 0;
  }

  /**
   * Tells that the subproblem or its rank has changed, or that the shared factor was overwritten.
   */
  void invalidate() {
    current = null;
  }

  /** Makes it ready for a Newton step at the subproblem's point. */
  void prepare() {
    int size = factorisations == null ? 0 : chooseSize(factorisations.coupling());
    if (factorisations == null || size == 0) {
      current = null;
      prepareDiagonal();
    } else if (current == null
        || current.size() != size
        || wasted >= factorisations.coupling().factorWork(size)) {
      current = null;
      BlockCholesky matrix = factorisations.inBlocks(size);
      hessian.factorInto(matrix);
      current = matrix;
      wasted = 0;
      freshProducts = -1;
    }
  }

  /** The size of the factor's blocks; 0 for the diagonal. */
  private int chooseSize(Coupling coupling) {
    int rank = subproblem.point().panel(0).columns();
    double product = (double) subproblem.hessianWork();
    boolean shared =
        !subproblem.all().pattern().isDense()
            && coupling.factorWork(1) <= SHARED_PRODUCTS * product;
    double cheap = cheapProducts * (product + (shared ? coupling.solveWork(1, rank) : 0));
    double full =
        coupling.factorWork(rank) + FULL_PRODUCTS * (product + coupling.solveWork(rank, rank));
    isFull = full < cheap && coupling.fits(rank);
    return isFull ? rank : shared ? 1 : 0;
  }

  /** Takes the products of a Newton step, and whether they ran out before it was found. */
  void observe(int products, boolean unfinished) {
    if (!isFull) {
      cheapProducts =
          unfinished
              ? 2 * Math.max(products, cheapProducts)
              : cheapProducts + MEMORY * (products - cheapProducts);
    }
    if (current != null && factorisations != null) {
      freshProducts = freshProducts < 0 ? products : freshProducts;
      double each =
          (double) subproblem.hessianWork()
              + factorisations
                  .coupling()
                  .solveWork(current.size(), subproblem.point().panel(0).columns());
      wasted += (1 + Math.max(0, products - freshProducts)) * each;
    }
  }

  private void prepareDiagonal() {
    Panel u = subproblem.point().panel(0);
    double[] diagonal = subproblem.slack().diagonal();
    double mean = Arrays.stream(diagonal).map(Math::abs).sum() / diagonal.length;
    double floor = DIAGONAL_FLOOR * Math.max(mean, MEAN_FLOOR * subproblem.objectiveScale());
    inverseDiagonal = subproblem.penaltyDiagonal();
    for (int i = 0; i < diagonal.length; i++) {
      for (int at = u.at(i); at < u.at(i + 1); at++) {
        inverseDiagonal[at] = 1 / (inverseDiagonal[at] + Math.max(floor, Math.abs(diagonal[i])));
      }
    }
  }

  /** Writes the preconditioned residual, which is tangent. */
  void apply(double[] residual, double[] out) {
    if (current == null) {
      context.vectors().multiply(inverseDiagonal, 0, residual, 0, out, 0, out.length);
    } else {
      System.arraycopy(residual, 0, out, 0, out.length);
      current.solve(subproblem.point().panel(0).in(out));
    }
    subproblem.makeTangent(out);
  }
}
