package dev.thincone.core.internal.judge;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Measures;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.cone.VectorGeometry;
import dev.thincone.core.internal.judge.units.RayCheck;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Checks rays that prove a problem infeasible or unbounded, on its unscaled data. */
final class InfeasibilityCheck {

  /** Under a trace bound, the gain must exceed this fraction of the terms that cancel in it. */
  private static final double LEAST_GAIN = 1e-10;

  private final ProblemData problem;
  private final ResidualEvaluator evaluator;
  private final EigenvalueBounder bounder;
  private final SolveContext context;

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
  }

  /** Tries y as a proof that no X is feasible, and then X as a proof that no y is. */
  Optional<Proof> check(PointData candidate) {
    return ofPrimal(evaluator.clippedMultipliers(candidate.y()))
        .or(() -> ofDual(candidate.blocks()));
  }

  private Optional<Proof> ofPrimal(double[] y) {
    List<DenseMatrix> zero = PointData.origin(problem).blocks();
    return RayCheck.ofMultipliers(problem, new PointData(zero, y), bounder, context)
        .or(() -> underTraceBound(y))
        .map(
            ray ->
                new Proof(
                    Status.PRIMAL_INFEASIBLE,
                    new PointData(zero, Vectors.scaled(1 / ray.gain(), y)),
                    new MeasuredValues(
                        Double.NaN, problem.sign(), Double.NaN, ray.error(), Double.NaN, false)));
  }

  /** A trace bound τ lets the slack have the eigenvalue −v, at the price τ·v. */
  private Optional<RayCheck.Passed> underTraceBound(double[] y) {
    if (problem.traceBound().isEmpty()) {
      return Optional.empty();
    }
    double gain = 0;
    double terms = 0;
    for (int row = 0; row < y.length; row++) {
      gain += problem.sign() * y[row] * problem.rightHandSide(row);
      terms += Math.abs(y[row] * problem.rightHandSide(row));
    }
    double bound = problem.traceBound().getAsDouble();
    double affordable = gain / bound;
    double violation = 0;
    for (int k = 0; gain > 0 && k < problem.blockCount(); k++) {
      Block block = problem.blocks().get(k);
      var slack = SlackOperator.withoutObjective(block, problem.sign(), y, context);
      double least =
          block.isDiagonal()
              ? Arrays.stream(slack.diagonal()).min().orElseThrow()
              : bounder
                  .smallest(slack, (at, products) -> isDecided(at, affordable, products))
                  .lower();
      violation = Math.max(violation, slack.terms().roundingError() - least);
    }
    double left = gain - bound * violation;
    return left > LEAST_GAIN * terms ? Optional.of(new RayCheck.Passed(left, 0)) : Optional.empty();
  }

  private boolean isDecided(Interval smallest, double affordable, int products) {
    return -smallest.lower() < (affordable - smallest.upper()) / 2
        || -smallest.upper() > affordable
        || products >= Judge.MAX_PRODUCTS
        || context.mustStop();
  }

  private Optional<Proof> ofDual(List<DenseMatrix> candidate) {
    if (problem.traceBound().isPresent()) {
      return Optional.empty();
    }
    List<DenseMatrix> ray =
        ResidualEvaluator.moved(problem, candidate, VectorGeometry::clipToRecession);
    return RayCheck.ofDirection(problem, ray, context)
        .map(
            passed ->
                new Proof(
                    Status.DUAL_INFEASIBLE,
                    new PointData(divided(ray, passed.gain()), new double[problem.rowCount()]),
                    new MeasuredValues(
                        -problem.sign(),
                        Double.NaN,
                        passed.error(),
                        Double.NaN,
                        Double.NaN,
                        false)));
  }

  private List<DenseMatrix> divided(List<DenseMatrix> ray, double gain) {
    List<DenseMatrix> unit = new ArrayList<>();
    for (int k = 0; k < ray.size(); k++) {
      DenseMatrix block = ray.get(k);
      double factor = problem.cone(k).isMatrix() ? 1 / Math.sqrt(gain) : 1 / gain;
      unit.add(
          DenseMatrix.of(block.rows(), block.columns(), Vectors.scaled(factor, block.toArray())));
    }
    return List.copyOf(unit);
  }
}
