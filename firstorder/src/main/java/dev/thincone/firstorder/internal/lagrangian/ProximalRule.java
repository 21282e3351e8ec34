package dev.thincone.firstorder.internal.lagrangian;

/** The rule that sets the weight 1/λ of the proximal term. One instance serves one solve. */
@FunctionalInterface
interface ProximalRule {
  /** The weight of the next subproblem, which has this penalty. */
  double weight(double penalty);

  /**
   * Called when a subproblem was not convex enough; returns whether another weight will be tried.
   */
  default boolean rejected() {
    return false;
  }

  /** Called when a subproblem was solved, with the number of inner steps that it took. */
  default void accepted(long steps) {}

  static ProximalRule fixed(double weight) {
    return penalty -> weight;
  }

  /**
   * Halves λ at each rejection, and doubles it when a subproblem is solved at the first try in at
   * most {@code easy} inner steps.
   */
  static ProximalRule adaptive(double firstStep, int easy) {
    return new ProximalRule() {
      private double weight = 1 / firstStep;
      private boolean halved;

      @Override
      public double weight(double penalty) {
        return weight;
      }

      @Override
      public boolean rejected() {
        weight *= 2;
        halved = true;
        return weight * firstStep < LagrangianLoop.RANGE;
      }

      @Override
      public void accepted(long steps) {
        weight /= steps <= easy && !halved && weight * firstStep > 1 / LagrangianLoop.RANGE ? 2 : 1;
        halved = false;
      }
    };
  }
}
