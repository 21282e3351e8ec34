package dev.thincone.conic.internal.ipm;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.conic.internal.cone.psd.PsdScaling;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.normal.NormalPlan;
import dev.thincone.conic.internal.presolve.Presolve;
import dev.thincone.core.Method;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.Recorder;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Attempt;
import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@link Method#IPM}: follows the central path until the judge accepts a point or a ray. */
public final class InteriorPoint {
  /** The iterations that a solve is expected to take. */
  private static final int TYPICAL_ITERATIONS = 22;

  /** The products of an iteration cost this many times n³ on a block of order n. */
  private static final double PRODUCTS = 45;

  /** The vectors of the form's length that an iteration holds at once. */
  private static final int VECTORS = 30;

  /** A path this near to a ray is searched for one. */
  private static final double NEAR_RAY = 1e-3;

  private final Presolve presolve;
  private final NormalPlan plan;

  /** Plans a solve, and allocates nothing large. */
  public InteriorPoint(Presolve presolve) {
    this.presolve = presolve;
    plan = NormalPlan.ofCongruences(presolve.form().a(), presolve.form().cones());
  }

  /** The expected cost of a solve, as {@link Costs} counts. */
  public double multiplyAdds() {
    double cost = plan.multiplyAdds() + Costs.SPARSE * VECTORS * presolve.form().a().size();
    ProductCone cones = presolve.form().cones();
    for (int k = 0; k < cones.psd().count(); k++) {
      cost += blockCost(cones.psd().order(k));
    }
    return TYPICAL_ITERATIONS * cost;
  }

  /** The same if only the sizes are known: at worst, the normal equations are dense. */
  public static double multiplyAdds(int rows, int[] orders) {
    double cost = Math.pow(rows, 3) / 6 + Costs.SPARSE * 2 * rows * rows;
    return TYPICAL_ITERATIONS
        * (cost + Arrays.stream(orders).mapToDouble(InteriorPoint::blockCost).sum());
  }

  private static double blockCost(double n) {
    return PRODUCTS * n * n * n + 2 * Costs.eigen(n);
  }

  /** The memory that a solve needs. */
  public double bytes() {
    return plan.bytes()
        + Double.BYTES * (VECTORS + 2.0 * PsdScaling.MATRICES) * presolve.form().width();
  }

  /** Solves. A path that stalls is followed once more if its end shows a better scaling. */
  public Attempt run(Judge judge, Blas blas, SolveContext context) {
    var run = new Run(judge, blas, context);
    Attempt attempt = run.toEnd();
    if (!(attempt instanceof Attempt.Open first) || first.reason() != Status.STALLED) {
      return attempt;
    }
    return presolve
        .rebalanced(run.best.point().iterate())
        .map(better -> new InteriorPoint(better).new Run(judge, blas, context).toEnd())
        .map(first::followedBy)
        .orElse(first);
  }

  private final class Run {
    private final Judge judge;
    private final SolveContext context;
    private final PathFollower path;
    private final double tolerance;
    private Residuals best;
    private @Nullable Evaluation accepted;
    private final PathStall stall = new PathStall();

    Run(Judge judge, Blas blas, SolveContext context) {
      this.judge = judge;
      this.context = context;
      tolerance = context.settings().tolerance();
      path = new PathFollower(presolve.form(), plan.allocate(blas, context), blas, context);
      path.resume(context.recorder().takeState(Method.IPM));
      best = path.residuals();
    }

    Attempt toEnd() {
      while (true) {
        double length = path.step();
        Residuals now = path.residuals();
        report(now, length);
        best = now.error() < best.error() ? now : best;
        Optional<Solution> verdict = certify(now).or(() -> refute(now));
        if (verdict.isPresent()) {
          return Attempt.decided(verdict.get());
        }
        Optional<Status> limit = context.limitMet();
        context
            .recorder()
            .offer(
                () ->
                    new Recorder.Snapshot(
                        Method.IPM, presolve.point(now.point().iterate()), path.state()),
                limit.isPresent());
        if (limit.isPresent()
            || stall.hasStalled(length, now.error(), now.primalError(), now.rayError())) {
          return giveUp(limit.orElse(Status.STALLED));
        }
      }
    }

    /** A point whose gap is small only by cancellation is kept in reserve, and the path goes on. */
    private Optional<Solution> certify(Residuals now) {
      if (!(now.gap() <= tolerance)) {
        return Optional.empty();
      }
      boolean settled = now.error() <= tolerance;
      if (!settled && now.error() > best.error() && accepted != null) {
        return Optional.empty();
      }
      return submit(now.point())
          .or(() -> settled && !context.mustStop() ? submit(path.mended()) : Optional.empty())
          .filter(solution -> settled);
    }

    private Optional<Solution> submit(HsdePoint point) {
      Evaluation evaluation = judge.evaluate(presolve.point(point.iterate()));
      Optional<Solution> optimal = judge.accept(evaluation, Method.IPM);
      if (optimal.isPresent()) {
        accepted = evaluation;
      }
      return optimal;
    }

    private Optional<Solution> refute(Residuals now) {
      if (!(now.rayError() <= NEAR_RAY)) {
        return Optional.empty();
      }
      return Stream.of(now.point(), path.limit())
          .flatMap(
              point ->
                  Stream.of(
                      Iterate.dualRay(point.y(), point.z()),
                      Iterate.primalRay(point.x(), point.y().length)))
          .filter(presolve.form()::isRay)
          .flatMap(ray -> judge.proveInfeasible(presolve.point(ray), Method.IPM).stream())
          .findFirst();
    }

    private Attempt giveUp(Status reason) {
      return accepted != null
          ? Attempt.decided(judge.conclude(accepted, reason, Method.IPM))
          : new Attempt.Open(
              Method.IPM,
              judge.evaluate(presolve.point(best.point().iterate())),
              best.error(),
              reason);
    }

    private void report(Residuals now, double length) {
      Costs.count(context, multiplyAdds() / TYPICAL_ITERATIONS);
      context.countStep();
      ProductCone cones = presolve.form().cones();
      context
          .settings()
          .listener()
          .onProgress(
              new Estimate(
                  context.countIteration(),
                  context.seconds(),
                  context.passes(),
                  IntStream.range(0, cones.psd().count()).map(cones.psd()::order).max().orElse(0),
                  presolve
                      .form()
                      .reported(presolve.isDual() ? now.dualObjective() : now.primalObjective()),
                  presolve
                      .form()
                      .reported(presolve.isDual() ? now.primalObjective() : now.dualObjective()),
                  length,
                  now.primalError(),
                  now.dualError(),
                  Math.max(now.gap(), now.doubt())));
    }
  }
}
