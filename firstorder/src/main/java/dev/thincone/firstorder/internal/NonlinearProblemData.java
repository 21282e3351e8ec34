package dev.thincone.firstorder.internal;

import dev.thincone.firstorder.ConstraintMap;
import dev.thincone.firstorder.ConvexSet;
import dev.thincone.firstorder.NonlinearProblem;
import dev.thincone.firstorder.Prox;
import dev.thincone.firstorder.Proxes;
import dev.thincone.firstorder.SmoothFunction;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The data of a {@link NonlinearProblem}, with all its constraints seen as one g and one S.
 *
 * @param curvature a lower bound on f's Hessian, or NaN
 * @param lowerBound a lower bound on the optimum, or NaN
 */
public record NonlinearProblemData(
    SmoothFunction f,
    Prox h,
    List<Constraints> constraints,
    double[] start,
    double curvature,
    double lowerBound) {
  /** One group of constraints g(x) ∈ S. */
  public record Constraints(ConstraintMap g, ConvexSet set) {}

  public int size() {
    return constraints.stream().mapToInt(part -> part.g.size()).sum();
  }

  /** Returns g(x). */
  public double[] values(double[] x) {
    return joined(new double[size()], (part, values) -> part.g.evaluate(x, values));
  }

  /** Returns the point of S nearest to v. */
  public double[] nearest(double[] v) {
    return joined(v, (part, values) -> part.set.project(values));
  }

  /** Adds Σ pᵢ∇gᵢ(x) to {@code out}. */
  public void addGradients(double[] x, double[] p, double[] out) {
    joined(p, (part, values) -> part.g.addGradients(x, values, out));
  }

  /** Whether every constraint reads gᵢ(x) ≤ 0. */
  boolean hasOnlyInequalities() {
    return constraints.stream().allMatch(part -> part.set.equals(Proxes.nonPositive()));
  }

  /** This problem with ½·weight·‖x − centre‖² added to f, and that centre as the start. */
  public NonlinearProblemData around(double[] centre, double weight) {
    SmoothFunction sum =
        (x, gradient) -> f.evaluate(x, gradient) + addProximal(weight, centre, x, gradient);
    return new NonlinearProblemData(sum, h, constraints, centre, curvature + weight, lowerBound);
  }

  /** Adds the gradient of ½·weight·‖x − centre‖², and returns its value. */
  public static double addProximal(double weight, double[] centre, double[] x, double[] gradient) {
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      gradient[i] += weight * (x[i] - centre[i]);
      squares += (x[i] - centre[i]) * (x[i] - centre[i]);
    }
    return weight * squares / 2;
  }

  /**
   * Applies an action to a copy of each constraint group's entries of v, and concatenates the
   * results.
   */
  private double[] joined(double[] v, BiConsumer<Constraints, double[]> action) {
    double[] all = new double[v.length];
    int at = 0;
    for (Constraints part : constraints) {
      double[] own = Arrays.copyOfRange(v, at, at + part.g.size());
      action.accept(part, own);
      System.arraycopy(own, 0, all, at, own.length);
      at += own.length;
    }
    return all;
  }
}
