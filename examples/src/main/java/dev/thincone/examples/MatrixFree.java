package dev.thincone.examples;

import dev.thincone.Thincone;
import dev.thincone.core.BlockOperator;
import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import java.util.Arrays;

/**
 * The smallest eigenvalue of the second-difference matrix, 2 − 2cos(π / (n + 1)), as min ⟨C, X⟩
 * with tr X = 1. No matrix is ever stored.
 */
public final class MatrixFree implements BlockOperator {
  private static final int ORDER = 20;

  private MatrixFree() {}

  /** Prints the eigenvalue. */
  public static void main(String[] arguments) {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.addRow(Relation.EQUAL, 1);
    builder.addBlock(Cone.SEMIDEFINITE, ORDER, new MatrixFree());

    Solution solution = Thincone.solve(builder.build(), Settings.defaults().withTolerance(1e-7));
    System.out.println(solution.status() + " " + solution.measures().primalObjective());
  }

  @Override
  public void applyObjective(double[] x, double[] out) {
    Arrays.setAll(out, i -> 2 * x[i] - (i > 0 ? x[i - 1] : 0) - (i + 1 < ORDER ? x[i + 1] : 0));
  }

  @Override
  public void applyAdjoint(double[] y, double[] x, double[] out) {
    Arrays.setAll(out, i -> y[0] * x[i]);
  }

  @Override
  public void evaluateRows(double[] x, double[] out) {
    out[0] = Arrays.stream(x).map(entry -> entry * entry).sum();
  }
}
