package dev.thincone.core.internal.judge.units;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Checks a ray equation by equation, each against its own terms. A ray that passes is an exact one
 * for data whose entries differ from the problem's by a relative {@link #ERROR} at most. It stays
 * one in any units, and beside any loose bound or unrelated constraint.
 */
public final class RayCheck {

  /**
   * The relative error allowed in an equation, times the fraction of the gain that does not cancel.
   */
  private static final double ERROR = 1e-8;

  /** Rounding keeps the error from being asked below this. */
  private static final double LEAST_ERROR = 1e-13;

  /** The gain must exceed this fraction of its terms, which is a thousand times the least error. */
  private static final double LEAST_GAIN = 1e-10;

  /** And this fraction of everything that is summed for it, which rounding could account for. */
  private static final double ROUNDING = 1e3 * Math.ulp(1.0);

  /**
   * A ray that has passed.
   *
   * @param gain by how much it improves its objective
   * @param error a bound on the relative error of its equations
   */
  public record Passed(double gain, double error) {}

  private RayCheck() {}

  /** Checks that, without C, the slack of y is in the dual cone and its dual objective positive. */
  public static Optional<Passed> ofMultipliers(
      ProblemData problem, PointData ray, EigenvalueBounder bounder, SolveContext context) {
    var side = new DualSide(problem, ray, true, ERROR, context);
    double[] sums = new double[2];
    side.listGains(
        (owner, first, second, a) -> {
          sums[0] += side.gain(owner);
          sums[1] += Math.abs(side.gain(owner));
        });
    Optional<Passed> passed =
        ifGainful(sums[0], sums[1], context)
            .filter(it -> it.gain() > ROUNDING * side.summedInGain());
    passed.ifPresent(it -> side.setLevel(it.error()));
    return passed.filter(
        it -> side.objection(block -> Double.NEGATIVE_INFINITY, bounder).isEmpty());
  }

  /**
   * Checks that X improves the objective, and that no constraint or curvature stands in its way.
   */
  public static Optional<Passed> ofDirection(
      ProblemData problem, List<DenseMatrix> ray, SolveContext context) {
    var side = new PrimalSide(problem, ray, true, ERROR, context);
    double gain = -problem.sign() * IntStream.range(0, ray.size()).mapToDouble(side::cost).sum();
    Optional<Passed> passed = ifGainful(gain, side.gainTerms(), context);
    passed.ifPresent(it -> side.setLevel(it.error()));
    return passed.filter(it -> side.objection().isEmpty());
  }

  /** What the ray proves if its equations hold; empty if its gain is lost among these terms. */
  private static Optional<Passed> ifGainful(double gain, double terms, SolveContext context) {
    double error = Math.min(ERROR, context.settings().tolerance());
    return gain > LEAST_GAIN * terms && Double.isFinite(gain)
        ? Optional.of(new Passed(gain, Math.max(LEAST_ERROR, error * Math.min(1, gain / terms))))
        : Optional.empty();
  }
}
