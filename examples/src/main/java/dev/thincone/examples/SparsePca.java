package dev.thincone.examples;

import dev.thincone.core.Settings;
import dev.thincone.firstorder.ConstraintMap;
import dev.thincone.firstorder.NonlinearProblem;
import dev.thincone.firstorder.NonlinearSolution;
import dev.thincone.firstorder.Proxes;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The leading sparse direction of a covariance Σ: max ⟨Σ, X⟩ − λ‖Y‖₁ over the Fantope, with Y = X.
 */
public final class SparsePca {
  private static final double[] COVARIANCE = {3, 2, 0.1, 2, 3, 0.1, 0.1, 0.1, 1};
  private static final int SIZE = COVARIANCE.length;

  private SparsePca() {}

  /** Prints the value, and Y's diagonal, whose zeros mark the variables that are left out. */
  public static void main(String[] arguments) {
    double[][] copies = new double[SIZE][2 * SIZE];
    for (int i = 0; i < SIZE; i++) {
      copies[i][i] = 1;
      copies[i][SIZE + i] = -1;
    }
    NonlinearSolution solution =
        NonlinearProblem.of(SparsePca::negatedVariance, new double[2 * SIZE])
            .withProx(Proxes.split(SIZE, Proxes.fantope(1), Proxes.l1(0.5)))
            .withConstraints(ConstraintMap.affine(copies, new double[SIZE]), Proxes.zero())
            .solve(Settings.defaults().withTolerance(1e-8));
    double[] x = solution.point();
    System.out.println(solution.outcome() + " " + -solution.objective());
    System.out.println(x[SIZE] + " " + x[SIZE + 4] + " " + x[SIZE + 8]);
  }

  private static double negatedVariance(double[] x, double[] gradient) {
    Arrays.setAll(gradient, i -> i < SIZE ? -COVARIANCE[i] : 0);
    return IntStream.range(0, SIZE).mapToDouble(i -> gradient[i] * x[i]).sum();
  }
}
