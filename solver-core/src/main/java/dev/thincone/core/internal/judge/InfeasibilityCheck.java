package dev.thincone.core.internal.judge;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Measures;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.DataNorms;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Checks rays that prove a problem infeasible or unbounded, on its unscaled data.
 *
 * <p>A ray with the residual r rules out only the solutions that are smaller than 1/r. So each
 * residual is multiplied by the size that the data suggests for a solution, which also makes it
 * blind to the scale of rows and objective, and is charged the rounding of its own sums.
 */
final class InfeasibilityCheck {
  /** No solution is within the inverse of this times the size that the data suggests. */
  private static final double RESIDUAL = 1e-8;

  private static final double ROUNDING = 2 * Math.ulp(1.0);

  private final ProblemData problem;
  private final ResidualEvaluator evaluator;
  private final EigenvalueBounder bounder;
  private final SolveContext context;
  private final double threshold;

  /** A checked ray, scaled to gain one unit of objective. */
  record Proof(Status status, PointData ray, Measures measures) {}

  InfeasibilityCheck(
      ProblemData problem,
      ResidualEvaluator evaluator,
      EigenvalueBounder bounder,
      SolveContext context) {
    this.problem = problem;
    this.evaluator = evaluator;
    this.bounder = bounder;
    this.context = context;
    threshold = Math.min(RESIDUAL, context.settings().tolerance());
  }

  /** Tries y as a proof that no X is feasible, and then X as a proof that no y is. */
  Optional<Proof> check(PointData candidate) {
    return ofPrimal(evaluator.clippedMultipliers(candidate.y()))
        .or(() -> ofDual(candidate.blocks()));
  }

  /** Without C, the slack of y is in the dual cone and its dual objective is positive. */
  private Optional<Proof> ofPrimal(double[] y) {
    double gain = 0;
    double weight = 0;
    for (int row = 0; row < y.length; row++) {
      gain += problem.sign() * y[row] * problem.rows().limit(row, problem.sign() * y[row]);
      weight += Math.abs(y[row]) / evaluator.rowScale(row);
    }
    double violation = 0;
    for (Block block : problem.blocks()) {
      var slack = SlackOperator.withoutObjective(block, problem.sign(), y, context);
      if (block.isDiagonal()) {
        var found = VectorCones.measure(block, new double[block.order()], slack.diagonal());
        gain += found.support();
        violation = Math.max(violation, found.violation());
      } else {
        Interval smallest = bounder.smallest(slack, InfeasibilityCheck::isDecided);
        violation = Math.max(violation, -smallest.lower());
      }
    }
    if (problem.traceBound().isPresent()) {
      gain -= problem.traceBound().getAsDouble() * violation;
      violation = 0;
    }
    double residual = (violation + ROUNDING * weight) * suggestedSize() / gain;
    if (!(gain > 0 && residual <= threshold)) {
      return Optional.empty();
    }
    List<DenseMatrix> zero = problem.blocks().stream().map(InfeasibilityCheck::zero).toList();
    return Optional.of(
        new Proof(
            Status.PRIMAL_INFEASIBLE,
            new PointData(zero, scaled(y, 1 / gain)),
            new MeasuredValues(
                Double.NaN, problem.sign(), Double.NaN, residual, Double.NaN, false)));
  }

  /** X improves the objective, and no row, bound or curvature stands in its way. */
  private Optional<Proof> ofDual(List<DenseMatrix> candidate) {
    if (problem.traceBound().isPresent()) {
      return Optional.empty();
    }
    List<DenseMatrix> ray =
        ResidualEvaluator.moved(problem, candidate, VectorCones::clipToRecession);
    double[] values = new double[problem.rowCount()];
    double gain = 0;
    double size = 0;
    for (int k = 0; k < ray.size(); k++) {
      Block block = problem.blocks().get(k);
      gain -= problem.sign() * RowValues.add(block, ray.get(k), values, context.workers());
      double norm = Norms.of(ray.get(k).toArray());
      size = Math.hypot(size, block.isDiagonal() ? norm : norm * norm);
    }
    Arrays.setAll(values, row -> evaluator.rowScale(row) * problem.rows().clip(row, values[row]));
    double blocked = Math.max(Norms.of(values), curvature(ray)) + ROUNDING * size;
    double residual = blocked * DataNorms.largestObjectiveEntry(problem) / gain;
    if (!(gain > 0 && residual <= threshold)) {
      return Optional.empty();
    }
    List<DenseMatrix> unit = new ArrayList<>();
    for (int k = 0; k < ray.size(); k++) {
      DenseMatrix block = ray.get(k);
      double factor = problem.cone(k).isMatrix() ? 1 / Math.sqrt(gain) : 1 / gain;
      unit.add(DenseMatrix.of(block.rows(), block.columns(), scaled(block.toArray(), factor)));
    }
    return Optional.of(
        new Proof(
            Status.DUAL_INFEASIBLE,
            new PointData(List.copyOf(unit), new double[values.length]),
            new MeasuredValues(
                -problem.sign(), Double.NaN, residual, Double.NaN, Double.NaN, false)));
  }

  /** The norm of Qx, with each row of Q scaled to a unit diagonal. */
  private double curvature(List<DenseMatrix> ray) {
    if (problem.quadratic().isFlat()) {
      return 0;
    }
    double[] product = problem.quadratic().times(problem.stacked(ray));
    problem.quadratic().entries().forEach((row, i, j, value) -> product[i] /= i == j ? value : 1);
    return Norms.of(product);
  }

  /** The largest distance from the origin of a row's plane or of a bound. */
  private double suggestedSize() {
    double size = 0;
    for (int row = 0; row < problem.rowCount(); row++) {
      size = Math.max(size, evaluator.rowScale(row) * problem.rows().size(row));
    }
    for (Block block : problem.blocks()) {
      for (int i = 0; block.cone() == Cone.BOX && i < block.order(); i++) {
        size = Math.max(size, Math.max(block.lower(i), -block.upper(i)));
      }
    }
    return size;
  }

  private static boolean isDecided(Interval smallest, int products) {
    return smallest.lower() >= 0 || products >= Judge.MAX_PRODUCTS;
  }

  private static DenseMatrix zero(Block block) {
    return DenseMatrix.of(block.order(), 1, new double[block.order()]);
  }

  private static double[] scaled(double[] values, double factor) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }
}
