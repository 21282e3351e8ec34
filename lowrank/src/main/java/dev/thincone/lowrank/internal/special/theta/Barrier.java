package dev.thincone.lowrank.internal.special.theta;

import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Spectrum;
import java.util.Arrays;

/**
 * The negative gradient of the barrier −μ·log det(UᵀU + μI). Without it, a column of U that is not
 * needed for a while shrinks to zero; when the slack then turns negative along it, it regrows late
 * and abruptly.
 */
final class Barrier {
  private Barrier() {}

  /** Returns μU(UᵀU + μI)⁻¹, for the μ at which the gap is this share of the trace. */
  static Panel push(Panel u, double share, Blas blas) {
    int r = u.columns();
    double[] packed = u.packed();
    Spectrum gram = blas.spectrum(blas.gram(packed, u.rows(), r), r);
    double mu = share * Arrays.stream(gram.values()).sum() / r;
    double[] roots = new double[r * r];
    Arrays.setAll(
        roots,
        at -> gram.vectors()[at] * Math.sqrt(mu / (mu + Math.max(0, gram.values()[at / r]))));
    double[] push = blas.product(packed, blas.gram(roots, r, r), u.rows(), r, r);
    return Panel.of(push, u.rows(), r);
  }
}
