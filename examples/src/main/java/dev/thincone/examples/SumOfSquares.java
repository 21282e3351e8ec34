package dev.thincone.examples;

import dev.thincone.core.Settings;
import dev.thincone.model.Expression;
import dev.thincone.model.Model;
import dev.thincone.model.ModelSolution;
import dev.thincone.model.Variable;

/** The minimum of t⁴ − 3t² + 1, which is −5/4, as the most that leaves a sum of squares. */
public final class SumOfSquares {
  private SumOfSquares() {}

  /** Prints the bound. */
  public static void main(String[] arguments) {
    double[] coefficients = {1, 0, -3, 0, 1};
    var model = new Model();
    Variable bound = model.scalar();
    // The polynomial less the bound is vᵀGv, for v = (1, t, t²).
    Variable gram = model.psd(3);
    for (int degree = 0; degree < coefficients.length; degree++) {
      Expression sum = degree == 0 ? bound : Expression.constant(0);
      for (int i = Math.max(0, degree - 2); i <= Math.min(2, degree); i++) {
        sum = sum.plus(gram.get(i, degree - i));
      }
      model.constrain(sum.equalTo(coefficients[degree]));
    }
    model.maximize(bound);

    ModelSolution solution = model.solve(Settings.defaults().withTolerance(1e-7));
    System.out.println(solution.status() + " " + solution.objective());
  }
}
