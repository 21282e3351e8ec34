package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Candidate;
import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.driver.Examiner;
import dev.thincone.core.internal.driver.Iteration;
import dev.thincone.core.internal.driver.JudgedIteration;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.NumericalBreakdown;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.CompletionShape;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Solves min λ‖X‖_* + ½‖P(M − X)‖_F² by alternating ridge regression on the factors X = LRᵀ, as in
 * Hastie, Mazumder, Lee and Zadeh, "Matrix Completion and Low-Rank SVD via Fast Alternating Least
 * Squares". An iteration is a few over-relaxed {@link RidgeSweep}s and one {@link SoftThreshold}
 * step. The dual point is the residual over λ. It is feasible if its spectral norm is at most 1,
 * which is left to the judge.
 */
public final class RidgeCompletion extends JudgedIteration {
  /** Steps of Lanczos for the norm of the first residual, which is needed to about a tenth. */
  private static final int NORM_STEPS = 10;

  /**
   * The sweeps that even a solve of the lowest rank takes; it predicts the work, for the choice of
   * kernels.
   */
  private static final int FEWEST_SWEEPS = 20;

  /** Factor on later estimates of the dual error, each time that the judge rejects a point. */
  private static final double CAUTION = 2;

  /** The stage has stalled if its error does not fall to this fraction within PATIENCE steps. */
  private static final double PROGRESS = 0.5;

  private static final int PATIENCE = 20;

  private final ProblemData problem;
  private final Samples samples;
  private final double gapUnit;
  private final SolveContext context;
  private final RidgeSweep sweep;
  private final SoftThreshold threshold;
  private final Continuation continuation;
  private RidgeFactors factors;
  private Residual residual;
  private double caution = 1;
  private double record = Double.POSITIVE_INFINITY;
  private int idle;

  private RidgeCompletion(
      Samples samples,
      @Nullable PointData start,
      MethodState saved,
      Examiner examiner,
      Blas blas,
      SolveContext context) {
    super(StageName.RIDGE, examiner, context);
    problem = examiner.problem();
    this.samples = samples;
    gapUnit = examiner.steering().unit();
    this.context = context;
    context.expectWork(
        (long) samples.count() * RidgeSweep.WORK_PER_ENTRY * SpareRule.FEWEST * FEWEST_SWEEPS);
    sweep = new RidgeSweep(samples, context);
    threshold = new SoftThreshold(samples, blas, context);
    restart(start);
    // The samples are listed twice. A start that misses them by more than zero does is of no use.
    if (start != null && !(2 * residual.squaredNorm() <= Norms.squared(samples.known().values()))) {
      restart(null);
    }
    continuation =
        new Continuation(weight(problem, samples), saved, () -> residual.spectralNorm(NORM_STEPS));
    caution = saved.positive("caution", caution);
    int spares = saved.array("spare").length / samples.order();
    if (spares > 0 && spares * samples.order() == saved.array("spare").length) {
      Panel spare = PanelAlgebra.padded(Panel.of(saved.array("spare"), samples.order(), spares));
      factors = new RidgeFactors(factors.active(), spare);
    }
  }

  /**
   * The solver of a completion with a regularisation weight, from a point or from zero; empty if
   * the weight is so small that rounding would hide the dual point.
   */
  public static Optional<Iteration<Candidate, Solution>> of(
      CompletionShape shape,
      @Nullable PointData start,
      MethodState saved,
      Examiner examiner,
      Blas blas,
      SolveContext context) {
    Samples samples = Samples.of(examiner.problem(), shape);
    return resolves(examiner.problem(), samples, context.settings().tolerance())
        ? Optional.of(new RidgeCompletion(samples, start, saved, examiner, blas, context))
        : Optional.empty();
  }

  /** λ, in the unit of the samples. */
  private static double weight(ProblemData problem, Samples samples) {
    return 2 * samples.level() * problem.misfit().weight() / samples.unit();
  }

  /** Whether the spectral norm of the residual's rounding errors is within the tolerance of λ. */
  private static boolean resolves(ProblemData problem, Samples samples, double tolerance) {
    double rounding = Math.ulp(1.0) * Math.sqrt(samples.degrees().getMax());
    double weight = weight(problem, samples);
    return rounding < tolerance * weight && Double.isFinite(weight);
  }

  @Override
  protected OptionalDouble advance() {
    context.settings().listener().onTask("alternating ridge regression");
    if (context.mustStop()) {
      return OptionalDouble.of(Double.NaN);
    }
    continuation.advance(factors.rank());
    int sweeps = continuation.sweeps();
    for (int k = 0; k < sweeps && !context.mustStop(); k++) {
      sweep.run(factors, continuation.weight(), continuation.nextRelaxation());
      context.checkpoints().offer();
    }
    SoftThreshold.Result result =
        threshold
            .take(factors, continuation.weight())
            .orElseThrow(() -> new NumericalBreakdown("the factors have overflowed"));
    factors = result.factors();
    residual = result.residual();
    drawSpares(result.filled());
    return OptionalDouble.of(caution * dualError(result.movement()));
  }

  /** While the weight is still coming down, the error is not expected to fall. */
  @Override
  protected void adapt(Estimate estimate) {
    boolean progress = !continuation.isComplete() || estimate.error() < PROGRESS * record;
    record = progress ? estimate.error() : record;
    idle = progress ? 0 : idle + 1;
  }

  @Override
  public boolean hasStalled() {
    return idle >= PATIENCE || super.hasStalled();
  }

  @Override
  protected void save(MethodState state) {
    continuation.save(state);
    state.put("caution", caution).put("spare", factors.spare().packed());
  }

  @Override
  protected void rejected() {
    caution *= CAUTION;
  }

  @Override
  protected PointData point() {
    Panel w = factors.active();
    double[] rows = w.packed();
    double root = Math.sqrt(samples.unit());
    Arrays.setAll(rows, at -> root * rows[at]);
    DenseMatrix factor = DenseMatrixAccess.access().matrix(w.rows(), w.columns(), rows);
    List<Entries.Chunk> chunks = problem.blocks().get(0).entries().chunks();
    double scale = problem.sign() * 2 * samples.level() / continuation.weight();
    return new PointData(List.of(factor), residual.byConstraint(chunks, scale));
  }

  /**
   * The relative gap that opens when Y = E/λ is divided by 1 + ε, to make it feasible. With δ = ε /
   * (1 + ε) and ⟨Y, X⟩ = ‖X‖_*, the dual objective loses δ‖X‖_* + δ²‖E‖_F² / 2λ.
   */
  private double dualError(double excess) {
    double shrinkage = excess / (1 + excess);
    double nuclearNorm = PanelAlgebra.squaredNorm(factors.active()) / 2;
    double misfit = residual.squaredNorm() / (2 * continuation.weight());
    double unit = gapUnit / (2 * samples.level() * samples.unit());
    return shrinkage * (nuclearNorm + shrinkage * misfit) / (unit + 2 * (nuclearNorm + misfit));
  }

  /** Takes the factor of a point, or else zero, with new spare columns. */
  private void restart(@Nullable PointData start) {
    double[] given = start == null ? new double[0] : start.blocks().get(0).toArray();
    double root = Math.sqrt(samples.unit());
    Arrays.setAll(given, at -> given[at] / root);
    Panel active =
        PanelAlgebra.padded(Panel.of(given, samples.order(), given.length / samples.order()));
    factors = new RidgeFactors(active, PanelAlgebra.zeros(samples.order(), SpareRule.FEWEST));
    drawSpares(0);
    residual = new Residual(samples, active, context);
  }

  /** Makes the spare columns from this one on random in R. A sweep then fills them in L. */
  private void drawSpares(int first) {
    Panel spare = Side.right(samples).of(factors.spare());
    for (int i = 0; i < spare.rows(); i++) {
      for (int c = first; c < spare.columns(); c++) {
        spare.values()[spare.at(i) + c] = context.random().nextDouble() - 0.5;
      }
    }
  }
}
