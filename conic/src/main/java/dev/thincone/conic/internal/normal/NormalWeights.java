package dev.thincone.conic.internal.normal;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The block-diagonal G of the normal equations. On a second-order cone it is its diagonal plus
 * up·ppᵀ + down·qqᵀ, where p and q are (1, ±ω)/√2; both the Nesterov–Todd scaling and the
 * projection's Jacobian have this form. On a semidefinite block it is either a diagonal, or H ↦
 * WHW.
 *
 * @param axes the unit vector ω, at the coordinates of each cone's tail
 * @param up for each cone, not negative
 * @param down for each cone, not positive
 * @param congruences one for each semidefinite block, or none
 */
public record NormalWeights(
    double[] diagonal, double[] axes, double[] up, double[] down, List<Congruence> congruences) {
  /** The whole of W, and an R with W = RRᵀ. */
  public record Congruence(Matrix w, Matrix r) {}

  /** Zeros, to be filled in. */
  public static NormalWeights of(ProductCone cones) {
    return new NormalWeights(
        new double[cones.length()],
        new double[cones.psd().start(0)],
        new double[cones.soc().count()],
        new double[cones.soc().count()],
        new ArrayList<>());
  }

  /** The identity, for {@link NormalEquations#ofGram}. */
  public static NormalWeights unit(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return new NormalWeights(ones, new double[0], new double[0], new double[0], List.of());
  }
}
