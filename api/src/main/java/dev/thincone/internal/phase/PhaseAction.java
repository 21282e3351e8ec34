package dev.thincone.internal.phase;

import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;
import dev.thincone.core.internal.problem.ImplicitData;
import dev.thincone.datasets.internal.phase.Measurements;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The products of {@link PhaseRows}, with each thread taking its share of the groups. */
final class PhaseAction implements ImplicitData.Action {
  /**
   * Keeping a column's image Au from the values to the gradient saves a third of its transforms. At
   * least one is kept, and more up to this many entries in all, which is 256 MB.
   */
  private static final int KEPT_ENTRIES = 1 << 24;

  private static final int MAX_KEPT_COLUMNS = 128;

  private final Measurements map;
  private final Workers workers;
  private final int parts;
  private final double[] column;

  /** By part: its sum of adjoint products, and room for one group's image. */
  private final double[][] sums;

  private final double[][] scratch;

  /** By column and group: the images of the last values, allocated when first needed. */
  private final double[][][] kept;

  PhaseAction(Measurements map, int length, Workers workers) {
    this.map = map;
    this.workers = workers;
    parts = Math.min(map.groups(), workers.parts(map.work()));
    column = new double[2 * length];
    sums = new double[parts][0];
    scratch = new double[parts][0];
    int columns =
        Math.max(1, Math.min(MAX_KEPT_COLUMNS, KEPT_ENTRIES / map.firstRow(map.groups())));
    kept = new double[columns][map.groups()][0];
  }

  @Override
  public double addValues(Panel u, double[] values) {
    for (int c = 0; c < u.columns(); c++) {
      int index = c;
      u.copyColumn(c, column);
      workers.run(parts, part -> measurePart(part, index, values));
    }
    return 0;
  }

  @Override
  public void addProduct(double c, double[] w, Panel u, double[] out) {
    multiply(w, u, out, 0);
  }

  @Override
  public void addProductAfterValues(double c, double[] w, Panel u, double[] out) {
    multiply(w, u, out, kept.length);
  }

  private void multiply(double[] w, Panel u, double[] out, int keptColumns) {
    for (int c = 0; c < u.columns(); c++) {
      int index = c;
      u.copyColumn(c, column);
      workers.run(parts, part -> multiplyPart(part, index < keptColumns ? kept[index] : null, w));
      for (double[] sum : sums) {
        u.in(out).addToColumn(c, 1, sum);
      }
    }
  }

  /** Adds the intensities of the current column, which is U's column c, in one part's groups. */
  private void measurePart(int part, int c, double[] values) {
    for (int group = firstGroup(part); group < firstGroup(part + 1); group++) {
      double[] z = c < kept.length ? sized(kept[c], group, group) : sized(scratch, part, group);
      map.apply(group, column, z);
      int first = map.firstRow(group);
      for (int k = 0; k < z.length / 2; k++) {
        values[first + k] += z[2 * k] * z[2 * k] + z[2 * k + 1] * z[2 * k + 1];
      }
    }
  }

  /** Sets one part's sum for the current column, from its images if they were kept. */
  private void multiplyPart(int part, double @Nullable [][] images, double[] w) {
    sums[part] = sums[part].length == 0 ? new double[column.length] : sums[part];
    Arrays.fill(sums[part], 0);
    for (int group = firstGroup(part); group < firstGroup(part + 1); group++) {
      double[] z = images != null ? images[group] : sized(scratch, part, group);
      if (images == null) {
        map.apply(group, column, z);
      }
      int first = map.firstRow(group);
      for (int k = 0; k < z.length / 2; k++) {
        z[2 * k] *= w[first + k];
        z[2 * k + 1] *= w[first + k];
      }
      map.addAdjoint(group, z, sums[part]);
    }
  }

  private int firstGroup(int part) {
    return Workers.boundary(map.groups(), part, parts);
  }

  /** One of these buffers, made to fit a group's image. */
  private double[] sized(double[][] buffers, int index, int group) {
    int length = 2 * (map.firstRow(group + 1) - map.firstRow(group));
    if (buffers[index].length != length) {
      buffers[index] = new double[length];
    }
    return buffers[index];
  }
}
