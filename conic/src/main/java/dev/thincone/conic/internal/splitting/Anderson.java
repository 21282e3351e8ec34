package dev.thincone.conic.internal.splitting;

import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.Arrays;

/**
 * Anderson acceleration, of type II, of a fixed-point iteration v ← v + g(v). The next point
 * combines the images of the last few, with the weights that would make g least if it were affine.
 * A point at which ‖g‖ has grown is discarded for the plain step from the one before.
 */
final class Anderson {
  /**
   * The ridge on each weight, relative to the squared changes of g and of the image. The second
   * bounds the weights while v drifts at a constant g, as on an infeasible problem.
   */
  private static final double REGULARISATION = 1e-8;

  /** The changes of g between successive points, in a ring. */
  private final double[][] residualChanges;

  /** The changes of the image v + g(v), in the same order. */
  private final double[][] imageChanges;

  /** The inner products of the changes of g. */
  private final double[][] products;

  /** The inner products of the changes of g with the last g. */
  private final double[] right;

  /** The squared norms of the changes of the image. */
  private final double[] moves;

  private final double[] residual;
  private final double[] image;

  /** The changes since the last restart; −1 if there is no point yet. */
  private int changes = -1;

  private double norm;

  /** For vectors of this length, with a memory of this many steps. */
  Anderson(int length, int depth) {
    residualChanges = new double[depth][length];
    imageChanges = new double[depth][length];
    products = new double[depth][depth];
    right = new double[depth];
    moves = new double[depth];
    residual = new double[length];
    image = new double[length];
  }

  /** Forgets all points, as it must when the map changes. */
  void restart() {
    changes = -1;
  }

  /** Replaces v, whose residual is g, by the next point. */
  void advance(double[] v, double[] g) {
    double nextNorm = Norms.of(g);
    if (changes > 0 && !(nextNorm <= norm)) {
      System.arraycopy(image, 0, v, 0, v.length);
      restart();
      return;
    }
    Vectors.add(1, g, v);
    if (changes >= 0) {
      remember(v, g);
    }
    changes++;
    norm = nextNorm;
    System.arraycopy(v, 0, image, 0, v.length);
    System.arraycopy(g, 0, residual, 0, v.length);
    double[] weights = weights(Math.min(changes, right.length));
    for (int k = 0; k < weights.length; k++) {
      Vectors.add(-weights[k], imageChanges[k], v);
    }
  }

  private void remember(double[] nextImage, double[] g) {
    int slot = changes % right.length;
    Vectors.combine(1, g, -1, residual, residualChanges[slot]);
    Vectors.combine(1, nextImage, -1, image, imageChanges[slot]);
    moves[slot] = Norms.squared(imageChanges[slot]);
    for (int k = 0; k < Math.min(changes + 1, right.length); k++) {
      products[slot][k] = Vectors.dot(residualChanges[slot], residualChanges[k]);
      products[k][slot] = products[slot][k];
      right[k] += products[slot][k];
    }
    right[slot] = Vectors.dot(residualChanges[slot], g);
  }

  /** Solves the regularised normal equations by elimination; no weights if they are singular. */
  private double[] weights(int count) {
    double[][] rows = new double[count][];
    double[] weights = Arrays.copyOf(right, count);
    for (int i = 0; i < count; i++) {
      rows[i] = products[i].clone();
      rows[i][i] += REGULARISATION * (products[i][i] + moves[i]);
      for (int k = 0; k < i; k++) {
        double multiple = rows[i][k] / rows[k][k];
        VectorKernels.scalar().axpy(-multiple, rows[k], k, rows[i], k, count - k);
        weights[i] -= multiple * weights[k];
      }
      if (!(rows[i][i] > 0)) {
        return new double[0];
      }
    }
    for (int i = count - 1; i >= 0; i--) {
      for (int k = i + 1; k < count; k++) {
        weights[i] -= rows[i][k] * weights[k];
      }
      weights[i] /= rows[i][i];
    }
    return weights;
  }
}
