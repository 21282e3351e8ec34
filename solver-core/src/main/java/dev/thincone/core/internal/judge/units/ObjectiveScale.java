package dev.thincone.core.internal.judge.units;

/**
 * The terms of the primal and the dual objective of a problem or a part, and the gap that they
 * allow.
 */
final class ObjectiveScale {

  /** An objective counts as zero below this fraction of the tolerance times its natural size. */
  private static final double ZERO_SHARE = 1e-3;

  /** That level need not be lower than this, unless the tolerance is. */
  private static final double LEAST_ZERO = 1e-8;

  private final double tolerance;
  private final double zeroLevel;
  private final Side primal = new Side();
  private final Side dual = new Side();

  /** The terms of one objective. */
  final class Side {
    private int count;
    private double sum;
    private double leastNatural = Double.POSITIVE_INFINITY;
    private boolean allNegligible = true;

    void add(Equations unknowns, int first, int second, double coefficient) {
      double actual = unknowns.actual(first, second, coefficient);
      double natural = unknowns.natural(first, second, coefficient);
      count++;
      sum += actual;
      leastNatural = Math.min(leastNatural, natural);
      allNegligible &= actual <= zeroLevel * natural;
    }

    /** A size for the sum that neither a huge cost nor a loose bound can inflate. */
    private double modestSum() {
      return count == 0 ? Double.POSITIVE_INFINITY : count * leastNatural;
    }
  }

  ObjectiveScale(double tolerance) {
    this.tolerance = tolerance;
    zeroLevel = Math.min(tolerance, Math.max(LEAST_ZERO, ZERO_SHARE * tolerance));
  }

  Side primal() {
    return primal;
  }

  Side dual() {
    return dual;
  }

  /**
   * The unit of the gap at this objective, which is no more than {@code most}. The objective is
   * zero if it is negligible beside the natural size of either side, or if each term is beside its
   * own.
   */
  PointCheck.GapUnit unit(double objective, double most) {
    double terms = primal.sum + dual.sum;
    double natural = Math.min(primal.modestSum(), dual.modestSum());
    double zero =
        (primal.allNegligible && dual.allNegligible ? 2 * terms : 0)
            + zeroLevel * (Double.isFinite(natural) ? natural : most);
    boolean isZero = Math.abs(objective) <= zero;
    double floor = isZero ? zero : 0;
    return new PointCheck.GapUnit(
        Math.min(most, Math.max(2 * Math.abs(objective), floor / tolerance)), isZero);
  }
}
