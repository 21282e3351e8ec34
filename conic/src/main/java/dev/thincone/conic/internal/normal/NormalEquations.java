package dev.thincone.conic.internal.normal;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.conic.internal.form.Memory;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.BitSet;
import java.util.List;

/**
 * A factorisation of AGAᵀ, or of an approximation to it, for a G that changes. Planning, factoring
 * and solving throw {@link StepAbandoned} if the solve must stop meanwhile.
 */
public interface NormalEquations {
  /**
   * The equations of AAᵀ, to be factored with {@link NormalWeights#unit}. Only the diagonal is kept
   * if a factorisation would cost more than these multiply-adds.
   */
  static NormalEquations ofGram(CsrMatrix a, double multiplyAdds, Blas blas, SolveContext context) {
    return ofDiagonal(a, ProductCone.EMPTY, multiplyAdds, blas, context);
  }

  /**
   * The equations of a G that is diagonal on semidefinite blocks. Only the diagonal of AGAᵀ is kept
   * if a factorisation would cost more than these multiply-adds.
   */
  static NormalEquations ofDiagonal(
      CsrMatrix a, ProductCone cones, double multiplyAdds, Blas blas, SolveContext context) {
    var terms = new RankOneSum(a, cones.soc(), a.width());
    NormalPlan plan = NormalPlan.of(terms, List.of(), context::abandonIfStopped);
    return plan.multiplyAdds() <= multiplyAdds && plan.bytes() <= Memory.available() / 2
        ? plan.allocate(blas, context)
        : new DiagonalNormal(terms, false);
  }

  /** Factors for these weights, and returns the constraints whose pivots were dropped. */
  BitSet factor(NormalWeights weights, Damping damping);

  /** Replaces a right-hand side by the solution. */
  void solve(double[] vector);

  /** Whether a solution is as accurate as the damping allows, and not a mere preconditioning. */
  boolean isExact();
}
