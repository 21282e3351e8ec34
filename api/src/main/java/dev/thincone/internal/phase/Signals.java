package dev.thincone.internal.phase;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import dev.thincone.core.internal.matrix.Complex;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.internal.npz.NpzWriter;
import dev.thincone.datasets.internal.phase.GrayImage;
import dev.thincone.datasets.internal.phase.Intensities;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A recovered signal: how it is taken from a factor, compared with the truth, and written. */
public final class Signals {
  /** Power iterations for the leading eigenvector; one is enough when X is nearly of rank one. */
  private static final int MAX_POWER_STEPS = 200;

  private static final double POWER_PRECISION = 1e-12;

  private Signals() {}

  /** The columns of a factor; one of zeros if it has none. */
  public static List<double[]> columns(DenseMatrix factor) {
    if (factor.columns() == 0) {
      return List.of(new double[factor.rows()]);
    }
    return IntStream.range(0, factor.columns())
        .mapToObj(
            c -> IntStream.range(0, factor.rows()).mapToDouble(row -> factor.get(row, c)).toArray())
        .toList();
  }

  /**
   * The leading eigenvector of UUᴴ, times the root of its eigenvalue, by power iteration. Its
   * overall phase makes its sum real and positive.
   */
  public static double[] leadingVector(List<double[]> columns) {
    double[] x = columns.stream().max(Comparator.comparingDouble(Norms::of)).orElseThrow().clone();
    double change = columns.size() > 1 ? 1 : 0;
    for (int step = 0;
        step < MAX_POWER_STEPS && change > POWER_PRECISION && Norms.of(x) > 0;
        step++) {
      double[] next = new double[x.length];
      double length = Norms.of(x);
      for (double[] column : columns) {
        Complex.addProjection(1 / length, column, x, next);
      }
      double scale = 1 / Math.sqrt(Norms.of(next));
      Arrays.setAll(next, k -> scale * next[k]);
      change = Math.abs(Norms.of(next) / length - 1);
      x = next;
    }
    double[] ones = new double[x.length];
    Arrays.setAll(ones, k -> k % 2 == 0 ? 1 : 0);
    Complex.align(ones, x);
    return x;
  }

  /** The relative error ‖cx − t‖ / ‖t‖ against a true signal t, for the best c of modulus one. */
  public static double error(double[] signal, double[] truth) {
    Checks.that(
        truth.length == signal.length,
        "the true signal's length must be " + signal.length / 2,
        truth.length / 2);
    double[] aligned = signal.clone();
    Complex.align(truth, aligned);
    return Vectors.distance(aligned, truth) / Norms.of(truth);
  }

  /** The arrays of a solution archive. */
  public static NpzWriter archive(Intensities data, Point point, double[] signal) {
    return new NpzWriter()
        .complexMatrix("U", point.blocks().get(0))
        .complexes("x", k -> signal[k], data.shape())
        .reals("y", point::multiplier, data.measurementShape());
  }

  /** Writes the magnitudes, which the overall phase does not change, as a grey image. */
  public static void writeImage(Path file, double[] signal, int[] shape) throws IOException {
    double[] pixels = new double[signal.length / 2];
    Arrays.setAll(pixels, k -> Math.hypot(signal[2 * k], signal[2 * k + 1]));
    int width = shape[shape.length - 1];
    new GrayImage(pixels.length / width, width, pixels).write(file);
  }
}
