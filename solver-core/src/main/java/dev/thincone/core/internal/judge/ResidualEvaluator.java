package dev.thincone.core.internal.judge;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.cone.Geometry;
import dev.thincone.core.internal.cone.VectorGeometry;
import dev.thincone.core.internal.judge.units.DoubtfulConstraints;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.DataNorms;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RemoteRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Takes the measures of a point that need no eigenvalue, in one pass over the data. */
final class ResidualEvaluator {
  /** The squares of right-hand sides within this many binary orders of 1 are safe to sum. */
  private static final int SAFE_EXPONENT = 400;

  /** What violations and right-hand sides are divided by before they are squared. */
  private final double unit;

  private final ProblemData problem;
  private final SolveContext context;
  private final double tolerance;
  private final boolean semidefinite;
  private final double[] rowScales;
  private final double targetNorm;
  private final double scaledTargetNorm;

  ResidualEvaluator(ProblemData problem, SolveContext context) {
    this.problem = problem;
    this.context = context;
    tolerance = context.settings().tolerance();
    semidefinite = problem.isSemidefinite();
    rowScales = DataNorms.rowScales(problem);
    double largest = 0;
    for (int row = 0; row < rowScales.length; row++) {
      largest = Math.max(largest, Math.max(1, rowScales[row]) * problem.rows().size(row));
    }
    boolean extreme = largest > 0 && Math.abs(Math.getExponent(largest)) > SAFE_EXPONENT;
    unit =
        extreme && problem.remote().count() == 0 ? Math.scalb(1.0, Math.getExponent(largest)) : 1;
    double squares = problem.remote().targetSquares();
    double scaledSquares = square(RemoteRows.SCALE) * squares;
    for (int row = 0; row < rowScales.length; row++) {
      squares += square(problem.rows().size(row) / unit);
      scaledSquares += square(rowScales[row] * problem.rows().size(row) / unit);
    }
    targetNorm = unit * Math.sqrt(squares);
    scaledTargetNorm = unit * Math.sqrt(scaledSquares);
  }

  /** The smaller of ‖b‖ and the same with rows of unit norm. */
  double targetNorm() {
    return Math.min(targetNorm, scaledTargetNorm);
  }

  Evaluation evaluate(PointData candidate) {
    var point =
        new PointData(
            moved(problem, candidate.blocks(), VectorGeometry::clip),
            clippedMultipliers(candidate.y()));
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
                6,
                (from, to, part) -> addRowSums(values, point.y(), from, to, part));
    addRemoteSums(point, sums);
    double trace = Arrays.stream(traces).sum();
    double bound = problem.traceBound().orElse(trace);
    double misfit = unit * Math.sqrt(sums[0]);
    double share = problem.misfit().violatedShare(misfit);
    var violation =
        new Violation(
            share * misfit,
            targetNorm,
            share * unit * Math.sqrt(sums[1]),
            scaledTargetNorm,
            Math.max(0, trace - bound) / (1 + bound),
            unit * sums[5],
            misfit <= tolerance * (1 + targetNorm)
                ? DoubtfulConstraints.among(values)
                : Optional.empty());
    if (!semidefinite) {
      return evaluateGeneral(point, objective, sums[2], sums[3], violation, traces);
    }
    double meanSlack = trace > 0 ? problem.sign() * (objective - sums[2]) / trace : 0;
    return new Evaluation(
        point,
        objective + problem.quadratic().constant() + problem.sign() * problem.misfit().cost(misfit),
        sums[3],
        Math.sqrt(sums[4]),
        violation,
        traces,
        trace,
        meanSlack,
        problem.sign() * (objective - sums[2]),
        0,
        0);
  }

  /**
   * Adds the quadratic term, and measures the slack sign·(Qx + c − Aᵀy) of the vector blocks;
   * {@code pressed} is yᵀA(X).
   */
  private Evaluation evaluateGeneral(
      PointData point,
      double linear,
      double pressed,
      double rowsObjective,
      Violation violation,
      double[] traces) {
    boolean flat = problem.quadratic().isFlat();
    double[] x = flat ? new double[0] : problem.stacked(point.blocks());
    double[] gradient = problem.quadratic().times(x);
    double curved = VectorKernels.scalar().dot(x, 0, gradient, 0, x.length) / 2;
    VectorGeometry.Slack slack = VectorGeometry.Slack.NONE;
    int at = 0;
    for (int k = 0; k < traces.length; k++) {
      Block block = problem.blocks().get(k);
      if (Geometry.of(block) instanceof VectorGeometry vector) {
        double[] z = new SlackOperator(block, problem.sign(), point.y(), context).diagonal();
        if (!flat) {
          VectorKernels.scalar().axpy(problem.sign(), gradient, at, z, 0, z.length);
        }
        double[] own = DenseMatrixAccess.access().values(point.blocks().get(k));
        slack = slack.plus(vector.measure(own, z));
        traces[k] = 0;
      }
      at += block.order();
    }
    double constant = problem.quadratic().constant();
    return new Evaluation(
        point,
        linear + curved + constant,
        rowsObjective + problem.sign() * slack.support() - curved,
        Norms.of(point.y()),
        violation,
        traces,
        Arrays.stream(traces).sum(),
        0,
        problem.sign() * (linear + 2 * curved - pressed) - slack.support(),
        slack.violation(),
        slack.lost());
  }

  /**
   * Sums the squared violations, plain and scaled, and then yᵀA(X), yᵀb, yᵀy and the violations
   * times y. Each value gives way to its {@link DoubtfulConstraints#mark}.
   */
  private void addRowSums(double[] values, double[] y, int from, int to, double[] sums) {
    for (int row = from; row < to; row++) {
      double target = problem.rows().limit(row, problem.sign() * y[row]);
      double violation = problem.rows().violation(row, values[row]) / unit;
      sums[0] += square(violation);
      sums[1] += square(rowScales[row] * violation);
      sums[2] += y[row] * values[row];
      sums[3] += y[row] * target;
      sums[4] += square(y[row]);
      sums[5] += y[row] * violation;
      values[row] = DoubtfulConstraints.mark(unit * violation, problem.rows().size(row), tolerance);
    }
  }

  private void addRemoteSums(PointData point, double[] sums) {
    if (problem.remote().count() == 0) {
      return;
    }
    DenseMatrix u = point.blocks().get(0);
    RemoteRows.Sums remote = problem.remote().measure(Panel.of(u.toArray(), u.rows(), u.columns()));
    sums[0] += remote.misfitSquares();
    sums[1] += square(RemoteRows.SCALE) * remote.misfitSquares();
    sums[2] -= problem.sign() * remote.weightedValues();
    sums[3] -= problem.sign() * remote.weightedTargets();
    sums[4] += remote.multiplierSquares();
  }

  /** The blocks, with each vector among them changed by {@code move}. */
  static List<DenseMatrix> moved(
      ProblemData problem, List<DenseMatrix> given, BiConsumer<VectorGeometry, double[]> move) {
    List<DenseMatrix> blocks = new ArrayList<>(given);
    for (int k = 0; k < blocks.size(); k++) {
      if (Geometry.of(problem.blocks().get(k)) instanceof VectorGeometry vector) {
        double[] x = blocks.get(k).toArray();
        move.accept(vector, x);
        blocks.set(k, DenseMatrixAccess.access().matrix(x.length, 1, x));
      }
    }
    return List.copyOf(blocks);
  }

  /** The nearest multipliers whose signs the inequalities allow. */
  double[] clippedMultipliers(double[] y) {
    if (!problem.rows().hasInequality()) {
      return y;
    }
    double[] clipped = new double[y.length];
    Arrays.setAll(
        clipped, row -> -problem.sign() * problem.rows().clip(row, -problem.sign() * y[row]));
    return clipped;
  }

  private static double square(double value) {
    return value * value;
  }
}
