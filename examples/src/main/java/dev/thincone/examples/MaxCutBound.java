package dev.thincone.examples;

import dev.thincone.core.Settings;
import dev.thincone.model.Expression;
import dev.thincone.model.Model;
import dev.thincone.model.ModelSolution;
import dev.thincone.model.Variable;

/** The semidefinite bound on the maximum cut of a pentagon, which is (25 + 5√5) / 8. */
public final class MaxCutBound {
  private MaxCutBound() {}

  /** Prints the bound. */
  public static void main(String[] arguments) {
    var model = new Model();
    Variable x = model.psd(5);
    model.constrain(x.diagonal().equalTo(1));
    Expression cut = Expression.constant(0);
    for (int v = 0; v < 5; v++) {
      cut = cut.plus(x.get(v, (v + 1) % 5).times(-0.5).plus(0.5));
    }
    model.maximize(cut);

    ModelSolution solution = model.solve(Settings.defaults().withTolerance(1e-7));
    System.out.println(solution.status() + " " + solution.objective());
  }
}
