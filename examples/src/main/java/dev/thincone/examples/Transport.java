package dev.thincone.examples;

import dev.thincone.core.Method;
import dev.thincone.core.Settings;
import dev.thincone.model.Expression;
import dev.thincone.model.Model;
import dev.thincone.model.ModelSolution;
import dev.thincone.model.Variable;

/**
 * Quadratically regularised transport, min ⟨C, X⟩ + (λ/2)‖X‖², by the ripALM behind {@code SSN}.
 */
public final class Transport {
  private Transport() {}

  /** Prints the cost of a plan between two points and themselves, with λ = 4. */
  public static void main(String[] arguments) {
    double[][] costs = {{0, 1}, {1, 0}};
    var model = new Model();
    Variable plan = model.matrix(2, 2);
    Expression ones = Expression.constant(new double[] {1, 1});
    model.constrain(plan.atLeast(0));
    model.constrain(plan.times(ones).equalTo(0.5));
    model.constrain(plan.transpose().times(ones).equalTo(0.5));
    model.minimize(plan.squaredNorm().times(2).plus(plan.dot(costs)));

    ModelSolution solution =
        model.solve(Settings.defaults().withMethod(Method.SSN).withTolerance(1e-7));
    System.out.println(solution.status() + " " + solution.objective());
  }
}
