package dev.thincone.conic.internal.cone;

import dev.thincone.conic.internal.normal.NormalWeights;

/**
 * The Nesterov–Todd scaling of some cones: the G with Gz = x. Linearised complementarity then reads
 * dx + G·dz = target. Every vector spans the whole form, and a scaling touches only its own part.
 */
public interface Scaling {
  /** The value of xᵀz / μ on the central path. */
  int degree();

  /** Sets x to the cones' identity. */
  void centre(double[] x);

  /** Scales at (x, z) and writes G. Returns false unless both are inside the cones. */
  boolean update(double[] x, double[] z, double mu, NormalWeights weights);

  /** Sets out = G·in. */
  void apply(double[] in, double[] out);

  /** Writes the target of the predictor, which aims at μ = 0. */
  void predict(double[] target);

  /**
   * Writes the target of Mehrotra's corrector, which aims at this μ. It subtracts {@code share}
   * times the second-order term dx ∘ dz of the direction last given to {@link #inverseStep}.
   */
  void correct(double mu, double share, double[] target);

  /**
   * The reciprocal of the longest step along (dx, dz) that stays in the cones; 0 if every step
   * does. The direction must be the one solved for the last target.
   */
  double inverseStep(double[] dx, double[] dz);
}
