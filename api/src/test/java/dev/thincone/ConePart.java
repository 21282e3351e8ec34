package dev.thincone;

import dev.thincone.core.Cone;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** One block of a planted problem, within a vector that holds all blocks in full. */
record ConePart(Cone cone, int order, int start) {
  int end() {
    return start + (cone.isMatrix() ? order * order : order);
  }

  /** A complementary pair (x, z) in a second-order cone. */
  static void plantSecondOrder(ConePart part, double[] x, double[] z, SplittableRandom random) {
    int at = part.start();
    for (int j = at + 1; j < part.end(); j++) {
      x[j] = random.nextGaussian();
      z[j] = -x[j];
      x[at] = Math.hypot(x[at], x[j]);
    }
    z[at] = x[at];
    if (random.nextBoolean() || part.order() == 1) {
      boolean primal = random.nextBoolean();
      (primal ? x : z)[at] += 1;
      Arrays.fill(primal ? z : x, at, part.end(), 0);
    }
    rotate(part, x);
    rotate(part, z);
  }

  /** The smallest eigenvalue in a curved cone, and infinity in any other. */
  static double depth(ConePart part, double[] point) {
    double[] v = point.clone();
    rotate(part, v);
    return switch (part.cone) {
      case SEMIDEFINITE ->
          Arrays.stream(new EigenDecomposition(matrix(part, v)).getRealEigenvalues())
              .min()
              .orElseThrow();
      case SECOND_ORDER, ROTATED_SECOND_ORDER ->
          v[part.start] - norm(Arrays.copyOfRange(v, part.start + 1, part.end()));
      default -> Double.POSITIVE_INFINITY;
    };
  }

  static void rotate(ConePart part, double[] v) {
    if (part.cone == Cone.ROTATED_SECOND_ORDER) {
      double first = v[part.start];
      v[part.start] = (first + v[part.start + 1]) / Math.sqrt(2);
      v[part.start + 1] = (first - v[part.start + 1]) / Math.sqrt(2);
    }
  }

  static RealMatrix matrix(ConePart part, double[] v) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(part.order, part.order);
    for (int t = 0; t < part.order * part.order; t++) {
      matrix.setEntry(t / part.order, t % part.order, v[part.start + t]);
    }
    return matrix;
  }

  static double[] scaled(double factor, double[] v) {
    return Arrays.stream(v).map(entry -> factor * entry).toArray();
  }

  static double dot(double[] u, double[] v) {
    return IntStream.range(0, u.length).mapToDouble(j -> u[j] * v[j]).sum();
  }

  static double norm(double[] v) {
    return Math.sqrt(dot(v, v));
  }
}
