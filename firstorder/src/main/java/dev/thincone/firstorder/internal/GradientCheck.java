package dev.thincone.firstorder.internal;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.firstorder.SmoothFunction;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Compares gradients with central differences. */
public final class GradientCheck {
  private static final int DIRECTIONS = 5;

  /** The step, relative to x, at which truncation and rounding errors are about equal. */
  private static final double STEP = 1e-5;

  private GradientCheck() {}

  /**
   * The largest error in a directional derivative of f or of a random combination of the gᵢ,
   * relative to the typical size of such a derivative.
   */
  public static double error(NonlinearProblemData problem, SplittableRandom random) {
    double worst = 0;
    for (int k = 0; k < DIRECTIONS; k++) {
      double[] p = gaussian(problem.size(), random);
      SmoothFunction combined =
          (x, gradient) -> {
            Arrays.fill(gradient, 0);
            problem.addGradients(x, p, gradient);
            return Vectors.dot(p, problem.values(x));
          };
      double[] direction = gaussian(problem.start().length, random);
      worst =
          Math.max(
              worst,
              Math.max(
                  error(problem.f(), problem.start(), direction),
                  error(combined, problem.start(), direction)));
    }
    return worst;
  }

  /**
   * The relative error of f's derivative along a direction. It is taken slightly off the start,
   * where a wrong gradient is often zero too.
   */
  private static double error(SmoothFunction f, double[] start, double[] direction) {
    double unit = (1 + Norms.of(start)) / Norms.of(direction);
    double[] x = Vectors.sum(1, start, Math.sqrt(STEP) * unit, direction);
    double[] gradient = new double[x.length];
    double ahead = f.evaluate(Vectors.sum(1, x, STEP * unit, direction), gradient);
    double behind = f.evaluate(Vectors.sum(1, x, -STEP * unit, direction), gradient);
    f.evaluate(x, gradient);
    double slope = (ahead - behind) / (2 * STEP * unit);
    double miss = Math.abs(slope - Vectors.dot(gradient, direction));
    return miss == 0 ? 0 : miss / Math.max(Math.abs(slope), Norms.of(gradient));
  }

  private static double[] gaussian(int length, SplittableRandom random) {
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }
}
