package dev.thincone.conic.internal.quadratic;

import dev.thincone.conic.internal.ProximalMethods;
import dev.thincone.conic.internal.cone.psd.Packing;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.form.Memory;
import dev.thincone.conic.internal.form.Translation;
import dev.thincone.conic.internal.splitting.Admm;
import dev.thincone.core.Method;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.QuadraticJudge;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.QuadraticData;
import dev.thincone.core.internal.problem.QuadraticMap;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.DenseBounder;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a convex quadratic program whose Q is known by its products. It works on a form with
 * constraints of unit norm, in which x and the objective's gradient are of order one.
 */
public final class QuadraticSolver {
  private static final int POWER_STEPS = 30;

  /** The factor on the power method's estimate of the largest curvature, which is too low. */
  private static final double CURVATURE_MARGIN = 1.05;

  /** A product xᵀQx below minus this share of ‖x‖·‖Qx‖ is not due to rounding. */
  private static final double CONCAVITY = 1e-8;

  private final QuadraticData problem;
  private final Blas blas;
  private final SolveContext context;
  private final Translation translation;
  private final QuadraticJudge judge;
  private final double[] rowScales;

  /** The expected norm of x, which is that of the scaled right-hand side. */
  private final double unit;

  /** Prepares one solve. */
  public QuadraticSolver(QuadraticData problem, Blas blas, SolveContext context) {
    this.problem = problem;
    this.blas = blas;
    this.context = context;
    Memory.require(
        Method.ADMM,
        ProximalMethods.bytes(problem.length() + (double) problem.linear().rowCount()));
    translation = Translation.unsplit(problem.linear(), blas);
    judge = new QuadraticJudge(problem, new DenseBounder(blas, context), context);
    ConicForm form = translation.form();
    CsrMatrix a = form.a();
    rowScales = new double[form.height()];
    for (int i = 0; i < rowScales.length; i++) {
      double norm = Norms.of(Arrays.copyOfRange(a.values(), a.starts()[i], a.starts()[i + 1]));
      rowScales[i] = norm > 0 ? 1 / norm : 1;
    }
    double size = Norms.of(product(rowScales, form.b()));
    unit = size > 0 ? size : 1;
  }

  /** Solves by {@link InexactGradient}, in the metric of a matrix W or in the plain one. */
  public QuadraticJudge.Verdict byGradients(double @Nullable [][] shape) {
    return solve(() -> gradientMethod(shape));
  }

  /** Solves by ADMM with {@link QuadraticTerms}. */
  public QuadraticJudge.Verdict byAdmm() {
    return solve(this::admm);
  }

  /** The origin is never called optimal here, since Q's convexity may not have been checked. */
  private QuadraticJudge.Verdict solve(Supplier<QuadraticIteration<QuadraticJudge.Verdict>> setUp) {
    return QuadraticIteration.solve(
        setUp,
        otherwise -> {
          QuadraticJudge.Verdict origin =
              judge.on(
                  PointData.origin(problem.linear()),
                  new double[problem.constraints().size()],
                  otherwise);
          return new QuadraticJudge.Verdict(
              otherwise, origin.x(), origin.multipliers(), origin.measures());
        },
        context);
  }

  private QuadraticIteration<QuadraticJudge.Verdict> gradientMethod(double @Nullable [][] shape) {
    Metric metric =
        shape == null || problem.order() == 1 ? null : new Metric(shape, blas.stoppedBy(context));
    UnaryOperator<double[]> q = packed(problem.q());
    double curvature =
        largestCurvature(
            metric == null ? q : x -> metric.inverseRoot(q.apply(metric.inverseRoot(x))));
    double slope = curvature > 0 ? CURVATURE_MARGIN * curvature * unit : linearSlope();
    ConicForm form = scaled(slope);
    var method =
        new InexactGradient(
            form.withoutObjective(),
            x -> Vectors.sum(unit / slope, q.apply(x), 1, form.c()),
            metric,
            new double[form.width()],
            blas,
            context);
    return iteration(method::step, method::iterate, slope, () -> new double[0]);
  }

  private QuadraticIteration<QuadraticJudge.Verdict> admm() {
    UnaryOperator<double[]> q = packed(problem.q());
    double slope = Math.max(linearSlope(), largestCurvature(q) * unit);
    ConicForm form = scaled(slope);
    List<QuadraticMap> constraints = new ArrayList<>();
    for (QuadraticMap g : problem.constraints()) {
      UnaryOperator<double[]> bend = packed(g.q());
      largestCurvature(bend);
      constraints.add(
          new QuadraticMap(
              x -> Vectors.scaled(unit, bend.apply(x)), pack(g.c(), length()), g.d() / unit));
    }
    var terms =
        new QuadraticTerms(length(), x -> Vectors.scaled(unit / slope, q.apply(x)), constraints);
    var admm = new Admm(form, terms, null, blas, context);
    return iteration(
        () -> admm.run(Double.POSITIVE_INFINITY, admm.batch(), context).worst(),
        admm::iterate,
        slope,
        () -> Vectors.scaled(slope, terms.multipliers()));
  }

  private QuadraticIteration<QuadraticJudge.Verdict> iteration(
      DoubleSupplier step, Supplier<Iterate> iterate, double slope, Supplier<double[]> lambda) {
    Supplier<QuadraticIteration.Unjudged<QuadraticJudge.Verdict>> point =
        () -> {
          Iterate at = iterate.get();
          double[] y = Vectors.scaled(slope, product(rowScales, at.y()));
          var unscaled = new Iterate(Vectors.scaled(unit, at.x()), y, at.z(), 1);
          double[] multipliers = lambda.get();
          return otherwise -> judge.on(translation.point(unscaled), multipliers, otherwise);
        };
    return new QuadraticIteration<>(step, point, 0, context);
  }

  private double linearSlope() {
    double norm = Norms.of(translation.form().c());
    return norm > 0 ? norm : 1;
  }

  private ConicForm scaled(double slope) {
    ConicForm form = translation.form();
    CsrMatrix a = form.a();
    double[] values = a.values().clone();
    for (int i = 0; i < a.height(); i++) {
      for (int t = a.starts()[i]; t < a.starts()[i + 1]; t++) {
        values[t] *= rowScales[i];
      }
    }
    return new ConicForm(
        new CsrMatrix(a.width(), a.starts(), a.columns(), values),
        Vectors.scaled(1 / unit, product(rowScales, form.b())),
        Vectors.scaled(1 / slope, form.c()),
        form.q(),
        form.cones(),
        slope * unit,
        form.constant());
  }

  /** Also refuses an operator that shows a negative curvature on the way. */
  private double largestCurvature(UnaryOperator<double[]> q) {
    double[] x = context.gaussian(length());
    for (int k = 0; k < POWER_STEPS && Norms.of(x) > 0; k++) {
      double[] direction = Vectors.scaled(1 / Norms.of(x), x);
      x = q.apply(direction);
      double curvature = Vectors.dot(direction, x);
      Checks.that(
          curvature >= -CONCAVITY * Norms.of(x), "⟨X, Q(X)⟩ must not be negative", curvature);
    }
    return Norms.of(x);
  }

  /**
   * The number of coordinates that hold x: a matrix ends the form, and a vector has slacks after
   * it.
   */
  private int length() {
    return isPacked() ? Packing.length(problem.order()) : translation.form().width();
  }

  private boolean isPacked() {
    return problem.isMatrix() && problem.order() > 1;
  }

  /**
   * Q on vectors whose last {@link #length} coordinates hold x. Each product is preceded by a poll.
   */
  private UnaryOperator<double[]> packed(UnaryOperator<double[]> q) {
    int n = problem.order();
    return x -> {
      context.abandonIfStopped();
      double[] full = isPacked() ? new double[problem.length()] : Arrays.copyOf(x, n);
      if (isPacked()) {
        Packing.unpack(x, x.length - length(), Matrix.in(full, n, n));
        Packing.mirror(Matrix.in(full, n, n));
      }
      double[] image = q.apply(full);
      Checks.that(
          image.length == full.length, "Q(X) must have " + full.length + " entries", image.length);
      return pack(image, x.length);
    };
  }

  /** Packs the symmetric part of a matrix. */
  private double[] pack(double[] full, int width) {
    if (!isPacked()) {
      return Arrays.copyOf(full, width);
    }
    int n = problem.order();
    double[] out = new double[width];
    int at = width - length();
    for (int j = 0; j < n; j++) {
      out[at++] = full[j * n + j];
      for (int i = j + 1; i < n; i++) {
        out[at++] = (full[j * n + i] + full[i * n + j]) / Packing.ROOT_TWO;
      }
    }
    return out;
  }

  private static double[] product(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).toArray();
  }
}
