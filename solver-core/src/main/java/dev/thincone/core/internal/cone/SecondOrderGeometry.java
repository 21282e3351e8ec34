package dev.thincone.core.internal.cone;

import dev.thincone.core.internal.matrix.Norms;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The cone x₀ ≥ ‖(x₁, …)‖, or if rotated 2x₀x₁ ≥ ‖(x₂, …)‖². Each is its own dual. The entries on
 * the left are its head, and the others its tail.
 */
public record SecondOrderGeometry(boolean rotated) implements VectorGeometry {

  private static final double ROOT_TWO = Math.sqrt(2);

  /** The number of entries in the head. */
  public int headLength() {
    return rotated ? 2 : 1;
  }

  /** Raises the head as far as it must be. */
  @Override
  public void clip(double[] x) {
    double shortfall = shortfall(x);
    for (int i = 0; i < headLength(); i++) {
      x[i] += rotated ? shortfall / ROOT_TWO : shortfall;
    }
  }

  @Override
  public void clipToRecession(double[] x) {
    clip(x);
  }

  @Override
  public Slack measure(double[] x, double[] z) {
    double violation = shortfall(z);
    return new Slack(0, violation, violation * alongAxis(x));
  }

  @Override
  public double[] leastProducts(double[] z, double error) {
    double[] worst = moved(z, i -> -error);
    double margin = 1 + (z.length + 4) * Math.ulp(1.0);
    return new double[] {height(worst) > margin * radius(worst) ? 0 : Double.NEGATIVE_INFINITY};
  }

  /** Whether z lies in the cone once each entry has moved inwards by its allowance. */
  public boolean admits(double[] z, IntToDoubleFunction allowance) {
    double[] best = moved(z, allowance);
    return Math.min(best[0], best[headLength() - 1]) >= 0 && height(best) >= radius(best);
  }

  /** The head raised, and the sizes of the tail lowered, by these amounts. */
  private double[] moved(double[] z, IntToDoubleFunction inwards) {
    double[] moved = new double[z.length];
    for (int i = 0; i < z.length; i++) {
      double by = inwards.applyAsDouble(i);
      moved[i] = i < headLength() ? z[i] + by : Math.max(0, Math.abs(z[i]) - by);
    }
    return moved;
  }

  /** The largest norm that the head allows the tail. */
  private double height(double[] x) {
    double first = Math.max(0, x[0]);
    return rotated ? Math.sqrt(2 * first) * Math.sqrt(Math.max(0, x[1])) : first;
  }

  private double radius(double[] x) {
    return Norms.of(Arrays.copyOfRange(x, headLength(), x.length));
  }

  private double alongAxis(double[] x) {
    return rotated ? (x[0] + x[1]) / ROOT_TWO : x[0];
  }

  /** How far x must move along the axis to reach the cone. */
  private double shortfall(double[] x) {
    if (!rotated) {
      return Math.max(0, radius(x) - x[0]);
    }
    double along = alongAxis(x);
    double radius = radius(x);
    double across = Math.hypot(radius, (x[0] - x[1]) / ROOT_TWO);
    double sum = across + along;
    // The first form equals across − along, without the cancellation when x₀ dwarfs x₁.
    return Math.max(
        0, along > 0 ? radius / sum * radius - 2 * (x[0] / sum) * x[1] : across - along);
  }
}
