package dev.thincone.internal.compare;

import dev.thincone.core.Measures;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.internal.format.DensePoint;
import dev.thincone.internal.plan.Solvers;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Another solver's point, measured on the problem's data.
 *
 * @param dimacs the six DIMACS errors; the second and third show what the judge's point leaves out,
 *     which is X's distance from its cone and the stored slack's from that of y
 * @param proves the kind of infeasibility that it proves, if any
 * @param precision the relative error of the file's numbers
 */
public record Remeasurement(
    Point point, Measures measures, double[] dimacs, Optional<Status> proves, double precision) {
  /** Measures each reading, and keeps the most favourable. */
  public static Remeasurement best(Problem problem, List<DensePoint> readings, Settings settings) {
    ProblemData data = ProblemData.of(problem);
    try (var context = new SolveContext(settings)) {
      Judge judge = new Solvers(data, context).judge();
      return readings.stream()
          .map(reading -> of(data, reading, judge))
          .min(Comparator.comparingDouble(found -> found.proves.isPresent() ? 0 : found.error()))
          .orElseThrow();
    }
  }

  /** The DIMACS errors of one of Thincone's own points. */
  public static double[] dimacsOf(Problem problem, Point point, Settings settings) {
    ProblemData data = ProblemData.of(problem);
    try (var context = new SolveContext(settings)) {
      Judge judge = new Solvers(data, context).judge();
      return judge.dimacs(judge.evaluate(data.checked(point)), 0, 0);
    }
  }

  /** Whether the file has enough digits for {@link #error} to say if the tolerance was met. */
  public boolean resolves(double tolerance) {
    return precision <= tolerance / 10;
  }

  /** The largest of the measures, and of the two errors that they leave out. */
  public double error() {
    return DoubleStream.of(
            measures.primalResidual(),
            measures.dualResidual(),
            measures.gap(),
            dimacs[1],
            dimacs[2])
        .reduce(0, Math::max);
  }

  private static Remeasurement of(ProblemData problem, DensePoint reading, Judge judge) {
    DensePoint.Factored factored = reading.factored(problem);
    PointData point = problem.checked(factored.point());
    Evaluation evaluation = judge.evaluate(point);
    double outside = factored.dropped();
    for (int k = 0; k < problem.blockCount(); k++) {
      for (int i = 0; !problem.cone(k).isMatrix() && i < problem.order(k); i++) {
        outside =
            Math.max(
                outside,
                Math.abs(reading.x().get(k)[i] - evaluation.point().blocks().get(k).get(i, 0)));
      }
    }
    double squares = 0;
    for (int k = 0; k < reading.z().size(); k++) {
      squares += Vectors.squaredDistance(reading.z().get(k), judge.slack(k, reading.y()));
    }
    return new Remeasurement(
        point,
        judge.measure(evaluation),
        judge.dimacs(evaluation, outside, Math.sqrt(squares)),
        judge.proveInfeasible(point, StageName.IPM).map(Solution::status),
        reading.precision());
  }
}
