package dev.thincone.conic.internal.ipm;

import dev.thincone.conic.internal.PresolvedForm;
import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.conic.internal.cone.psd.PsdScaling;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.normal.NormalPlan;
import dev.thincone.conic.internal.presolve.Presolve;
import dev.thincone.core.Method;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.Stage;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@link Method#IPM}: its cost, its memory and its stages. */
public final class InteriorPoint {
  /** The iterations that a solve is expected to take. */
  public static final int TYPICAL_ITERATIONS = 22;

  /** The vectors of the form's length that an iteration holds at once. */
  private static final int VECTORS = 30;

  /** A solve of less than this cost, half a second or so, goes on beyond the tolerance. */
  private static final double CHEAP_FLOPS = 2e10;

  /** The relative error that it then aims at. */
  private static final double FINE_ERROR = 1e-8;

  /** A looser tolerance than this asks for a rough answer, and gets no more. */
  private static final double ORDINARY_TOLERANCE = 1e-5;

  /** The cost of a refined solve with the factor, for each of its bytes: it waits on memory. */
  private static final double FACTOR_BYTE_COST = 2;

  private final PresolvedForm form;
  private final Blas blas;
  private final SolveContext context;
  private @Nullable NormalPlan plan;

  /** The best point of the first path. */
  private @Nullable HsdePoint firstBest;

  /** Prepares nothing yet. */
  public InteriorPoint(PresolvedForm form, Blas blas, SolveContext context) {
    this.form = form;
    this.blas = blas;
    this.context = context;
  }

  private NormalPlan plan() {
    if (plan == null) {
      plan = planFor(form.presolve());
    }
    return plan;
  }

  private NormalPlan planFor(Presolve presolve) {
    return NormalPlan.ofCongruences(
        presolve.form().a(), presolve.form().cones(), context::abandonIfStopped);
  }

  /** The expected cost of a solve, as {@link Costs} counts. */
  public double multiplyAdds() {
    double cost =
        plan().multiplyAdds() + Costs.SPARSE * VECTORS * form.presolve().form().a().size();
    ProductCone cones = form.presolve().form().cones();
    for (int k = 0; k < cones.psd().count(); k++) {
      cost += Costs.block(cones.psd().order(k));
    }
    return TYPICAL_ITERATIONS * cost;
  }

  /** The same if only the sizes are known: at worst, the normal equations are dense. */
  public static double multiplyAdds(int rows, int[] orders) {
    double cost = Math.pow(rows, 3) / 6 + Costs.SPARSE * 2 * rows * rows;
    return TYPICAL_ITERATIONS * (cost + Arrays.stream(orders).mapToDouble(Costs::block).sum());
  }

  /** The memory that a solve needs. */
  public double bytes() {
    return plan().bytes()
        + Double.BYTES * (VECTORS + 2.0 * PsdScaling.MATRICES) * form.presolve().form().width();
  }

  /**
   * The central path, and a second one if the first stalls at a point that shows a better scaling.
   */
  public Stream<Stage> stages(StageName name, StageName rescaled) {
    Stage.Starter first =
        (from, saved) -> {
          CentralPath path = path(name, form.presolve(), plan(), saved);
          path.onBest(point -> firstBest = point);
          return Optional.of(path);
        };
    Stage.Starter second =
        (from, saved) -> {
          Optional<Iterate> centre =
              Optional.ofNullable(firstBest).map(HsdePoint::iterate).or(() -> savedCentre(saved));
          centre.ifPresent(
              at -> saved.put("centreX", at.x()).put("centreY", at.y()).put("centreZ", at.z()));
          return centre
              .flatMap(form.presolve()::rebalanced)
              .map(better -> path(rescaled, better, planFor(better), saved));
        };
    return Stream.of(
        new Stage(name, Stage.Handover.BEST, first),
        new Stage(rescaled, Stage.Handover.NONE, second));
  }

  private Optional<Iterate> savedCentre(MethodState saved) {
    var at = new Iterate(saved.array("centreX"), saved.array("centreY"), saved.array("centreZ"), 1);
    int width = form.presolve().form().width();
    return at.x().length == width
            && at.z().length == width
            && at.y().length == form.presolve().form().height()
        ? Optional.of(at)
        : Optional.empty();
  }

  /**
   * How often a step may repeat its corrector. A repetition reads the factor, and does the work on
   * the cones for one of a step's three right-hand sides. A cheap solve has no time to save.
   */
  private int repetitions() {
    double cost = multiplyAdds();
    double step = cost / TYPICAL_ITERATIONS;
    double solve = FACTOR_BYTE_COST * plan().bytes() + (step - plan().multiplyAdds()) / 3;
    return cost < CHEAP_FLOPS ? 0 : Corrector.repetitions(step, solve);
  }

  private CentralPath path(
      StageName stage, Presolve presolve, NormalPlan normal, MethodState saved) {
    var follower =
        new PathFollower(
            presolve.form(), normal.allocate(blas, context), repetitions(), blas, context);
    double cost = multiplyAdds();
    double tolerance = context.settings().tolerance();
    boolean goesOn = cost < CHEAP_FLOPS && tolerance <= ORDINARY_TOLERANCE;
    var effort =
        new CentralPath.Effort(
            cost / TYPICAL_ITERATIONS, goesOn ? FINE_ERROR : Double.POSITIVE_INFINITY);
    return new CentralPath(stage, presolve, follower, effort, saved, form.examiner(), context);
  }
}
