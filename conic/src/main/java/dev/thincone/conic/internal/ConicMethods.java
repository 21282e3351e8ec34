package dev.thincone.conic.internal;

import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.form.Memory;
import dev.thincone.conic.internal.ipm.InteriorPoint;
import dev.thincone.conic.internal.presolve.Presolve;
import dev.thincone.core.Method;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Attempt;
import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.DenseBounder;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The conic methods on one problem, which they share in its presolved form. */
public final class ConicMethods {
  private final Presolve presolve;
  private final Sizes sizes;
  private final Judge judge;
  private final Blas blas;
  private final SolveContext context;
  private @Nullable InteriorPoint interiorPoint;

  /** Presolves a problem whose data is all explicit, and whose sizes {@link Sizes#fit}. */
  public ConicMethods(ProblemData problem, Sizes sizes, Blas blas, SolveContext context) {
    this.sizes = sizes;
    this.blas = blas;
    this.context = context;
    presolve = new Presolve(problem, blas, context);
    judge = new Judge(problem, new DenseBounder(blas), context);
  }

  /** The judge, with eigenvalues from LAPACK. */
  public Judge judge() {
    return judge;
  }

  /** The number of rows that are left. */
  public int rows() {
    return presolve.form().height();
  }

  /** The expected cost of a method, as {@link Costs} counts. */
  public double multiplyAdds(Method method) {
    return method == Method.IPM
        ? interiorPoint().multiplyAdds()
        : ProximalMethods.multiplyAdds(presolve.form());
  }

  /** The memory that a method needs. */
  public double bytes(Method method) {
    return sizes.bytes() + (method == Method.IPM ? interiorPoint().bytes() : 0);
  }

  /**
   * Runs a method until it ends or has spent its budget. The interior-point method takes no budget,
   * and uses a start only if that is optimal.
   *
   * @throws IllegalArgumentException if the method cannot fit in memory
   */
  public Attempt run(Method method, @Nullable PointData start, double budget) {
    Memory.require(method, bytes(method));
    Optional<Solution> known =
        Optional.ofNullable(start)
            .flatMap(point -> judge.accept(judge.evaluate(point), method))
            .or(() -> presolve.contradiction().flatMap(ray -> judge.proveInfeasible(ray, method)));
    if (known.isPresent()) {
      return Attempt.decided(known.get());
    }
    try {
      return method == Method.IPM
          ? interiorPoint().run(judge, blas, context)
          : ProximalMethods.loop(method, presolve, start, judge, blas, context)
              .run(null, budget / Costs.SPARSE);
    } catch (ArithmeticException overflow) {
      double[] zero = new double[presolve.form().width()];
      Evaluation origin =
          judge.evaluate(presolve.point(new Iterate(zero, new double[rows()], zero, 1)));
      return new Attempt.Open(method, origin, Double.POSITIVE_INFINITY, Status.STALLED);
    }
  }

  private InteriorPoint interiorPoint() {
    if (interiorPoint == null) {
      interiorPoint = new InteriorPoint(presolve);
    }
    return interiorPoint;
  }
}
