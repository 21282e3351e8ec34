package dev.thincone;

import dev.thincone.conic.internal.quadratic.CorrelationSolver;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.CorrelationJudge;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Arrays;
import java.util.Collections;

/**
 * The correlation matrix nearest to a symmetric G, with a weight for each entry:
 *
 * <pre>min { ½‖H∘(X − G)‖² : Xᵢᵢ = 1, X ⪰ 0 }.</pre>
 *
 * <p>Instances are immutable.
 */
public final class NearestCorrelation {
  private final double[][] target;
  private final double[][] weights;

  private NearestCorrelation(double[][] target, double[][] weights) {
    this.target = target;
    this.weights = weights;
  }

  /** The problem with every weight one. */
  public static NearestCorrelation of(double[][] target) {
    double[] ones = new double[target.length];
    Arrays.fill(ones, 1);
    return of(target, Collections.nCopies(ones.length, ones).toArray(double[][]::new));
  }

  /** The problem with symmetric weights. An entry whose weight is zero is free. */
  public static NearestCorrelation of(double[][] target, double[][] weights) {
    Arrays.stream(weights)
        .flatMapToDouble(Arrays::stream)
        .forEach(weight -> Checks.nonNegative("a weight", weight));
    return new NearestCorrelation(
        DenseData.symmetric("the matrix", target, target.length),
        DenseData.symmetric("the weights", weights, target.length));
  }

  /**
   * Solves by an inexact accelerated proximal gradient method, whatever method the settings name.
   */
  public Answer solve(Settings settings) {
    try (var context = new SolveContext(settings)) {
      Blas blas =
          Blas.loading(settings.backend(), settings.threads(), settings.listener()::onNotice);
      CorrelationJudge.Verdict verdict =
          new CorrelationSolver(target, weights, blas, context).solve();
      return new Answer(verdict, context.iterations(), context.steps());
    }
  }

  /** A correlation matrix, however the solve ended, and how near to the best it is proved to be. */
  public static final class Answer {
    private final CorrelationJudge.Verdict verdict;
    private final int iterations;
    private final long newtonSteps;

    private Answer(CorrelationJudge.Verdict verdict, int iterations, long newtonSteps) {
      this.verdict = verdict;
      this.iterations = iterations;
      this.newtonSteps = newtonSteps;
    }

    /** Optimal if the gap is within the tolerance, and else why the solve ended. */
    public Status status() {
      return verdict.status();
    }

    /** A copy of X. */
    public double[][] matrix() {
      return Arrays.stream(verdict.matrix()).map(double[]::clone).toArray(double[][]::new);
    }

    /** The value ½‖H∘(X − G)‖². */
    public double objective() {
      return verdict.objective();
    }

    /** A value that no correlation matrix goes below. */
    public double lowerBound() {
      return verdict.lowerBound();
    }

    /** The distance between those two, relative to their sum; without the diagonal. */
    public double gap() {
      return verdict.gap();
    }

    /** Gradient steps taken. */
    public int iterations() {
      return iterations;
    }

    /** Newton steps taken, in all projections. */
    public long newtonSteps() {
      return newtonSteps;
    }
  }
}
