package dev.thincone.conic.internal.ssn;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.conic.internal.splitting.Errors;
import dev.thincone.conic.internal.splitting.SplittingMethod;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;

/** How long ADMM runs before the Newton steps take over. It also finds their first σ. */
final class WarmUp {
  private static final double ACCURACY = 1e-4;
  static final int ROUND_ITERATIONS = 25;
  private static final int MAX_ROUNDS = 10;

  /** ADMM gets another round if the last one cut the error to this fraction. */
  private static final double ERROR_RATIO = 0.6;

  /**
   * ADMM also gets another round if x moved by this fraction of its norm. Newton steps would follow
   * such a drift at far more cost.
   */
  private static final double DRIFT_SHARE = 0.15;

  private WarmUp() {}

  /**
   * Returns the last errors. Without semidefinite blocks Newton steps are exact and cheap, and one
   * round is enough.
   */
  static Errors run(SplittingMethod admm, ProductCone cones, SolveContext context) {
    double accuracy = Math.max(ACCURACY, context.settings().tolerance());
    double before = Double.POSITIVE_INFINITY;
    double[] last = new double[cones.length()];
    int rounds = cones.psd().count() == 0 ? 1 : MAX_ROUNDS;
    for (int round = 0; round < rounds; round++) {
      try {
        admm.run(accuracy, ROUND_ITERATIONS, context);
      } catch (StepAbandoned abandoned) {
        if (round == 0) {
          throw abandoned;
        }
        break;
      }
      double error = admm.errors().worst();
      double[] x = admm.iterate().x();
      boolean drifting = Vectors.distance(x, last) > DRIFT_SHARE * Norms.of(x);
      if (error <= accuracy || context.mustStop() || !(drifting || error < ERROR_RATIO * before)) {
        break;
      }
      before = error;
      last = x;
    }
    return admm.errors();
  }
}
