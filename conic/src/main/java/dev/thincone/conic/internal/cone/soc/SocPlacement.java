package dev.thincone.conic.internal.cone.soc;

import dev.thincone.conic.internal.cone.Placement;
import dev.thincone.conic.internal.cone.psd.Packing;
import dev.thincone.conic.internal.form.FormBuilder;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.core.DenseMatrix;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Arrays;

/**
 * The place of a second-order cone. A rotated cone becomes a plain one by the orthogonal map (x₀,
 * x₁) ↦ (x₀ + x₁, x₀ − x₁)/√2, which is its own inverse.
 */
record SocPlacement(int start, int size, boolean rotated) implements Placement {
  @Override
  public void add(FormBuilder form, int row, int i, int j, double value) {
    if (rotated && i < 2) {
      form.add(row, start, value / Packing.ROOT_TWO);
      form.add(row, start + 1, (i == 0 ? value : -value) / Packing.ROOT_TWO);
    } else {
      form.add(row, start + i, value);
    }
  }

  @Override
  public DenseMatrix read(Iterate iterate, Blas blas) {
    return DenseMatrix.of(size, 1, mirrored(Arrays.copyOfRange(iterate.x(), start, start + size)));
  }

  @Override
  public void write(DenseMatrix block, double[] x, Blas blas) {
    System.arraycopy(mirrored(block.toArray()), 0, x, start, size);
  }

  private double[] mirrored(double[] x) {
    if (rotated) {
      double sum = x[0] + x[1];
      x[1] = (x[0] - x[1]) / Packing.ROOT_TWO;
      x[0] = sum / Packing.ROOT_TWO;
    }
    return x;
  }
}
