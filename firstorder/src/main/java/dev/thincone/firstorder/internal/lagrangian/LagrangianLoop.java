package dev.thincone.firstorder.internal.lagrangian;

import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.firstorder.internal.Oracle;
import dev.thincone.firstorder.internal.StationaryIteration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The proximal augmented Lagrangian method, of which each paper is a {@link Preset}. */
final class LagrangianLoop extends StationaryIteration {
  /**
   * The solve has stalled once the penalty or the proximal step has changed by this factor, as on a
   * problem without a solution.
   */
  static final double RANGE = 1e15;

  private final Preset preset;
  private final Oracle oracle;
  private double[] x;
  private double[] p;
  private double penalty;
  private int number;

  /** What the penalty rule needs of the last subproblem; null before the first. */
  private PenaltyRule.@Nullable Iteration last;

  LagrangianLoop(Preset preset, Oracle oracle, double[] multipliers) {
    super(oracle);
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

  @Override
  protected Optional<Pair> advance() {
    if (last != null && p.length > 0) {
      penalty = preset.penalty().after(last);
    }
    if (!(penalty < RANGE * preset.firstPenalty())) {
      return Optional.empty();
    }
    double[] q = Vectors.scaled(1 - preset.theta(), p);
    while (oracle.limit().isEmpty()) {
      var psi = new ProximalLagrangian(oracle, q, penalty, x, preset.proximal().weight(penalty));
      long before = oracle.context().steps();
      Optional<InnerRule.Answer> answer = preset.inner().solve(psi, number);
      if (answer.isPresent()) {
        preset.proximal().accepted(oracle.context().steps() - before);
        return Optional.of(update(psi, answer.get()));
      }
      if (!preset.proximal().rejected()) {
        break;
      }
    }
    return Optional.empty();
  }

  private Pair update(ProximalLagrangian psi, InnerRule.Answer answer) {
    double[] reported =
        Objects.requireNonNullElseGet(answer.multipliers(), () -> psi.multipliers(answer.x()));
    double stationarity =
        Vectors.distance(
            answer.residual(), Vectors.sum(psi.weight(), answer.x(), -psi.weight(), x));
    x = answer.x();
    p = Vectors.sum(1 - preset.chi(), psi.q(), preset.chi(), reported);
    last = new PenaltyRule.Iteration(number++, psi, x, p, stationarity);
    return new Pair(x, reported);
  }
}
