package dev.thincone.core.internal.judge;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.model.Block;
import dev.thincone.core.internal.model.DataNorms;
import dev.thincone.core.internal.model.PointData;
import dev.thincone.core.internal.model.ProblemData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Takes the measures of a point that need no eigenvalue, in one pass over the data. */
final class Screener {
  private final ProblemData problem;
  private final SolveContext context;
  private final double[] rowScales;
  private final double targetNorm;
  private final double scaledTargetNorm;

  Screener(ProblemData problem, SolveContext context) {
    this.problem = problem;
    this.context = context;
    rowScales = DataNorms.rowScales(problem);
    double squares = 0;
    double scaledSquares = 0;
    for (int row = 0; row < rowScales.length; row++) {
      squares += square(problem.rightHandSide(row));
      scaledSquares += square(rowScales[row] * problem.rightHandSide(row));
    }
    targetNorm = Math.sqrt(squares);
    scaledTargetNorm = Math.sqrt(scaledSquares);
  }

  /** The smaller of ‖b‖ and the same with rows of unit norm. */
  double targetNorm() {
    return Math.min(targetNorm, scaledTargetNorm);
  }

  Screening screen(PointData candidate) {
    PointData point = clipped(candidate);
    double[] values = new double[problem.rowCount()];
    double[] traces = new double[problem.blockCount()];
    double objective = 0;
    for (int k = 0; k < traces.length; k++) {
      Block block = problem.blocks().get(k);
      objective += RowValues.add(block, point.blocks().get(k), values, context.workers());
      traces[k] = RowValues.trace(block, point.blocks().get(k));
    }
    context.countPass(values.length);
    double[] sums =
        context
            .workers()
            .sums(
                values.length,
                values.length,
                5,
                (from, to, part) -> addRowSums(values, point.y(), from, to, part));
    double trace = Arrays.stream(traces).sum();
    double bound = problem.traceBound().orElse(trace);
    double misfit = Math.sqrt(sums[0]);
    double share = problem.misfit().violatedShare(misfit);
    var violation =
        new Violation(
            share * misfit,
            targetNorm,
            share * Math.sqrt(sums[1]),
            scaledTargetNorm,
            Math.max(0, trace - bound) / (1 + bound));
    double meanSlack = trace > 0 ? problem.sign() * (objective - sums[2]) / trace : 0;
    return new Screening(
        point,
        objective + problem.sign() * problem.misfit().cost(misfit),
        sums[3],
        Math.sqrt(sums[4]),
        violation,
        traces,
        meanSlack);
  }

  /** Sums the squared violations, plain and scaled, and then yᵀA(X), yᵀb and yᵀy. */
  private void addRowSums(double[] values, double[] y, int from, int to, double[] sums) {
    for (int row = from; row < to; row++) {
      double target = problem.rightHandSide(row);
      double violation = problem.rows().clip(row, values[row] - target);
      sums[0] += square(violation);
      sums[1] += square(rowScales[row] * violation);
      sums[2] += y[row] * values[row];
      sums[3] += y[row] * target;
      sums[4] += square(y[row]);
    }
  }

  /** The nearest point whose nonnegative blocks and inequality multipliers have legal signs. */
  private PointData clipped(PointData point) {
    List<DenseMatrix> blocks = new ArrayList<>(point.blocks());
    for (int k = 0; k < blocks.size(); k++) {
      if (problem.blocks().get(k).isDiagonal()) {
        double[] x = Arrays.stream(blocks.get(k).toArray()).map(v -> Math.max(v, 0)).toArray();
        blocks.set(k, DenseMatrix.of(x.length, 1, x));
      }
    }
    double[] y = point.y();
    if (problem.rows().hasInequality()) {
      y = new double[y.length];
      Arrays.setAll(
          y, row -> -problem.sign() * problem.rows().clip(row, -problem.sign() * point.y()[row]));
    }
    return new PointData(List.copyOf(blocks), y);
  }

  private static double square(double value) {
    return value * value;
  }
}
