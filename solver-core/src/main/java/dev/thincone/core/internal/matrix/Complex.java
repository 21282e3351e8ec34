package dev.thincone.core.internal.matrix;

import dev.thincone.core.internal.kernel.VectorKernels;

/**
 * Complex vectors, stored as real ones with each real part followed by its imaginary part.
 *
 * <p>On these, a Hermitian matrix acts as a real symmetric one that commutes with multiplication by
 * i, and xᴴHx is its quadratic form. So an n × r complex factor is a 2n × r real one, in the same
 * memory and at the same rank, and every real kernel serves. Only where vectors must be independent
 * does it matter that x and ix are the same direction.
 */
public final class Complex {
  private Complex() {}

  /** Multiplies every column of a row-major matrix by i·sign, in place. */
  public static void turn(double[] matrix, int columns, double sign) {
    for (int row = 0; row < matrix.length; row += 2 * columns) {
      for (int re = row; re < row + columns; re++) {
        double real = matrix[re];
        matrix[re] = -sign * matrix[re + columns];
        matrix[re + columns] = sign * real;
      }
    }
  }

  /** A copy of a row-major matrix with every column multiplied by i. */
  public static double[] timesI(double[] matrix, int columns) {
    double[] turned = matrix.clone();
    turn(turned, columns, 1);
    return turned;
  }

  /** Adds (vᴴx)·scale·v to {@code out}, which may be x. */
  public static void addProjection(double scale, double[] v, double[] x, double[] out) {
    double[] dot = dot(v, x);
    double re = scale * dot[0];
    double im = scale * dot[1];
    for (int k = 0; k < v.length; k += 2) {
      out[k] += re * v[k] - im * v[k + 1];
      out[k + 1] += re * v[k + 1] + im * v[k];
    }
  }

  /** The real and imaginary parts of vᴴx. */
  public static double[] dot(double[] v, double[] x) {
    double re = 0;
    double im = 0;
    for (int k = 0; k < v.length; k += 2) {
      re += v[k] * x[k] + v[k + 1] * x[k + 1];
      im += v[k] * x[k + 1] - v[k + 1] * x[k];
    }
    return new double[] {re, im};
  }

  /** Multiplies x by the number of modulus one that makes vᴴx real and positive, if it is not 0. */
  public static void align(double[] v, double[] x) {
    double[] dot = dot(v, x);
    double modulus = Math.hypot(dot[0], dot[1]);
    if (modulus > 0) {
      VectorKernels.scalar()
          .combine(dot[0] / modulus, x, 0, -dot[1] / modulus, timesI(x, 1), 0, x, 0, x.length);
    }
  }
}
