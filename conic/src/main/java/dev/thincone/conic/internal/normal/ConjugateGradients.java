package dev.thincone.conic.internal.normal;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.function.UnaryOperator;

/** Preconditioned conjugate gradients on a positive semidefinite operator. */
public final class ConjugateGradients {
  private ConjugateGradients() {}

  /** The solution from zero, to a residual of this norm or for this many steps. */
  public static double[] solve(
      UnaryOperator<double[]> operator,
      NormalEquations preconditioner,
      double[] b,
      double accuracy,
      int maxSteps,
      SolveContext context) {
    double[] x = new double[b.length];
    double[] residual = b.clone();
    double[] direction = new double[b.length];
    double[] smoothed = new double[b.length];
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < maxSteps && !context.mustStop(); step++) {
      System.arraycopy(residual, 0, smoothed, 0, b.length);
      preconditioner.solve(smoothed);
      double product = Vectors.dot(residual, smoothed);
      Vectors.combine(1, smoothed, product / previous, direction, direction);
      double[] image = operator.apply(direction);
      double length = product / Vectors.dot(direction, image);
      if (!(length > 0 && Double.isFinite(length))) {
        break;
      }
      Vectors.add(length, direction, x);
      Vectors.add(-length, image, residual);
      if (Norms.of(residual) <= accuracy) {
        break;
      }
      previous = product;
    }
    return x;
  }
}
