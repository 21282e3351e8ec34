package dev.thincone.conic.internal.cone.linear;

import dev.thincone.conic.internal.cone.Layout;
import dev.thincone.conic.internal.cone.Placement;
import dev.thincone.conic.internal.form.FormBuilder;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.List;

/**
 * Free, nonnegative and box variables. A bounded variable's coordinate is its distance from the
 * finite bound of smaller magnitude. A fixed variable has no coordinate.
 */
public final class BoxPlacement implements Placement {
  private final Block block;
  private final int[] columns;

  /** The user's variable is origin + direction·x, where a fixed variable has the direction 0. */
  private final double[] origins;

  private final byte[] directions;

  BoxPlacement(Block block, Layout layout) {
    this.block = block;
    columns = new int[block.order()];
    origins = new double[block.order()];
    directions = new byte[block.order()];
    for (int i = 0; i < columns.length; i++) {
      double lower = block.lower(i);
      double upper = block.upper(i);
      if (lower == upper) {
        origins[i] = lower;
      } else if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
        columns[i] = layout.add(LinearCone.FREE, 1);
        directions[i] = 1;
      } else {
        boolean fromBelow = Math.abs(lower) <= Math.abs(upper);
        columns[i] = layout.add(LinearCone.NONNEGATIVE, 1);
        origins[i] = fromBelow ? lower : upper;
        directions[i] = (byte) (fromBelow ? 1 : -1);
      }
    }
  }

  @Override
  public void addCaps(List<Cap> caps) {
    for (int i = 0; i < columns.length; i++) {
      double width = block.upper(i) - block.lower(i);
      if (width > 0 && Double.isFinite(width)) {
        caps.add(new Cap(columns[i], width));
      }
    }
  }

  /** Adds ½·value·xᵢ² to the objective. */
  public void addSquare(FormBuilder form, int i, double value) {
    form.addConstant(Entries.OBJECTIVE, value * origins[i] * origins[i] / 2);
    if (directions[i] != 0) {
      form.add(Entries.OBJECTIVE, columns[i], value * origins[i] * directions[i]);
      form.addSquare(columns[i], value);
    }
  }

  @Override
  public void add(FormBuilder form, int row, int i, int j, double value) {
    form.addConstant(row, value * origins[i]);
    if (directions[i] != 0) {
      form.add(row, columns[i], value * directions[i]);
    }
  }

  @Override
  public DenseMatrix read(Iterate iterate, Blas blas) {
    double[] values = Vectors.scaled(iterate.weight(), origins);
    for (int i = 0; i < values.length; i++) {
      values[i] += directions[i] == 0 ? 0 : directions[i] * iterate.x()[columns[i]];
    }
    return DenseMatrix.of(values.length, 1, values);
  }

  @Override
  public void write(DenseMatrix values, double[] x, Blas blas) {
    for (int i = 0; i < columns.length; i++) {
      if (directions[i] != 0) {
        x[columns[i]] = directions[i] * (values.get(i, 0) - origins[i]);
      }
    }
  }
}
