package dev.thincone.examples;

import dev.thincone.core.Settings;
import dev.thincone.model.Constraint;
import dev.thincone.model.Expression;
import dev.thincone.model.Model;
import dev.thincone.model.ModelSolution;
import dev.thincone.model.ModelSolver;
import dev.thincone.model.Variable;

/** The best expected return of cash and two independent assets, at three limits on the risk. */
public final class Portfolio {
  private Portfolio() {}

  /** Prints each return, and the price of risk. */
  public static void main(String[] arguments) {
    double[] returns = {0, 0.06, 0.04};
    Expression deviations = Expression.constant(new double[][] {{0, 0.2, 0}, {0, 0, 0.1}});
    var model = new Model();
    Variable weights = model.nonnegative(3);
    model.constrain(weights.sum().equalTo(1));
    Expression risk = deviations.times(weights);
    Constraint limit = model.constrain(risk.normAtMost(0));
    model.maximize(weights.dot(returns));

    ModelSolver solver = model.solver(Settings.defaults().withTolerance(1e-7));
    for (double allowed : new double[] {0.02, 0.05, 0.1}) {
      model.replace(limit, risk.normAtMost(allowed));
      ModelSolution solution = solver.solve();
      System.out.println(
          solution.status() + " " + solution.objective() + " " + solution.dual(limit)[0]);
    }
  }
}
