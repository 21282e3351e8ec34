package dev.thincone;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.problem.Checks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;

/**
 * Sparse regression in which the best weight λ does not depend on the noise level:
 *
 * <pre>min ‖Ax − b‖ + λ‖x‖₁.</pre>
 *
 * <p>Block 0 holds the positive parts of x and then the negative ones; block 1 holds ‖b − Ax‖ and b
 * − Ax.
 */
public final class SquareRootLasso extends Application<SquareRootLasso.Answer> {
  private final double weight;

  private SquareRootLasso(Problem problem, double weight) {
    super(problem);
    this.weight = weight;
  }

  /** The problem for samples in the rows of A. No intercept is added, and no column is scaled. */
  public static SquareRootLasso of(double[][] a, double[] b, double weight) {
    double[][] samples = DenseData.matrix("the samples", a);
    double[] responses = DenseData.vector("the responses", b, a.length);
    Checks.nonNegative("the weight", weight);
    int n = samples[0].length;
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int parts = builder.addBlock(Cone.NONNEGATIVE, 2 * n);
    int residual = builder.addBlock(Cone.SECOND_ORDER, 1 + samples.length);
    builder.addObjectiveCoefficient(residual, 0, 1);
    IntStream.range(0, 2 * n).forEach(j -> builder.addObjectiveCoefficient(parts, j, weight));
    for (int i = 0; i < samples.length; i++) {
      int row = builder.addRow(Relation.EQUAL, responses[i]);
      builder.addCoefficient(row, residual, 1 + i, 1);
      for (int j = 0; j < n; j++) {
        builder
            .addCoefficient(row, parts, j, samples[i][j])
            .addCoefficient(row, parts, n + j, -samples[i][j]);
      }
    }
    return new SquareRootLasso(builder.build(), weight);
  }

  /** The fitted model. */
  public final class Answer implements Result {
    private final Solution solution;

    private Answer(Solution solution) {
      this.solution = solution;
    }

    @Override
    public Solution solution() {
      return solution;
    }

    /** The coefficients x. Its zeros are exact only within the tolerance. */
    public double[] coefficients() {
      double[] parts = solution.point().blocks().get(0).toArray();
      int n = parts.length / 2;
      return IntStream.range(0, n).mapToDouble(j -> parts[j] - parts[n + j]).toArray();
    }

    @Override
    public void write(Path file) throws IOException {
      double[] x = coefficients();
      SquareRootLasso.this.write(
          file,
          solution,
          () ->
              BlockArchive.of(problem(), solution.point())
                  .reals("coefficients", j -> x[j], x.length)
                  .reals("regularization", j -> weight));
    }
  }

  @Override
  public Answer interpret(Solution solution, Settings settings) {
    return new Answer(solution);
  }
}
