package dev.thincone.firstorder.internal.cuttingplane;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.firstorder.SmoothFunction;
import dev.thincone.firstorder.internal.NonlinearProblemData;
import dev.thincone.firstorder.internal.Oracle;
import dev.thincone.firstorder.internal.lagrangian.InnerRule;
import dev.thincone.firstorder.internal.lagrangian.InnerRules;
import dev.thincone.firstorder.internal.lagrangian.ProximalLagrangian;
import java.util.Arrays;
import java.util.Optional;

/**
 * Solves a subproblem with few inequalities through its dual, so that the penalty does not enter
 * the conditioning: each query minimises f + h + ⟨p, g⟩, and gives the dual's gradient g − (p −
 * q)/c.
 */
public final class DualCuttingPlanes implements InnerRule {
  /** The dual search ends when the residuals are within this fraction of the solve's tolerances. */
  private static final double SHARE = 0.25;

  /** The most evaluations of the dual function in one subproblem, per constraint. */
  private static final int QUERIES = 200;

  private final Oracle oracle;
  private final InnerRules minimiser = InnerRules.minimiser();
  private final double accuracy;
  private Answer last;

  public DualCuttingPlanes(Oracle oracle) {
    this.oracle = oracle;
    // An error r in x's residual moves g by at most r·‖J‖/μ.
    double sensitivity = Math.sqrt(oracle.squaredJacobianNorm()) / oracle.problem().curvature();
    accuracy = SHARE * Math.min(oracle.stationary(), SHARE * oracle.feasible() / sensitivity);
    last = new Answer(oracle.start(), oracle.start());
  }

  @Override
  public Optional<Answer> solve(ProximalLagrangian psi, int iteration) {
    int m = psi.q().length;
    double[] p = new double[m];
    double[] slope = query(psi, p);
    // The dual is (1/c)-strongly concave, which bounds its maximiser.
    double radius =
        psi.penalty() * Norms.of(Arrays.stream(slope).map(entry -> Math.max(entry, 0)).toArray());
    Localiser region = m == 1 ? new Interval(radius) : new VolumetricCentre(m, radius);
    for (int k = 0;
        k < QUERIES * m && !isMaximal(psi, p, slope) && !oracle.context().mustStop();
        k++) {
      p = region.centre();
      slope = query(psi, p);
      if (!region.keep(slope)) {
        break;
      }
    }
    return Optional.of(last);
  }

  private boolean isMaximal(ProximalLagrangian psi, double[] p, double[] slope) {
    double[] miss = new double[p.length];
    Arrays.setAll(miss, i -> Math.max(slope[i], -p[i] / Math.min(1, psi.penalty())));
    return Norms.of(miss) <= SHARE * oracle.feasible();
  }

  private double[] query(ProximalLagrangian psi, double[] p) {
    NonlinearProblemData problem = oracle.problem();
    SmoothFunction plain =
        (x, gradient) -> {
          double value = oracle.objective(x, gradient);
          problem.addGradients(x, p, gradient);
          return value + Vectors.dot(p, problem.values(x));
        };
    Answer found = minimiser.minimise(plain, oracle, problem.curvature(), last.x(), accuracy);
    last = new Answer(found.x(), found.residual(), p);
    return Vectors.sum(
        1, problem.values(found.x()), -1 / psi.penalty(), Vectors.sum(1, p, -1, psi.q()));
  }

  /**
   * A region of nonnegative multipliers that contains the dual maximiser, and shrinks with each
   * cut.
   */
  interface Localiser {
    /** A point well inside the region, at which to evaluate the dual next. */
    double[] centre();

    /**
     * Cuts the region at its centre, keeping the side that the dual gradient points to. Returns
     * false if rounding prevents further cuts.
     */
    boolean keep(double[] slope);
  }

  /** The region for a single multiplier: an interval, cut by bisection. */
  private static final class Interval implements Localiser {
    private double low;
    private double high;

    Interval(double high) {
      this.high = high;
    }

    @Override
    public double[] centre() {
      return new double[] {(low + high) / 2};
    }

    @Override
    public boolean keep(double[] slope) {
      double middle = centre()[0];
      boolean room = low < middle && middle < high;
      low = slope[0] > 0 ? middle : low;
      high = slope[0] > 0 ? high : middle;
      return room;
    }
  }
}
