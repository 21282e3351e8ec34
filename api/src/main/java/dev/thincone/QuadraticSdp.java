package dev.thincone;

import dev.thincone.conic.internal.quadratic.QuadraticSolver;
import dev.thincone.core.Cone;
import dev.thincone.core.Measures;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.QuadraticJudge;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.QuadraticData;
import dev.thincone.core.internal.problem.QuadraticMap;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A linear problem with convex quadratic terms that are known only by their products:
 *
 * <pre>min { ½⟨X, Q(X)⟩ + ⟨C, X⟩ : the problem's rows, ½⟨X, Qₖ(X)⟩ + ⟨Cₖ, X⟩ ≤ dₖ, X ⪰ 0 }.</pre>
 *
 * <p>An array holds X in full, row after row; for a nonnegative block it holds the vector. Each
 * operator must be linear, self-adjoint and positive semidefinite, and must leave its argument as
 * it is. Instances are immutable, and {@code with} methods return a copy.
 */
public final class QuadraticSdp {
  private final QuadraticData data;
  private final double @Nullable [][] metric;

  private QuadraticSdp(QuadraticData data, double @Nullable [][] metric) {
    this.data = data;
    this.metric = metric;
  }

  /**
   * Takes C, the rows and the cone from a problem.
   *
   * @throws IllegalArgumentException unless it minimises a linear objective over one semidefinite
   *     or nonnegative block, with no callbacks and no trace bound
   */
  public static QuadraticSdp of(Problem linear) {
    ProblemData data = ProblemData.of(linear);
    Checks.that(linear.blockCount() == 1, "the number of blocks must be 1", linear.blockCount());
    Checks.that(
        linear.cone(0) == Cone.SEMIDEFINITE || linear.cone(0) == Cone.NONNEGATIVE,
        "the block must be semidefinite or nonnegative",
        linear.cone(0));
    Checks.that(linear.sense() == Sense.MINIMIZE, "the sense must be MINIMIZE", linear.sense());
    if (!data.isExplicit() || !data.quadratic().isFlat() || linear.traceBound().isPresent()) {
      throw new IllegalArgumentException(
          "the problem must have no callbacks, quadratic entries or trace bound; state a bound as a row");
    }
    return new QuadraticSdp(new QuadraticData(data, x -> new double[x.length], List.of()), null);
  }

  /** Sets the objective's Q. */
  public QuadraticSdp withObjective(UnaryOperator<double[]> q) {
    return new QuadraticSdp(
        new QuadraticData(data.linear(), Objects.requireNonNull(q), data.constraints()), metric);
  }

  /** Adds the constraint ½⟨X, q(X)⟩ + ⟨c, X⟩ ≤ limit. */
  public QuadraticSdp withConstraint(UnaryOperator<double[]> q, double[] c, double limit) {
    List<QuadraticMap> all = new ArrayList<>(data.constraints());
    all.add(
        new QuadraticMap(
            Objects.requireNonNull(q),
            DenseData.vector("c", c, data.length()),
            -Checks.finite("a limit", limit)));
    return new QuadraticSdp(new QuadraticData(data.linear(), data.q(), List.copyOf(all)), metric);
  }

  /**
   * Tells a positive definite W for which WXW resembles Q(X), up to a factor. It saves gradient
   * steps if Q is ill-conditioned; for Q(X) = (BX + XB)/2 take B plus its mean eigenvalue times I.
   */
  public QuadraticSdp withMetric(double[][] w) {
    Checks.that(data.isMatrix(), "a metric's block must be semidefinite", data.linear().cone(0));
    return new QuadraticSdp(data, DenseData.symmetric("the metric", w, data.order()));
  }

  /**
   * Solves by {@link Method#ADMM} if the settings name it, or if there is an inequality of either
   * kind. Otherwise it takes inexact accelerated proximal gradient steps.
   *
   * @throws IllegalArgumentException if the settings name another method than that or {@code AUTO}
   */
  public Answer solve(Settings settings) {
    Method method = settings.method();
    Checks.that(
        method == Method.AUTO || method == Method.ADMM, "the method must be AUTO or ADMM", method);
    boolean sweeps =
        method == Method.ADMM
            || !data.constraints().isEmpty()
            || data.linear().rows().hasInequality();
    try (var context = new SolveContext(settings)) {
      Blas blas =
          Blas.loading(settings.backend(), settings.threads(), settings.listener()::onNotice);
      var solver = new QuadraticSolver(data, blas, context);
      QuadraticJudge.Verdict verdict = sweeps ? solver.byAdmm() : solver.byGradients(metric);
      return new Answer(
          verdict, sweeps ? context.splittingSteps() : context.iterations(), context.steps());
    }
  }

  /** A point in the cone, however the solve ended, and its measures. */
  public static final class Answer {
    private final QuadraticJudge.Verdict verdict;
    private final long iterations;
    private final long newtonSteps;

    private Answer(QuadraticJudge.Verdict verdict, long iterations, long newtonSteps) {
      this.verdict = verdict;
      this.iterations = iterations;
      this.newtonSteps = newtonSteps;
    }

    /** Optimal, or why the solve ended. An infeasible or unbounded problem ends as stalled. */
    public Status status() {
      return verdict.status();
    }

    /** A copy of X. */
    public double[] point() {
      return verdict.x().clone();
    }

    /** Those of the rows, and then those of the quadratic constraints, which are not negative. */
    public double[] multipliers() {
      return verdict.multipliers().clone();
    }

    /** The measures, with the gradient of the Lagrangian at X in the place of C. */
    public Measures measures() {
      return verdict.measures();
    }

    /** Gradient steps or sweeps taken. */
    public long iterations() {
      return iterations;
    }

    /** Newton steps taken, in all projections. */
    public long newtonSteps() {
      return newtonSteps;
    }
  }
}
