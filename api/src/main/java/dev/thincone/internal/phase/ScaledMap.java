package dev.thincone.internal.phase;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.parallel.Workers;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.datasets.internal.phase.Measurements;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The measurement map A·D^(−1/2), where D is the diagonal of AᴴCA for some weights C of the rows.
 * It acts on scaled signals v = D^(1/2)x, and for coded diffraction with equal weights it is an
 * isometry. An entry of x that no weighted row sees is held at zero.
 *
 * <p>It keeps the image z of the last vector that it was applied to. One thread may call it.
 */
final class ScaledMap {
  /** Multiply-adds that one measurement's share of a loss costs, with its logarithm. */
  private static final int WORK_PER_ROW = 20;

  private final Measurements map;
  private final SolveContext context;
  private final int count;
  private final int parts;

  /** The diagonal of D^(−1/2). */
  private final double[] scales;

  private final double[] signal;
  private final double[] image;

  /** By part: its sum of adjoint products, and room for one group's image. */
  private final double[][] sums;

  private final double[][] scratch;

  ScaledMap(FitProblem problem, double[] rowWeights, SolveContext context) {
    this.context = context;
    map = problem.map();
    count = problem.count();
    parts = Math.min(map.groups(), context.workers().parts(map.work()));
    scales = map.squaredColumnNorms(rowWeights);
    Arrays.setAll(scales, j -> scales[j] > 0 ? 1 / Math.sqrt(scales[j]) : 0);
    signal = new double[2 * scales.length];
    image = new double[2 * count];
    sums = new double[parts][signal.length];
    scratch = new double[parts][0];
  }

  /** The scaled signal v of a signal x. */
  double[] scaled(double[] x) {
    double[] v = new double[x.length];
    Arrays.setAll(v, k -> sees(k) ? x[k] / scales[k / 2] : 0);
    return v;
  }

  /** The signal x of a scaled signal v. */
  double[] unscaled(double[] v) {
    double[] x = new double[v.length];
    Arrays.setAll(x, k -> v[k] * scales[k / 2]);
    return x;
  }

  /** Whether a weighted row sees this real or imaginary part of the signal. */
  boolean sees(int part) {
    return scales[part / 2] > 0;
  }

  /** The image z, each real part followed by its imaginary part. A caller may change it. */
  double[] image() {
    return image;
  }

  /** |zₖ|². */
  double intensity(int k) {
    return image[2 * k] * image[2 * k] + image[2 * k + 1] * image[2 * k + 1];
  }

  /** Sets the image to that of v, and counts a pass. */
  void apply(double[] v) {
    for (int k = 0; k < signal.length; k++) {
      signal[k] = v[k] * scales[k / 2];
    }
    context
        .workers()
        .run(
            parts,
            part -> {
              for (int group = firstGroup(part); group < firstGroup(part + 1); group++) {
                double[] z = scratch(part, group);
                map.apply(group, signal, z);
                System.arraycopy(z, 0, image, 2 * map.firstRow(group), z.length);
              }
            });
    context.countPass(2 * map.work(), 0);
  }

  /** Sets {@code out} to the adjoint's product with the image, each entry times its factor. */
  void adjoint(IntToDoubleFunction factors, double[] out) {
    context.workers().run(parts, part -> adjointOfPart(part, factors));
    Arrays.fill(out, 0);
    for (double[] sum : sums) {
      for (int k = 0; k < out.length; k++) {
        out[k] += sum[k] * scales[k / 2];
      }
    }
  }

  /** The sum of a term for each measurement, in an order that the thread count fixes. */
  double sum(IntToDoubleFunction term) {
    return context
        .workers()
        .sum(
            count,
            (long) WORK_PER_ROW * count,
            (from, to) -> {
              double sum = 0;
              for (int k = from; k < to; k++) {
                sum += term.applyAsDouble(k);
              }
              return sum;
            });
  }

  /**
   * The Hermitian matrix D^(−1/2)·Aᴴ·Diag(factors)·A·D^(−1/2), with {@code unseen} on its empty
   * diagonal entries.
   */
  SymmetricOperator gram(IntToDoubleFunction factors, double unseen) {
    return new SymmetricOperator() {
      @Override
      public int order() {
        return signal.length;
      }

      @Override
      public void apply(double[] v, double[] out) {
        ScaledMap.this.apply(v);
        adjoint(factors, out);
        for (int k = 0; k < out.length; k++) {
          out[k] = sees(k) ? out[k] : unseen * v[k];
        }
      }

      @Override
      public boolean isComplex() {
        return true;
      }
    };
  }

  private void adjointOfPart(int part, IntToDoubleFunction factors) {
    Arrays.fill(sums[part], 0);
    for (int group = firstGroup(part); group < firstGroup(part + 1); group++) {
      double[] z = scratch(part, group);
      int first = map.firstRow(group);
      for (int k = 0; k < z.length / 2; k++) {
        double factor = factors.applyAsDouble(first + k);
        z[2 * k] = factor * image[2 * (first + k)];
        z[2 * k + 1] = factor * image[2 * (first + k) + 1];
      }
      map.addAdjoint(group, z, sums[part]);
    }
  }

  private int firstGroup(int part) {
    return Workers.boundary(map.groups(), part, parts);
  }

  private double[] scratch(int part, int group) {
    int length = 2 * (map.firstRow(group + 1) - map.firstRow(group));
    if (scratch[part].length != length) {
      scratch[part] = new double[length];
    }
    return scratch[part];
  }
}
