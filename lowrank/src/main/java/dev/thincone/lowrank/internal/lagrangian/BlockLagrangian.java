package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.Cone;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ImplicitData;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.lowrank.internal.sparse.Combination;
import dev.thincone.lowrank.internal.sparse.MatrixFamily;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One block's share of the Lagrangian: the sum of its sparse, rank-one and implicit terms,
 * evaluated tile by tile.
 */
final class BlockLagrangian {
  /** Power iterations that size an objective known only by its action. */
  private static final int POWER_STEPS = 4;

  private final int order;
  private final boolean complex;
  private final double sign;
  private final SparseMatrix objective;
  private final EntryRows entryRows;
  private final MatrixFamily sparseRows;
  private final RankOneTerms rankOnes;
  private final @Nullable ImplicitData implicit;
  private final ImplicitData.@Nullable Action action;
  private final CoupledRows coupled;
  private final SolveContext context;
  private Tiling tiling;
  private double[][] images = {};

  BlockLagrangian(
      Block block, double sign, EntryRows entryRows, CoupledRows coupled, SolveContext context) {
    this.sign = sign;
    this.entryRows = entryRows;
    this.coupled = coupled;
    this.context = context;
    order = block.order();
    complex = block.cone() == Cone.HERMITIAN;
    implicit = block.implicit();
    action = implicit == null ? null : implicit.action(context.workers());
    objective = SparseMatrix.of(block.objective(), order, sign);
    sparseRows = MatrixFamily.of(block.entries(), order, coupled::indexOf, context);
    rankOnes = new RankOneTerms(block.rankOnes(), sign, coupled, context);
    tiling = cutTiles();
  }

  private Tiling cutTiles() {
    return new Tiling(order, List.of(objective.pattern()), entryRows.slots(), context);
  }

  EntryRows entryRows() {
    return entryRows;
  }

  long work(Panel u) {
    long coupledWork = sparseRows.members().length == 0 ? 0 : sparseRows.pattern().work(u.stride());
    return tiling.work(u) + coupledWork + (implicit == null ? 0 : implicit.work() * u.columns());
  }

  double objectiveScale() {
    double scale = Math.max(objective.typicalEigenvalue(), rankOnes.objectiveScale());
    if (implicit != null && action != null && implicit.mayHaveObjective()) {
      double[] x = context.gaussian(order);
      double[] zeros = new double[implicit.rowCount()];
      for (int step = 0; step < POWER_STEPS && Norms.of(x) > 0; step++) {
        double[] product = new double[order];
        action.addProduct(1 / Norms.of(x), zeros, Panel.of(x, order, 1), product);
        x = product;
      }
      scale = Math.max(scale, Norms.of(x));
    }
    return scale;
  }

  /**
   * Adds to the coupled constraints' values; returns the objective's rank-one and implicit parts.
   */
  double addCoupledValues(Panel u, double[] values) {
    sparseRows.addValues(u, u.values(), values);
    images = rankOnes.images(u);
    double part = rankOnes.addValues(images, values);
    return action == null ? part : part + sign * action.addValues(u, values);
  }

  /**
   * Writes SU, after {@link #addCoupledValues} at the same U. Returns the objective's sparse part
   * and the single-entry constraints' penalty.
   */
  double[] gradient(Panel u, double beta, double[] out) {
    double[] w = coupled.nextMultipliers();
    rankOnes.weigh(images, w);
    double[] stiffness = entryRows.stiffness(beta);
    double[] totals =
        sweepEntries(
            u,
            (tile, sums) -> {
              tile.clear(out);
              if (objective.pattern().size() > 0) {
                objective.addProduct(tile, out);
                sums[0] += tile.dot(out);
              }
              rankOnes.addProduct(tile, images, out);
              sums[1] += entryRows.slots().addGradient(tile, stiffness, out);
            });
    sparseRows.addProduct(w, u, out);
    if (action != null) {
      action.addProductAfterValues(sign, w, u, out);
    }
    return totals;
  }

  /** The slack of the current multipliers, valid until this block is next used. */
  SymmetricOperator slack() {
    double[] p = coupled.multipliers();
    Combination combined = sparseRows.combination(p);
    return new SymmetricOperator() {
      @Override
      public int order() {
        return order;
      }

      @Override
      public boolean isComplex() {
        return complex;
      }

      @Override
      public void apply(double[] x, double[] out) {
        Panel column = Panel.of(x, order, 1);
        double[][] overlaps = rankOnes.images(column);
        rankOnes.weigh(overlaps, p);
        sweepEntries(
            column,
            (tile, sums) -> {
              tile.clear(out);
              objective.addProduct(tile, out);
              rankOnes.addProduct(tile, overlaps, out);
              entryRows.slots().addProduct(tile, out);
            });
        combined.addProduct(column, out);
        if (action != null) {
          action.addProduct(sign, p, column, out);
        }
        context.countPass(work(column));
      }
    };
  }

  double[] slackDiagonal() {
    double[] diagonal = sparseRows.combination(coupled.nextMultipliers()).diagonal();
    objective.addDiagonal(diagonal);
    rankOnes.addDiagonal(coupled.nextMultipliers(), diagonal);
    return diagonal;
  }

  /**
   * Weighs the single-entry constraints, and adds this block's share of ‖AₖU‖² for the coupled
   * ones. {@code extra} is added to the squared length of every row of U.
   */
  void balance(Panel u, double evenness, double extra, double[] jacobianSquares) {
    RowSizes sizes = RowSizes.of(u, evenness, extra, context);
    double mean = sizes.mean();
    entryRows.balance(sizes, context.workers());
    sparseRows.addGradientSquares(sizes.values(), jacobianSquares);
    rankOnes.addJacobianSquares(u, evenness, mean, jacobianSquares);
    if (implicit != null) {
      implicit.addJacobianSquares(mean, evenness, jacobianSquares);
    }
  }

  /** Adds Σ 2βωₖ(AₖU)², entry by entry and without cross terms, given U ∘ U in {@code squares}. */
  void addPenaltyCurvature(Panel u, double[] squares, double beta, double[] out) {
    sparseRows.addCurvature(2 * beta, coupled.weights(), u.in(squares), out);
    double[] stiffness = entryRows.stiffness(beta);
    sweepEntries(
        u.in(squares), (tile, sums) -> entryRows.slots().addCurvature(tile, stiffness, out));
    rankOnes.addCurvature(u, 2 * beta, coupled.weights(), out);
    if (implicit != null) {
      // Each constraint has curvature β in one direction. It is spread evenly over U's rows, and
      // over its
      // columns by their squared lengths.
      double[] ones = new double[order];
      Arrays.fill(ones, 1);
      double[] columns = new double[u.stride()];
      RowKernels.scalar().addWeightedSum(u.in(squares), ones, 0, order, columns);
      double factor = beta * implicit.rowCount() / (order * Arrays.stream(columns).sum());
      Arrays.setAll(columns, c -> factor * columns[c]);
      RowKernels.scalar().addOuterProduct(ones, columns, 0, order, u.in(out));
    }
  }

  /** Turns a gradient CU + R into CU + κR, where C is sparse; {@code plain} is workspace. */
  void scaleRowsShare(Panel u, double kappa, double[] gradient, double[] plain) {
    tiling.sweep(
        u,
        (tile, sums) -> {
          tile.clear(plain);
          objective.addProduct(tile, plain);
          int at = u.at(tile.from());
          tile.vectors()
              .combine(
                  kappa, gradient, at, 1 - kappa, plain, at, gradient, at, u.at(tile.to()) - at);
        });
  }

  void moveEntryMultipliers(Panel u, double step) {
    double[] stiffness = entryRows.stiffness(step);
    sweepEntries(u, (tile, sums) -> entryRows.slots().moveMultipliers(tile, stiffness));
  }

  void addWeightedSquares(Panel u, double[] squares) {
    double[] stiffness = entryRows.stiffness(1);
    double[] totals =
        sweepEntries(
            u, (tile, sums) -> entryRows.slots().addWeightedSquares(tile, stiffness, sums));
    squares[0] += totals[0];
    squares[1] += totals[1];
  }

  /** Runs a task that reads the single-entry constraints on every tile of U. */
  private double[] sweepEntries(Panel u, Tiling.Task task) {
    if (entryRows.adaptTo(u)) {
      tiling = cutTiles();
    }
    entryRows.slots().prepare(u, context.workers());
    return tiling.sweep(u, task);
  }
}
