package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.problem.Rows;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.lowrank.internal.factor.Factors;
import dev.thincone.lowrank.internal.lagrangian.RowSizes;
import dev.thincone.lowrank.internal.sparse.Combination;
import dev.thincone.lowrank.internal.sparse.MatrixFamily;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Half the augmented Lagrangian of a minimisation as a function F of U on the {@link Manifold},
 * with its first and second derivatives at one point.
 *
 * <pre>
 * grad F = SU,   Hess F[V] = P(SV + Σ 2ρₖ⟨Aₖ, UVᵀ⟩AₖU),
 * </pre>
 *
 * <p>where S is the dual slack of the next multipliers, the manifold's included, and P projects on
 * the tangent space. The sum runs over equalities and active inequalities; the others are left out
 * of every product.
 */
final class Subproblem {
  /**
   * How far the squared lengths of U's rows are moved to their mean when constraints are weighted.
   */
  private static final double EVENNESS = 0.5;

  /**
   * The least multiplier of a semidefinite constraint, over the order and the objective's scale.
   * One such constraint may have to hold all of U against the objective, if the manifold does not.
   */
  private static final double FACE_MULTIPLIER = 100;

  private final Rows rows;
  private final MatrixFamily all;
  private final Manifold manifold;
  private final Penalty penalty;
  private final SolveContext context;
  private final int objective;

  /** ⟨Aₖ, UUᵀ⟩ for each constraint, and then the objective. */
  private final double[] values;

  /** The coefficient of each of those matrices in S. */
  private final double[] multipliers;

  private final double[] scratch;
  private final double penaltyUnit;
  private final double objectiveScale;
  private BitSet curvedRows = new BitSet();
  private MatrixFamily curved;
  private MatrixFamily inSlack;
  private Combination slack;
  private @Nullable FreeRows free;
  private Factors u = Factors.zeros(new int[] {1}, new int[] {1});
  private double[] gradient = {};

  /** Lays out a problem of one block. It stands at no point yet. */
  Subproblem(ProblemData problem, SolveContext context) {
    this.context = context;
    rows = problem.rows();
    objective = problem.rowCount();
    all = MatrixFamily.of(problem, context);
    context.abandonIfStopped();
    manifold = new Manifold(problem, all, context);
    penalty = new Penalty(problem.rows(), all, manifold.kept());
    context.abandonIfStopped();
    values = new double[objective + 1];
    scratch = new double[objective + 1];
    multipliers = new double[objective + 1];
    multipliers[objective] = 1;
    curved = all.part(curvedRows);
    inSlack = partInSlack();
    slack = all.combination(multipliers);
    int n = problem.length(0);
    double scale = Math.sqrt(2.0 / n) * Norms.of(slack.values());
    for (RankOne term : slack.rankOnes()) {
      scale = Math.max(scale, Math.abs(term.weight()) * Norms.squared(term.vector()));
    }
    objectiveScale = scale > 0 ? scale : 1;
    // The penalties of the constraints that meet in one row of U add up.
    penaltyUnit = objectiveScale * n / Math.max(n, penalty.penalised().length);
  }

  MatrixFamily all() {
    return all;
  }

  Manifold manifold() {
    return manifold;
  }

  Penalty penalty() {
    return penalty;
  }

  /** The equalities and active inequalities that are penalised. */
  MatrixFamily curved() {
    return curved;
  }

  /** About how large the eigenvalues of C are; 1 if C is zero. */
  double objectiveScale() {
    return objectiveScale;
  }

  Factors point() {
    return u;
  }

  double[] gradient() {
    return gradient;
  }

  /** ⟨C, UUᵀ⟩. */
  double objective() {
    return values[objective];
  }

  /**
   * Moves the penalty's multipliers to those of S.
   *
   * @param allowed what the violations of semidefinite constraints may take from the objective
   */
  void updateMultipliers(double allowed) {
    penalty.update(values, allowed);
  }

  /** The coefficients of the matrices in S. Not to be changed. */
  double[] multipliers() {
    return multipliers;
  }

  /** C. */
  Combination cost() {
    double[] weights = new double[objective + 1];
    weights[objective] = 1;
    return all.combination(weights);
  }

  /** Whether a row of U is minimised over exactly, and so is no variable of the trust region. */
  boolean isSettled(int row) {
    return free != null && free.contains(row);
  }

  /** From now on, minimises exactly over the rows that no constraint involves, if there are any. */
  void settleFreeRows(Blas blas) {
    free = FreeRows.of(all, cost(), blas, context).orElse(null);
  }

  /** Makes factors a point of the manifold, in place. */
  void retract(Factors point) {
    manifold.retract(point.panel(0));
    if (free != null) {
      free.settle(point.panel(0));
    }
  }

  /** Makes V a tangent direction, in place. */
  void makeTangent(double[] v) {
    manifold.project(u.panel(0), v);
    if (free != null) {
      free.settle(u.panel(0).in(v));
    }
  }

  /**
   * The t for which the penalised constraints' values at t·UUᵀ are as large as b; 1 if either is
   * zero.
   */
  double fittingScale(Panel at) {
    double[] ones = new double[at.rows()];
    Arrays.fill(ones, 1);
    all.gradientSquares(ones, scratch);
    all.values(at, at.values(), values);
    double reached = 0;
    double wanted = 0;
    for (int k : penalty.penalised()) {
      reached += values[k] * values[k] / scratch[k];
      wanted += rows.rightHandSide(k) * rows.rightHandSide(k) / scratch[k];
    }
    return reached > 0 && wanted > 0 ? Math.sqrt(wanted / reached) : 1;
  }

  /** S in the slots of the whole data, with zeros for what is inactive. */
  Combination slackOnWholePattern() {
    return inSlack == all ? slack : all.combination(multipliers);
  }

  /** S; before the first point, C. */
  Combination slack() {
    return slack;
  }

  /**
   * Sets the penalty, in a unit at which it about matches the objective's curvature at this point.
   *
   * @param leastSize a floor on the mean squared length of U's rows
   */
  void setPenalty(double beta, Panel at, double leastSize) {
    RowSizes sizes =
        RowSizes.of(
            at, EVENNESS, Math.max(0, leastSize - Norms.squared(at.values()) / at.rows()), context);
    all.gradientSquares(sizes.values(), scratch);
    double face = Math.max(beta, manifold.isCompact() ? 0 : FACE_MULTIPLIER * at.rows());
    penalty.set(beta * penaltyUnit, scratch, face * objectiveScale * Math.sqrt(sizes.mean()));
  }

  /** Takes the derivatives at a point of the manifold, which it keeps. */
  void moveTo(Factors point) {
    u = point;
    Panel panel = u.panel(0);
    all.values(panel, u.values(), values);
    BitSet active = penalty.next(values, multipliers);
    if (!active.equals(curvedRows)) {
      curvedRows = active;
      curved = all.part(active);
      inSlack = partInSlack();
    }
    gradient = new double[u.values().length];
    for (int k : manifold.normals().members()) {
      multipliers[k] = 0;
    }
    inSlack.addProduct(multipliers, panel, gradient);
    manifold.standAt(panel);
    manifold.project(panel, gradient, multipliers);
    slack = inSlack.combination(multipliers);
    context.countPass(all.work(panel) + 2 * inSlack.work(panel));
  }

  private MatrixFamily partInSlack() {
    var present = new BitSet();
    present.set(0, objective + 1);
    for (int k : penalty.penalised()) {
      if (!curvedRows.get(k)) {
        present.clear(k);
      }
    }
    return present.cardinality() > objective ? all : all.part(present);
  }

  /** F at another point of the manifold, of the same rank, less F here. */
  double change(Factors other) {
    // WWᵀ − UUᵀ is the symmetric part of (W − U)(W + U)ᵀ, in which nothing cancels.
    double[] difference = Vectors.sum(1, other.values(), -1, u.values());
    all.values(u.panel(0).in(difference), Vectors.sum(1, other.values(), 1, u.values()), scratch);
    context.countPass(all.work(u.panel(0)));
    double change = scratch[objective] + penalty.change(values, scratch);
    // The kept constraints change only by rounding, whose effect on the objective this cancels.
    for (int k : manifold.normals().members()) {
      change += multipliers[k] * scratch[k];
    }
    return change / 2;
  }

  /** Writes the Hessian's product with a tangent V. */
  void hessian(double[] v, double[] out) {
    Panel panel = u.panel(0);
    Arrays.fill(out, 0);
    slack.addProduct(panel.in(v), out);
    if (!curvedRows.isEmpty()) {
      curved.values(panel, v, scratch);
      for (int k : curved.members()) {
        scratch[k] *= 2 * penalty.curvature(k);
      }
      curved.addProduct(scratch, panel, out);
    }
    manifold.project(panel, out);
    context.countPass(hessianWork());
  }

  /** About the multiply-adds of that product. */
  long hessianWork() {
    Panel panel = u.panel(0);
    return slack.pattern().work(panel.stride())
        + 2 * curved.work(panel)
        + 2 * manifold.normals().work(panel);
  }

  /** The diagonal of the penalty's Gauss–Newton Hessian, laid out like U. */
  double[] penaltyDiagonal() {
    for (int k : curved.members()) {
      scratch[k] = penalty.curvature(k);
    }
    double[] diagonal = new double[u.values().length];
    double[] squares = new double[diagonal.length];
    context.vectors().multiply(u.values(), 0, u.values(), 0, squares, 0, squares.length);
    curved.addCurvature(2, scratch, u.panel(0).in(squares), diagonal);
    return diagonal;
  }
}
