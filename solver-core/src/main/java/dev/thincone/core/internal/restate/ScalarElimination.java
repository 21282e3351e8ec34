package dev.thincone.core.internal.restate;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.RowValues;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.Restatement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A problem without some of its scalars. A slack turns its equality into an inequality, a free
 * variable is substituted from a constraint that defines it, and one that nothing holds back goes
 * to its bound. {@link Pivots} chooses them.
 *
 * <p>If row i defines xⱼ = (bᵢ − ⟨Aᵢ, X⟩) / aᵢⱼ, its multiplier is the one that makes xⱼ's dual
 * slack zero, plus that of the row which holds xⱼ's bounds.
 */
public final class ScalarElimination implements Restatement {
  /** A given problem with this many times the terms is too costly to judge on a mere hope. */
  private static final int COSTLY_RATIO = 4;

  private final ProblemData given;
  private final ScalarColumns columns;
  private final Pivots pivots;
  private final EliminatedProblem left;
  private final SolveContext context;

  private ScalarElimination(
      ScalarColumns columns, Pivots pivots, EliminatedProblem left, SolveContext context) {
    this.columns = columns;
    this.pivots = pivots;
    this.left = left;
    this.context = context;
    given = columns.problem();
  }

  /**
   * One round of eliminations, which may make others possible. The problem must be explicit and
   * linear, and have no trace bound.
   *
   * @param fill the number of terms that the problem may gain
   * @param cancellation the fraction of its terms below which a sum is taken for zero
   */
  public static Restatement of(
      ProblemData given, long fill, double cancellation, SolveContext context) {
    if (given.blocks().stream().noneMatch(ScalarColumns::holdsScalars)) {
      return Restatement.none(given);
    }
    var columns = new ScalarColumns(given);
    var pivots = new Pivots(columns, fill);
    if (pivots.count() == 0 || context.mustStop()) {
      return Restatement.none(given);
    }
    var left = new EliminatedProblem(columns, pivots, cancellation);
    return left.problem().blockCount() == 0
        ? Restatement.none(given)
        : new ScalarElimination(columns, pivots, left, context);
  }

  @Override
  public ProblemData problem() {
    return left.problem();
  }

  @Override
  public boolean isCostlyToLift() {
    return RowProfile.termsOf(given) > COSTLY_RATIO * RowProfile.termsOf(problem());
  }

  @Override
  public PointData lift(PointData point) {
    return new PointData(liftBlocks(point.blocks(), false), liftMultipliers(point.y(), false));
  }

  @Override
  public PointData liftRay(PointData ray) {
    return new PointData(liftBlocks(ray.blocks(), true), liftMultipliers(ray.y(), true));
  }

  private double[] liftMultipliers(double[] restated, boolean ray) {
    double[] y = new double[given.rowCount()];
    for (int row = 0; row < y.length; row++) {
      y[row] = left.newRow(row) == EliminatedProblem.GONE ? 0 : restated[left.newRow(row)];
    }
    for (int j = 0; j < columns.count(); j++) {
      if (pivots.isDefined(j)) {
        y[pivots.row(j)] += balancingMultiplier(j, y, ray ? 0 : columns.cost(j));
      }
    }
    return y;
  }

  /** The multiplier of a scalar's pivot row at which its dual slack is zero. */
  private double balancingMultiplier(int j, double[] y, double cost) {
    double rest = cost;
    for (int t = columns.start(j); t < columns.start(j + 1); t++) {
      rest -= columns.row(t) == pivots.row(j) ? 0 : columns.value(t) * y[columns.row(t)];
    }
    return rest / pivots.pivot(j);
  }

  private List<DenseMatrix> liftBlocks(List<DenseMatrix> restated, boolean ray) {
    List<DenseMatrix> blocks = new ArrayList<>();
    int next = 0;
    for (int k = 0; k < given.blockCount(); k++) {
      if (!columns.hasBlock(k) || (given.cone(k).isMatrix() && left.keepsScalars(k))) {
        blocks.add(restated.get(next++));
      } else {
        double[] kept = left.keepsScalars(k) ? restated.get(next++).toArray() : new double[0];
        blocks.add(undefinedScalars(k, kept, ray));
      }
    }
    double[] values = rowValues(blocks);
    for (int i = 0; i < left.exchanged().length; i++) {
      int row = pivots.row(left.exchanged()[i]);
      values[row] += left.slackSign(row) * restated.get(next).get(i, 0);
    }
    for (int k = 0; k < given.blockCount(); k++) {
      if (columns.hasBlock(k)) {
        define(k, DenseMatrixAccess.access().values(blocks.get(k)), values, ray);
      }
    }
    return List.copyOf(blocks);
  }

  /** A block with its kept and fixed scalars, and zero for those that a row defines. */
  private DenseMatrix undefinedScalars(int k, double[] kept, boolean ray) {
    double[] x = new double[given.length(k)];
    int next = 0;
    for (int i = 0; i < x.length; i++) {
      if (pivots.fate(columns.first(k) + i) == Pivots.Fate.KEPT) {
        x[i] = kept[next++];
      } else if (!ray) {
        x[i] = left.fixedValue(k, i);
      }
    }
    return DenseMatrixAccess.access().matrix(x.length, 1, x);
  }

  /** Fills in the scalars of a block that rows define, from those rows' other terms. */
  private void define(int k, double[] x, double[] values, boolean ray) {
    Block block = given.blocks().get(k);
    int first = columns.first(k);
    for (int i = 0; i < block.order(); i++) {
      int j = first + i;
      if (pivots.isDefined(j)) {
        double value = ((ray ? 0 : pivots.target(j)) - values[pivots.row(j)]) / pivots.pivot(j);
        double bound = ScalarColumns.lower(block, i);
        value = Math.max(value, ray && Double.isFinite(bound) ? 0 : bound);
        bound = block.upper(i);
        value = Math.min(value, ray && Double.isFinite(bound) ? 0 : bound);
        x[i] = block.isDiagonal() ? value : Math.sqrt(value);
      }
    }
  }

  private double[] rowValues(List<DenseMatrix> blocks) {
    double[] values = new double[given.rowCount()];
    for (int k = 0; k < given.blockCount(); k++) {
      RowValues.add(given.blocks().get(k), blocks.get(k), values, context.workers());
    }
    return values;
  }

  @Override
  public PointData restrict(PointData point) {
    double[] y = new double[problem().rowCount()];
    for (int row = 0; row < given.rowCount(); row++) {
      if (left.newRow(row) != EliminatedProblem.GONE) {
        int j = pivots.scalarOf(row);
        y[left.newRow(row)] =
            point.y()[row] - (j < 0 ? 0 : balancingMultiplier(j, point.y(), columns.cost(j)));
      }
    }
    List<DenseMatrix> blocks = new ArrayList<>();
    for (int k = 0; k < given.blockCount(); k++) {
      DenseMatrix block = point.blocks().get(k);
      if (!columns.hasBlock(k)) {
        blocks.add(block);
      } else if (left.keepsScalars(k)) {
        blocks.add(given.cone(k).isMatrix() ? block : keptScalars(k, block));
      }
    }
    if (left.exchanged().length > 0) {
      double[] values = rowValues(point.blocks());
      double[] slacks =
          Arrays.stream(left.exchanged())
              .map(pivots::row)
              .mapToDouble(row -> left.slackSign(row) * (given.rightHandSide(row) - values[row]))
              .toArray();
      blocks.add(DenseMatrix.of(slacks.length, 1, slacks));
    }
    return new PointData(List.copyOf(blocks), y);
  }

  private DenseMatrix keptScalars(int k, DenseMatrix block) {
    double[] kept =
        IntStream.range(0, block.rows())
            .filter(i -> pivots.fate(columns.first(k) + i) == Pivots.Fate.KEPT)
            .mapToDouble(i -> block.get(i, 0))
            .toArray();
    return DenseMatrix.of(kept.length, 1, kept);
  }
}
