package dev.thincone.core.internal.judge;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Measures;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.units.PointCheck;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.QuadraticData;
import dev.thincone.core.internal.problem.QuadraticMap;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import java.util.Arrays;

/**
 * Measures a point of a convex quadratic program through the tangent of its Lagrangian f + Σ λₖgₖ.
 * That tangent is the objective of a linear problem, whose dual objective is by convexity also one
 * of the quadratic program.
 */
public record QuadraticJudge(
    QuadraticData problem, EigenvalueBounder bounder, SolveContext context) {
  /** A gap below this fraction of the objective's terms counts as none, for an optimum of zero. */
  private static final double ZERO = 1e-8;

  /**
   * A point and its measures.
   *
   * @param multipliers those of the rows, and then those of the quadratic constraints
   */
  public record Verdict(Status status, double[] x, double[] multipliers, Measures measures)
      implements QuadraticVerdict {
    @Override
    public double objective() {
      return measures.primalObjective();
    }

    @Override
    public double lowerBound() {
      return measures.dualObjective();
    }

    @Override
    public double gap() {
      return measures.gap();
    }
  }

  /** The status is optimal if the point is so within the tolerance, and else as given. */
  public Verdict on(PointData candidate, double[] lambda, Status otherwise) {
    ProblemData linear = problem.linear();
    Evaluation plain = new ResidualEvaluator(linear, context).evaluate(candidate);
    double[] x = inFull(plain.point().blocks().get(0));
    double[] slope = problem.q().apply(x).clone();
    double curved = Vectors.dot(slope, x) / 2;
    double lagrangian = curved;
    double violation = 0;
    double[] multipliers = Arrays.copyOf(plain.point().y(), linear.rowCount() + lambda.length);
    for (int k = 0; k < lambda.length; k++) {
      QuadraticMap g = problem.constraints().get(k);
      double[] gradient = g.gradient(x);
      double value = g.value(x, gradient);
      double weight = Math.max(0, lambda[k]);
      Vectors.add(weight, gradient, slope);
      lagrangian += weight * value;
      multipliers[linear.rowCount() + k] = weight;
      // Also as a distance from the tangent plane, so that a tiny g cannot hide its violation.
      double size = Math.min(1, Norms.of(gradient)) + Math.abs(g.d());
      violation = Math.max(violation, value <= 0 ? 0 : value / size);
    }
    var judge = new Judge(tangent(slope, lagrangian - Vectors.dot(slope, x)), bounder, context);
    Measures tangent = judge.measure(judge.evaluate(plain.point()));
    double primal = plain.objective() + curved;
    double dual = tangent.dualObjective();
    double gap = Math.abs(primal - dual) / (1 + Math.abs(primal) + Math.abs(dual));
    Measures measures =
        new MeasuredValues(
            primal,
            dual,
            Math.max(violation, tangent.primalResidual()),
            tangent.dualResidual(),
            Math.max(gap, tangent.gap()),
            tangent.traceBoundActive());
    // The tangent's objective vanishes at an inner optimum, so its own relative gap says nothing.
    double terms = Math.abs(plain.objective()) + curved;
    double zero = ZERO * Math.max(terms, curvatureAlongOnes(x));
    double tolerance = context.settings().tolerance();
    boolean optimal =
        measures.within(tolerance)
            && Math.abs(primal - dual) <= 4 * tolerance * Math.abs(primal) + zero
            && new PointCheck(linear, plain, context).ofConstraints().isEmpty();
    return new Verdict(optimal ? Status.OPTIMAL : otherwise, x, multipliers, measures);
  }

  /** The size that the objective would have if every entry of x were as large as its largest. */
  private double curvatureAlongOnes(double[] x) {
    double[] level = new double[x.length];
    Arrays.fill(level, Arrays.stream(x).map(Math::abs).max().orElseThrow());
    return level[0] > 0 ? Vectors.dot(level, problem.q().apply(level)) / 2 : 1;
  }

  private double[] inFull(DenseMatrix block) {
    double[] u = block.toArray();
    if (!problem.isMatrix()) {
      return u;
    }
    int n = block.rows();
    int r = block.columns();
    double[] x = new double[problem.length()];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        x[i * n + j] = VectorKernels.scalar().dot(u, i * r, u, j * r, r);
        x[j * n + i] = x[i * n + j];
      }
    }
    return x;
  }

  /** The linear problem, with ⟨slope, x⟩ + constant added to its objective. */
  private ProblemData tangent(double[] slope, double constant) {
    ProblemData linear = problem.linear();
    var objective = new Entries.Builder();
    linear.blocks().get(0).objective().forEach(objective::add);
    int n = problem.order();
    for (int i = 0; i < n; i++) {
      if (problem.isMatrix()) {
        for (int j = i; j < n; j++) {
          objective.add(Entries.OBJECTIVE, i, j, (slope[i * n + j] + slope[j * n + i]) / 2);
        }
      } else {
        objective.add(Entries.OBJECTIVE, i, i, slope[i]);
      }
    }
    return linear.withObjective(objective.build(), linear.quadratic().constant() + constant);
  }
}
