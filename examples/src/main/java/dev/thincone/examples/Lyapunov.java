package dev.thincone.examples;

import dev.thincone.core.Settings;
import dev.thincone.model.Expression;
import dev.thincone.model.Model;
import dev.thincone.model.ModelSolution;
import dev.thincone.model.Variable;
import java.util.Arrays;

/** Proves dx/dt = Ax stable, by the P of least trace with AᵀP + PA ⪯ −I. That trace is 2. */
public final class Lyapunov {
  private Lyapunov() {}

  /** Prints the trace, and then P. */
  public static void main(String[] arguments) {
    Expression a = Expression.constant(new double[][] {{-1, 2}, {0, -1}});
    var model = new Model();
    Variable p = model.psd(2);
    Expression decay = a.transpose().times(p).plus(p.times(a)).times(-1);
    model.constrain(decay.succeeds(Expression.identity(2)));
    model.minimize(p.trace());

    ModelSolution solution = model.solve(Settings.defaults().withTolerance(1e-7));
    System.out.println(solution.status() + " " + solution.objective());
    System.out.println(Arrays.deepToString(solution.matrix(p)));
  }
}
