package dev.thincone.firstorder.internal.lagrangian;

import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.firstorder.internal.Oracle;
import dev.thincone.firstorder.internal.Tracker;
import java.util.Objects;
import java.util.Optional;

/** The proximal augmented Lagrangian method, of which each paper is a {@link Preset}. */
final class LagrangianLoop {
  /** A penalty or a step that has moved by this factor shows a problem without a solution. */
  static final double RANGE = 1e15;

  private final Preset preset;
  private final Oracle oracle;
  private double[] x;
  private double[] p;
  private double penalty;

  LagrangianLoop(Preset preset, Oracle oracle, double[] multipliers) {
    this.preset = preset;
    this.oracle = oracle;
    x = oracle.start();
    p = multipliers;
    penalty = preset.firstPenalty();
  }

  /** The last subproblem's penalty. */
  double penalty() {
    return penalty;
  }

  Tracker run() {
    var tracker = new Tracker(oracle);
    try {
      int number = 0;
      while (!tracker.isSolved()
          && penalty < RANGE * preset.firstPenalty()
          && iterate(number, tracker)) {
        number++;
      }
    } catch (ArithmeticException overflow) {
      return tracker;
    }
    return tracker;
  }

  private boolean iterate(int number, Tracker tracker) {
    double[] q = Vectors.scaled(1 - preset.theta(), p);
    while (tracker.mayGoOn()) {
      var psi = new ProximalLagrangian(oracle, q, penalty, x, preset.proximal().weight(penalty));
      long before = oracle.context().steps();
      Optional<InnerRule.Answer> answer = preset.inner().solve(psi, number);
      if (answer.isPresent()) {
        preset.proximal().accepted(oracle.context().steps() - before);
        return update(number, psi, answer.get(), tracker);
      }
      if (!preset.proximal().rejected()) {
        break;
      }
    }
    return false;
  }

  private boolean update(
      int number, ProximalLagrangian psi, InnerRule.Answer answer, Tracker tracker) {
    double[] reported =
        Objects.requireNonNullElseGet(answer.multipliers(), () -> psi.multipliers(answer.x()));
    double stationarity =
        Vectors.distance(
            answer.residual(), Vectors.sum(psi.weight(), answer.x(), -psi.weight(), x));
    x = answer.x();
    p = Vectors.sum(1 - preset.chi(), psi.q(), preset.chi(), reported);
    if (!tracker.goesOnAfter(x, reported)) {
      return false;
    }
    penalty =
        p.length == 0
            ? penalty
            : preset.penalty().after(new PenaltyRule.Iteration(number, psi, x, p, stationarity));
    return true;
  }
}
