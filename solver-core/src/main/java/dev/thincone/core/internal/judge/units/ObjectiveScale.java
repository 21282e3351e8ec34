package dev.thincone.core.internal.judge.units;

/**
 * The terms of the primal and the dual objective of a problem or a part, and the gap that they
 * allow. The gap is relative, unless the objective is negligible beside the size that the data
 * suggests for it.
 */
final class ObjectiveScale {
  /** An objective counts as zero below this fraction of the tolerance times its natural size. */
  private static final double ZERO_SHARE = 1e-3;

  /** That level need not be lower than this, unless the tolerance is. */
  private static final double LEAST_ZERO = 1e-8;

  private final double tolerance;
  private final double constant;
  private final double zeroLevel;
  private final Side primal = new Side();
  private final Side dual = new Side();

  /** ½xᵀQx, and the sum of cⱼ²/2Qⱼⱼ, which it would be if only the costs cⱼ moved x. */
  private double curvature;

  private double naturalCurvature;

  /** Terms, each with its size at the point and a size to compare that with. */
  private final class Terms {
    private int count;
    private double leastReference = Double.POSITIVE_INFINITY;
    private double sumOfReferences;

    /** The sum of the terms that are not idle: above the tolerance times their reference. */
    private double active;

    void add(double actual, double reference) {
      count++;
      leastReference = Math.min(leastReference, reference);
      sumOfReferences += reference;
      active += actual > tolerance * reference ? actual : 0;
    }

    /** A size for the sum that no idle huge cost or loose bound can inflate. */
    double sizeWithoutIdleTerms() {
      return count == 0 ? Double.POSITIVE_INFINITY : Math.max(count * leastReference, active);
    }

    /** The same, unless every term is idle and the references are all that is known. */
    double size() {
      return count > 0 && active == 0 && Double.isFinite(sumOfReferences)
          ? sumOfReferences
          : sizeWithoutIdleTerms();
    }
  }

  /** The terms of one objective. */
  final class Side {
    private final Terms byNaturalSizes = new Terms();
    private final Terms byCoefficients = new Terms();

    /** Adds a term of these unknowns. */
    void add(Equations unknowns, int first, int second, double coefficient) {
      add(
          unknowns.actual(first, second, coefficient),
          unknowns.natural(first, second, coefficient),
          coefficient);
    }

    /** Adds a term by its size at the point, its natural size and its coefficient's size. */
    void add(double actual, double natural, double coefficient) {
      byNaturalSizes.add(actual, natural);
      byCoefficients.add(actual, coefficient);
    }
  }

  /** Has no terms yet, but for the objective's constant. */
  ObjectiveScale(double tolerance, double constant) {
    this.tolerance = tolerance;
    this.constant = Math.abs(constant);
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
   * Adds one variable's share of ½xᵀQx to the dual objective. The shares are summed with their
   * signs, since x may lie anywhere along the null space of Q.
   */
  void addCurvature(double share, double natural) {
    curvature += share;
    naturalCurvature += natural;
  }

  /** The unit of the gap at this objective, which is no more than {@code largestUnit}. */
  PointCheck.GapUnit unit(double objective, double largestUnit) {
    double zero = zeroLevel * size(largestUnit);
    boolean isZero = Math.abs(objective) <= zero;
    double unit = Math.max(2 * Math.abs(objective), isZero ? zero / tolerance : 0);
    return new PointCheck.GapUnit(Math.min(largestUnit, unit), isZero);
  }

  /** The size that the data suggests for the objective: the smaller of the two sides' sizes. */
  private double size(double largestUnit) {
    double size = Math.min(primal.byNaturalSizes.size(), dualSize());
    if (Double.isInfinite(size)) {
      size = sizeInGivenUnits(largestUnit);
    }
    if (constant <= Equations.NOISE * size) {
      return size;
    }
    // The objective is zero only if terms cancel the constant. Idle terms leave it as the optimum.
    double cancelling =
        primal.byNaturalSizes.active + dual.byNaturalSizes.active + Math.abs(curvature);
    return Math.min(size, constant + cancelling);
  }

  private double dualSize() {
    double linear = dual.byNaturalSizes.size();
    if (naturalCurvature == 0) {
      return linear;
    }
    double active = dual.byNaturalSizes.active + Math.abs(curvature);
    return Math.max(active, Math.min(linear, naturalCurvature));
  }

  /** Where no unknown has a natural size, as without right-hand sides, each is taken to be 1. */
  private double sizeInGivenUnits(double largestUnit) {
    if (primal.byCoefficients.count > 0) {
      return primal.byCoefficients.sizeWithoutIdleTerms();
    }
    // Without costs any feasible point is optimal, and an operator lists no terms.
    return dual.byCoefficients.count > 0 ? Double.POSITIVE_INFINITY : largestUnit;
  }
}
