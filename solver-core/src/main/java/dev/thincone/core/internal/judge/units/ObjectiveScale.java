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
    private double sumOfNatural;

    /** The sum of the terms that are above the tolerance times their natural size. */
    private double significant;

    private boolean allNegligible = true;

    void add(Equations unknowns, int first, int second, double coefficient) {
      double actual = unknowns.actual(first, second, coefficient);
      double natural = unknowns.natural(first, second, coefficient);
      count++;
      sum += actual;
      leastNatural = Math.min(leastNatural, natural);
      sumOfNatural += natural;
      significant += actual > tolerance * natural ? actual : 0;
      allNegligible &= actual <= zeroLevel * natural;
    }

    /**
     * A size for the sum that an idle huge cost or loose bound cannot inflate, unless all terms are
     * idle.
     */
    private double modestSum() {
      if (count == 0) {
        return Double.POSITIVE_INFINITY;
      }
      return Math.max(
          count * leastNatural,
          significant > 0 || Double.isInfinite(sumOfNatural) ? significant : sumOfNatural);
    }
  }

  ObjectiveScale(double tolerance) {
    this.tolerance = tolerance;
    zeroLevel = Math.min(tolerance, Math.max(LEAST_ZERO, ZERO_SHARE * tolerance));
  }

  /** The fraction of its natural size below which an objective is zero. */
  double zeroLevel() {
    return zeroLevel;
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
