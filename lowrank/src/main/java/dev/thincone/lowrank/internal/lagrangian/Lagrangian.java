package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.core.internal.structure.FixedDiagonal;
import dev.thincone.lowrank.internal.factor.Factors;
import dev.thincone.lowrank.internal.lagrangian.sharded.ShardedLagrangian;
import dev.thincone.lowrank.internal.lagrangian.sharded.ShardedRows;

/**
 * Half the augmented Lagrangian of a minimisation, as a function of U:
 *
 * <pre>F(U) = ½ (⟨C, UUᵀ⟩ + Σ pᵢrᵢ + ½ Σ βωᵢrᵢ²),   r = A(UUᵀ) − b.</pre>
 *
 * <p>Its gradient is SU, where S = C + Σ (pᵢ + βωᵢrᵢ)Aᵢ is the dual slack of the next multipliers.
 * The weights ω do the work of scaling the constraints, so the data is never rescaled. An
 * inequality's term is cut off where its multiplier would change sign. Constraints that the caller
 * enforces exactly are left out.
 */
public interface Lagrangian {
  /** The Lagrangian of every constraint that is not among the fixed ones, with zero multipliers. */
  static Lagrangian of(ProblemData problem, FixedDiagonal fixed, SolveContext context) {
    LocalLagrangian plain =
        problem.remote() instanceof ShardedRows rows
            ? new ShardedLagrangian(problem, fixed, rows.shards(), context)
            : new LocalLagrangian(problem, fixed, context);
    return problem.misfit().isNone() ? plain : new RelaxedLagrangian(plain, problem.misfit());
  }

  /** Whether any constraint is penalised; if not, F is half the objective. */
  boolean hasRows();

  /** About how large the eigenvalues of C are; 1 if C is zero. */
  double objectiveScale();

  /**
   * The t for which A(t·UUᵀ) is as large as b, with constraints weighted by ω; 1 if either is zero.
   */
  double fittingScale(Factors u);

  /** Sets β. */
  void setPenalty(double beta);

  /**
   * Chooses ω so that each constraint's penalty has curvature about β at U. The squared length of
   * each row of U is first moved the fraction {@code evenness} of the way to their mean, which
   * bounds the weights; at 1 they depend on the constraints' norms alone. Before that, {@code
   * extra} is added to each, so that the weights do not explode if U collapses.
   */
  void balance(Factors u, double evenness, double extra);

  /** Returns F(U), and overwrites {@code gradient}, laid out like U, with SU. */
  double evaluate(Factors u, double[] gradient);

  /** ⟨C, UUᵀ⟩ at the last evaluation. */
  double objective();

  /** Adds the diagonal of the penalty's Gauss-Newton Hessian to an array laid out like U. */
  void addPenaltyCurvature(Factors u, double[] out);

  /** The diagonal of one block of S at the last evaluation, as far as the entries show it. */
  double[] slackDiagonal(int block);

  /** Sets p to p + βωr, where U is the point of the last evaluation. */
  void updateMultipliers(Factors u);

  /** Takes back the last update, at the same U and before any other change. */
  void revertMultipliers(Factors u);

  /** One block of C + Σ pᵢAᵢ. */
  SymmetricOperator slack(int block);

  /** The multipliers in the problem's own sign; zero for the fixed constraints. */
  double[] multipliers();

  /** Sets the multipliers, given in the problem's own sign. */
  void setMultipliers(double[] y);
}
