package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Examiner;
import dev.thincone.core.internal.driver.JudgedIteration;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.CompletionShape;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Completes a matrix of low rank from plenty of samples. The primal point is the fit that {@link
 * RankSearch} finds. The dual one is the Y of least Frobenius norm on the samples for which the
 * slack annihilates that fit, as in Candès and Recht, "Exact Matrix Completion via Convex
 * Optimization". The pair is optimal if ‖Y‖₂ ≤ 1, which is left to the judge. The whole search is
 * one step.
 */
public final class AlsCompletion extends JudgedIteration {
  /**
   * The accuracy of the fit and of the dual point, as a fraction of the tolerance. An accurate
   * point is cheaper to certify.
   */
  private static final double ACCURACY = 0.01;

  /** Floor on the relative accuracy of the fit and of the dual point, set by rounding errors. */
  private static final double FINEST = 1e-14;

  private static final int MAX_SWEEPS = 40;

  private final ProblemData problem;
  private final Samples samples;
  private final Alternation alternation;
  private final SolveContext context;
  private final double accuracy;
  private final RankSearch search;

  /** The rows (wᵢ, aᵢ) that {@link RowFit#certify} takes; null until the fit is found. */
  private @Nullable Panel pairs;

  /** Starts from a point, or from scratch. */
  public AlsCompletion(
      CompletionShape shape,
      @Nullable PointData start,
      MethodState saved,
      Examiner examiner,
      Blas blas,
      SolveContext context) {
    super(StageName.ALS, examiner, context);
    this.context = context;
    problem = examiner.problem();
    samples = Samples.of(problem, shape);
    context.abandonIfStopped();
    alternation = new Alternation(samples, context);
    accuracy = Math.max(FINEST, ACCURACY * context.settings().tolerance());
    double[] given = start == null ? new double[0] : start.blocks().get(0).toArray();
    Arrays.setAll(given, at -> given[at] / Math.sqrt(samples.unit()));
    Panel guess = Panel.of(given, samples.order(), given.length / samples.order());
    search = new RankSearch(samples, guess, saved, alternation, blas, context);
    if (given.length > 0 && saved.array("pairs").length == 2 * given.length) {
      pairs = Panel.of(saved.array("pairs"), guess.rows(), 2 * guess.columns());
    }
  }

  /** Finds no point if no matrix of low rank meets the samples; at a limit, takes what it has. */
  @Override
  protected OptionalDouble advance() {
    context.settings().listener().onTask("fitting the entries by alternating least squares");
    boolean found = (pairs != null || search.run(accuracy)) && findCertificate();
    return found || context.mustStop() ? OptionalDouble.of(Double.NaN) : OptionalDouble.empty();
  }

  @Override
  public boolean hasStalled() {
    return true;
  }

  @Override
  protected PointData point() {
    return new PointData(
        List.of(restored(search.factor())),
        pairs == null ? new double[problem.rowCount()] : multipliers(pairs));
  }

  @Override
  protected void save(MethodState state) {
    search.save(state);
    if (pairs != null) {
      state.put("pairs", pairs.values());
    }
  }

  /** False if Y does not settle, as when the fit has a part that the samples hardly see. */
  private boolean findCertificate() {
    Panel w = search.factor();
    if (pairs == null) {
      int width = 2 * w.columns();
      pairs = Panel.of(new double[Math.multiplyExact(w.rows(), width)], w.rows(), width);
      w.copyTo(pairs);
    }
    // On even samples ‖Y‖_F² is about this.
    double size = Math.sqrt(w.columns() / samples.density());
    double change = Double.POSITIVE_INFINITY;
    for (int k = 0; k < MAX_SWEEPS && change > accuracy * size && !context.mustStop(); k++) {
      change = alternation.certify(pairs);
      context.checkpoints().offer();
    }
    return change <= Math.sqrt(accuracy) * size;
  }

  private DenseMatrix restored(Panel w) {
    double[] rows = new double[w.length()];
    VectorKernels.scalar().axpy(Math.sqrt(samples.unit()), w.values(), 0, rows, 0, rows.length);
    return DenseMatrix.of(w.rows(), w.columns(), rows);
  }

  private double[] multipliers(Panel pairs) {
    double[] y = new double[problem.rowCount()];
    List<Entries.Chunk> chunks = problem.blocks().get(0).entries().chunks();
    context
        .workers()
        .forRange(
            chunks.size(),
            (long) y.length * pairs.columns(),
            (from, to) -> chunks.subList(from, to).forEach(chunk -> export(chunk, pairs, y)));
    return y;
  }

  private void export(Entries.Chunk chunk, Panel pairs, double[] y) {
    double scale = problem.sign() * samples.level();
    for (int t = 0; t < chunk.size(); t++) {
      double entry =
          crossed(pairs.values(), pairs.at(chunk.i(t)), pairs.at(chunk.j(t)), pairs.columns() / 2);
      y[chunk.row(t)] = scale * entry / chunk.value(t);
    }
  }

  private static double crossed(double[] x, int i, int j, int rank) {
    double sum = 0;
    for (int c = 0; c < rank; c++) {
      sum += x[i + rank + c] * x[j + c] + x[i + c] * x[j + rank + c];
    }
    return sum;
  }
}
