package dev.thincone.firstorder.internal.accelerated;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.firstorder.Prox;
import dev.thincone.firstorder.internal.Oracle;
import dev.thincone.firstorder.internal.StationaryIteration;
import java.util.Optional;

/**
 * The adaptive accelerated method AA-R2. After each FISTA step it recombines the aggregate minorant
 * Γ and the step's minorant γ, with the largest total weight that the convergence proof allows. It
 * restarts when the value rises, but the k-th restart must wait for a number of steps that doubles
 * with k.
 */
public final class AdaptiveAcceleration extends StationaryIteration {
  /**
   * The most steps between two measurements of the residuals; a small gradient mapping triggers one
   * at once.
   */
  private static final int PERIOD = 50;

  private final Oracle oracle;
  private final Prox h;
  private double lipschitz;
  private double[] origin;
  private double[] y;
  private double value = Double.POSITIVE_INFINITY;

  /** The weight A of the aggregate minorant Γ. */
  private double weight;

  /** The slope V of the aggregate minorant. */
  private double[] slope;

  /** The aggregate minorant's value at the origin, minus the objective at y. */
  private double level;

  private int restarts;
  private int sinceRestart;
  private long steps;
  private double mappingNorm;

  public AdaptiveAcceleration(Oracle oracle) {
    super(oracle);
    this.oracle = oracle;
    h = oracle.problem().h();
    lipschitz = oracle.lipschitz();
    origin = oracle.start();
    y = origin;
    slope = new double[y.length];
  }

  @Override
  protected Optional<Pair> advance() {
    do {
      mappingNorm = descend();
      steps++;
    } while (mappingNorm > oracle.stationary()
        && steps % PERIOD != 0
        && !oracle.context().mustStop());
    return Optional.of(new Pair(y, new double[0]));
  }

  @Override
  public boolean hasStalled() {
    return Double.isNaN(mappingNorm) || super.hasStalled();
  }

  /**
   * Takes one accelerated step. Returns the norm of the gradient mapping, or NaN if backtracking
   * fails.
   */
  private double descend() {
    double[] gradient = new double[y.length];
    double[] ahead = new double[y.length];
    for (; Double.isFinite(lipschitz); lipschitz *= 2) {
      oracle.context().countStep();
      double a = (1 + Math.sqrt(1 + 4 * weight * lipschitz)) / (2 * lipschitz);
      double[] from =
          Vectors.sum(
              weight / (weight + a), y, a / (weight + a), Vectors.sum(1, origin, -weight, slope));
      double base = oracle.objective(from, gradient);
      double[] next = Vectors.sum(1, from, -1 / lipschitz, gradient);
      h.apply(next, 1 / lipschitz);
      double smooth = oracle.objective(next, ahead);
      if (Descent.holds(from, base, gradient, next, smooth, ahead, lipschitz / 2)) {
        double[] mapping = Vectors.sum(lipschitz, from, -lipschitz, next);
        // The linearisation of f at from, evaluated at next, minus f(next).
        double below =
            Math.min(0, base + Vectors.dot(gradient, Vectors.sum(1, next, -1, from)) - smooth);
        accept(
            next,
            smooth + h.value(next),
            a,
            mapping,
            below + Vectors.dot(Vectors.sum(1, origin, -1, next), mapping));
        return Norms.of(mapping);
      }
    }
    return Double.NaN;
  }

  private void accept(
      double[] next, double nextValue, double a, double[] mapping, double newLevel) {
    double fall = weight == 0 ? 0 : value - nextValue;
    y = next;
    value = nextValue;
    sinceRestart++;
    if (fall < 0 && restarts <= Math.ceil(Math.log(sinceRestart) / Math.log(2))) {
      restarts++;
      sinceRestart = 0;
      origin = y;
      weight = 0;
      return;
    }
    level += fall;
    double share = a / (weight + a);
    double total = weight + a;
    for (double t : weight == 0 ? new double[] {1} : candidates(mapping, newLevel)) {
      double allowed =
          2
              * ((1 - t) * level + t * newLevel)
              / Norms.squared(Vectors.sum(1 - t, slope, t, mapping));
      if (t >= 0 && t <= 1 && allowed > total && Double.isFinite(allowed)) {
        share = t;
        total = allowed;
      }
    }
    weight = total;
    level = (1 - share) * level + share * newLevel;
    slope = Vectors.sum(1 - share, slope, share, mapping);
  }

  /**
   * The candidates for the new minorant's share t: 0, 1, and the stationary points of the allowed
   * weight, which has the form (α + βt) / (p + 2qt + rt²).
   */
  private double[] candidates(double[] mapping, double newLevel) {
    double[] change = Vectors.sum(1, mapping, -1, slope);
    double beta = newLevel - level;
    double r = Norms.squared(change);
    double constant = 2 * level * Vectors.dot(slope, change) - beta * Norms.squared(slope);
    double root = Math.sqrt(level * level * r * r - beta * r * constant);
    return new double[] {0, 1, (-level * r + root) / (beta * r), (-level * r - root) / (beta * r)};
  }
}
