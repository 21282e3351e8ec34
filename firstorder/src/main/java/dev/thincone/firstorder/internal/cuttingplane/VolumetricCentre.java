package dev.thincone.firstorder.internal.cuttingplane;

import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Vaidya's cutting planes: a polytope aᵢᵀy ≥ bᵢ, and the y that minimises ½ log det Σ aᵢaᵢᵀ / sᵢ²,
 * where the sᵢ are the slacks. A face's leverage tells how much it matters there.
 */
final class VolumetricCentre implements DualCuttingPlanes.Localiser {
  /** A new cut is placed 1/√TAU from the centre, in the barrier's local norm. */
  private static final double TAU = 2;

  /** A cut whose leverage score is below this is dropped from the polytope. */
  private static final double LEAST_LEVERAGE = 0.005;

  /** Recentring ends when the Newton decrement is below this. */
  private static final double DECREMENT = 1e-3;

  private static final int MAX_STEPS = 50;

  private final List<Face> faces = new ArrayList<>();
  private final double[] y;

  /**
   * One inequality aᵀy ≥ b of the polytope. It stores its slack in place of b, from which the slack
   * would be lost to rounding. The faces of the first box are never dropped.
   */
  private static final class Face {
    final double[] normal;
    double slack;
    double leverage;

    Face(double[] normal, double slack) {
      this.normal = normal;
      this.slack = slack;
    }
  }

  /** Starts from the box [0, side]ᵐ. */
  VolumetricCentre(int m, double side) {
    y = new double[m];
    Arrays.fill(y, side / 2);
    for (int k = 0; k < 2 * m; k++) {
      double[] normal = new double[m];
      normal[k / 2] = k % 2 == 0 ? 1 : -1;
      faces.add(new Face(normal, side / 2));
    }
  }

  @Override
  public double[] centre() {
    return Arrays.stream(y).map(entry -> Math.max(entry, 0)).toArray();
  }

  @Override
  public boolean keep(double[] slope) {
    faces.add(
        new Face(slope, Math.sqrt(Vectors.dot(slope, times(inverse(face -> 1), slope)) / TAU)));
    boolean centred = recentre();
    if (faces
        .subList(2 * y.length, faces.size())
        .removeIf(face -> face.leverage < LEAST_LEVERAGE)) {
      centred = recentre();
    }
    return centred;
  }

  private boolean recentre() {
    for (int step = 0; step < MAX_STEPS; step++) {
      DMatrixRMaj inverse = inverse(face -> 1);
      double[] descent = new double[y.length];
      for (Face face : faces) {
        face.leverage =
            Vectors.dot(face.normal, times(inverse, face.normal)) / (face.slack * face.slack);
        Vectors.add(face.leverage / face.slack, face.normal, descent);
      }
      // The Hessian lies between Q and 3Q, so half of Q's step cannot overshoot by much.
      double[] move = Vectors.scaled(0.5, times(inverse(face -> face.leverage), descent));
      double decrement = Math.sqrt(Vectors.dot(move, descent));
      if (!(decrement > DECREMENT)) {
        return decrement >= 0;
      }
      double nearest =
          faces.stream()
              .mapToDouble(face -> -Vectors.dot(face.normal, move) / face.slack)
              .max()
              .orElseThrow();
      double length = 1 / Math.max(1, 2 * nearest);
      Vectors.add(length, move, y);
      faces.forEach(face -> face.slack += length * Vectors.dot(face.normal, move));
    }
    return true;
  }

  /** The inverse of Σ weightᵢ·aᵢaᵢᵀ / sᵢ²; NaN if there is none. */
  private DMatrixRMaj inverse(ToDoubleFunction<Face> weight) {
    int m = y.length;
    var matrix = new DMatrixRMaj(m, m);
    for (Face face : faces) {
      for (int at = 0; at < m * m; at++) {
        matrix.data[at] +=
            weight.applyAsDouble(face)
                * face.normal[at / m]
                * face.normal[at % m]
                / (face.slack * face.slack);
      }
    }
    if (!CommonOps_DDRM.invert(matrix)) {
      matrix.fill(Double.NaN);
    }
    return matrix;
  }

  private static double[] times(DMatrixRMaj matrix, double[] v) {
    double[] out = new double[v.length];
    Arrays.setAll(out, i -> VectorKernels.scalar().dot(matrix.data, i * v.length, v, 0, v.length));
    return out;
  }
}
