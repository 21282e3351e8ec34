package dev.thincone.conic.internal;

import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.cone.psd.PsdProjection;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.presolve.Presolve;
import dev.thincone.conic.internal.splitting.Admm;
import dev.thincone.conic.internal.splitting.DsaBd;
import dev.thincone.conic.internal.splitting.Pdls;
import dev.thincone.conic.internal.splitting.SplittingMethod;
import dev.thincone.conic.internal.splitting.SweepSolver;
import dev.thincone.conic.internal.ssn.GrowingSchedule;
import dev.thincone.conic.internal.ssn.NewtonSolver;
import dev.thincone.core.Method;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.OuterLoop;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.Hints;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Assembles the first-order and the Newton methods on the shared outer loop. */
public final class ProximalMethods {
  /** The vectors of the form's length that a solve holds at once. */
  private static final int VECTORS = 20;

  /** A solve is expected to cost as much as this many sweeps of ADMM. */
  private static final double TYPICAL_SWEEPS = 1000;

  private ProximalMethods() {}

  /** The memory that a solve needs, beside the form, if that has this many variables. */
  public static double bytes(double width) {
    return Double.BYTES * (VECTORS + 2.0 * PsdProjection.MATRICES) * width;
  }

  /** The expected cost of a solve with blocks of these orders, as {@link Costs} counts. */
  public static double multiplyAdds(int[] orders) {
    return TYPICAL_SWEEPS * Arrays.stream(orders).mapToDouble(Costs::eigen).sum();
  }

  /** The same for a form. */
  public static double multiplyAdds(ConicForm form) {
    return TYPICAL_SWEEPS * Admm.sweepCost(form);
  }

  /** The loop of any conic method but {@code IPM}, from a point or from scratch. */
  public static OuterLoop loop(
      Method method,
      Presolve presolve,
      @Nullable PointData from,
      Judge judge,
      Blas blas,
      SolveContext context) {
    Iterate start = from == null ? null : presolve.iterate(from);
    if (method != Method.SSN && method != Method.ASNCG) {
      SplittingMethod sweeper =
          switch (method) {
            case DSABD -> new DsaBd(presolve.form(), start, blas, context);
            case PDLS -> new Pdls(presolve.form(), start, blas, context);
            default -> new Admm(presolve.form(), null, start, blas, context);
          };
      var solver = new SweepSolver(presolve, sweeper, context);
      return new OuterLoop(method, solver, solver, judge, Hints.NONE, context);
    }
    Eigenvectors eigenvectors = method == Method.ASNCG ? Eigenvectors.NEAR : Eigenvectors.ALL;
    var newton = new NewtonSolver(presolve, start, eigenvectors, blas, context);
    return new OuterLoop(
        method,
        newton,
        new GrowingSchedule(context.settings().tolerance(), newton::steps),
        judge,
        Hints.NONE,
        context);
  }
}
