package dev.thincone.internal.phase;

import dev.thincone.core.Progress;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Minimises a loss over signals, which is the relaxation at rank one, until the signal settles. */
public final class SignalFit {
  /** In scaled signals a loss has a curvature of about 2 near a fit. */
  static final double FIRST_SCALE = 0.5;

  /** The fit aims at this share of the tolerance, since the decrease left is only an estimate. */
  private static final double MARGIN = 0.1;

  /** A fit stalls if in this many steps neither its loss nor its least gradient has fallen. */
  private static final int STALL_STEPS = 50;

  /**
   * The most that an imaginary part gains from noise alone, in degrees of freedom for each entry.
   * It follows the noise's top eigenvector, whose eigenvalue is 2√n standard deviations: about 2,
   * and twice that for safety.
   */
  private static final double IMAGINARY_GAIN = 4;

  private final FitProblem problem;
  private final SolveContext context;
  private final ScaledMap map;

  /**
   * Where a fit ended.
   *
   * @param loss NaN if the fit was stopped before the loss was first evaluated
   * @param limit the limit that ended it before it settled or stalled, if any
   */
  public record End(double[] signal, double loss, Optional<Status> limit) {}

  /** Uses the solve's threads, limits and listener. */
  public SignalFit(FitProblem problem, SolveContext context) {
    this.problem = problem;
    this.context = context;
    map = new ScaledMap(problem, problem.loss().curvatures(), context);
  }

  /**
   * Descends from a signal, or from a start of its own if that is absent or of no use.
   *
   * @param afterStep is offered the current signal after each step
   */
  public End run(double @Nullable [] start, Consumer<Supplier<double[]>> afterStep) {
    Lbfgs descent = start == null ? null : warm(start);
    if (descent == null) {
      context.settings().listener().onTask("finding a start");
      double[] found = new FitStart(problem, context).find();
      if (context.mustStop()) {
        return new End(found, Double.NaN, context.stopReason());
      }
      descent = new Lbfgs(this::evaluate, map.scaled(found), FIRST_SCALE, context);
    }
    End end = descend(descent, afterStep);
    double[] x = end.signal();
    boolean complex = IntStream.range(0, problem.length()).anyMatch(j -> x[2 * j + 1] != 0);
    return end.limit().isEmpty() && complex && problem.map().isReal() ? realIfAsGood(end) : end;
  }

  /**
   * A real map senses the imaginary part of a nearly real signal only to second order, so that part
   * soaks up noise. The real fit is kept unless the complex one gains more than noise explains.
   */
  private End realIfAsGood(End complex) {
    double[] start = new FitStart(problem, context).findReal(complex.signal());
    End real =
        descend(new Lbfgs(this::evaluate, map.scaled(start), FIRST_SCALE, context), unused -> {});
    double lossPerDegree = complex.loss() / (double) Math.max(1, problem.degreesOfFreedom());
    if (real.limit().isPresent()
        || !(real.loss() <= complex.loss() + IMAGINARY_GAIN * problem.length() * lossPerDegree)) {
      return complex;
    }
    context
        .settings()
        .listener()
        .onNotice(
            "the matrix is real, and a real signal fits to within the noise, so that is returned");
    return real;
  }

  private End descend(Lbfgs descent, Consumer<Supplier<double[]>> afterStep) {
    context.settings().listener().onTask("fitting the signal");
    double tolerance = context.settings().tolerance();
    double unit = FitJudge.unit(problem.loss(), tolerance);
    double leastValue = descent.value();
    double leastGradient = descent.gradientNorm();
    for (int idle = 0; idle < STALL_STEPS; idle++) {
      if (stationarity(descent) <= MARGIN * tolerance
          && descent.predictedDecrease() <= MARGIN * tolerance * (unit + descent.value())) {
        break;
      }
      if (context.limitMet().isPresent() || !descent.step()) {
        return new End(map.unscaled(descent.point()), descent.value(), context.limitMet());
      }
      report(descent);
      afterStep.accept(() -> map.unscaled(descent.point()));
      if (descent.value() < (1 - Lbfgs.VALUE_NOISE) * leastValue
          || descent.gradientNorm() < leastGradient) {
        idle = 0;
        leastValue = Math.min(leastValue, descent.value());
        leastGradient = Math.min(leastGradient, descent.gradientNorm());
      }
    }
    return new End(map.unscaled(descent.point()), descent.value(), Optional.empty());
  }

  /** The descent from a given signal; null if that is of no use. */
  private @Nullable Lbfgs warm(double[] start) {
    var descent = new Lbfgs(this::evaluate, map.scaled(start), FIRST_SCALE, context);
    if (Double.isFinite(descent.value() + stationarity(descent))) {
      return descent;
    }
    context
        .settings()
        .listener()
        .onNotice("the start is zero or has an infinite loss, so the fit finds its own");
    return null;
  }

  private double evaluate(double[] v, double[] gradient) {
    Loss loss = problem.loss();
    map.apply(v);
    map.adjoint(k -> 2 * loss.slope(k, map.intensity(k)), gradient);
    return map.sum(k -> loss.value(k, map.intensity(k)));
  }

  private static double stationarity(Lbfgs descent) {
    return descent.gradientNorm() / (2 * Norms.of(descent.point()));
  }

  private void report(Lbfgs descent) {
    int iteration = context.countIteration();
    context
        .settings()
        .listener()
        .onProgress(
            new Step(
                iteration,
                context.seconds(),
                context.passes(),
                descent.value(),
                stationarity(descent)));
  }

  /** The stationarity stands in the place of the dual residual. */
  private record Step(
      int iteration, double seconds, long passes, double primalObjective, double dualResidual)
      implements Progress {
    @Override
    public int rank() {
      return 1;
    }

    @Override
    public double dualObjective() {
      return Double.NaN;
    }

    @Override
    public double stepLength() {
      return 1;
    }

    @Override
    public double primalResidual() {
      return 0;
    }

    @Override
    public double gap() {
      return Double.NaN;
    }
  }
}
