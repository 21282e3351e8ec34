package dev.thincone.conic.internal.cone.psd;

import dev.thincone.conic.internal.cone.Layout;
import dev.thincone.conic.internal.cone.Placement;
import dev.thincone.conic.internal.cone.linear.LinearCone;
import dev.thincone.conic.internal.form.FormBuilder;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.core.DenseMatrix;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.ArrayList;
import java.util.List;

/**
 * A matrix block, split into its {@link BlockComponents}; a component of one index is a nonnegative
 * variable. Nothing reads the entries between components, so their factors share columns of U.
 */
final class PsdPlacement implements Placement {
  private final List<int[]> components;
  private final int[] starts;
  private final int[] componentOf;
  private final int[] placeOf;

  PsdPlacement(int order, List<int[]> components, Layout layout) {
    this.components = components;
    starts = new int[components.size()];
    componentOf = new int[order];
    placeOf = new int[order];
    for (int k = 0; k < starts.length; k++) {
      int[] members = components.get(k);
      starts[k] =
          members.length == 1
              ? layout.add(LinearCone.NONNEGATIVE, 1)
              : layout.add(PsdCone.INSTANCE, members.length);
      for (int place = 0; place < members.length; place++) {
        componentOf[members[place]] = k;
        placeOf[members[place]] = place;
      }
    }
  }

  @Override
  public void add(FormBuilder form, int row, int i, int j, double value) {
    int k = componentOf[i];
    int index = Packing.index(components.get(k).length, placeOf[j], placeOf[i]);
    form.add(row, starts[k] + index, i == j ? value : Packing.ROOT_TWO * value);
  }

  @Override
  public DenseMatrix read(Iterate iterate, Blas blas) {
    List<Matrix> factors = new ArrayList<>();
    int rank = 1;
    for (int k = 0; k < starts.length; k++) {
      factors.add(PivotedCholesky.factor(iterate.x(), starts[k], components.get(k).length, blas));
      rank = Math.max(rank, factors.get(k).columns());
    }
    double[] u = new double[Math.multiplyExact(placeOf.length, rank)];
    for (int i = 0; i < placeOf.length; i++) {
      Matrix factor = factors.get(componentOf[i]);
      for (int c = 0; c < factor.columns(); c++) {
        u[i * rank + c] = factor.get(placeOf[i], c);
      }
    }
    return DenseMatrix.of(placeOf.length, rank, u);
  }

  @Override
  public void write(DenseMatrix block, double[] x, Blas blas) {
    for (int k = 0; k < starts.length; k++) {
      int[] members = components.get(k);
      Matrix factor = Matrix.zeros(members.length, block.columns());
      for (int place = 0; place < members.length; place++) {
        for (int c = 0; c < block.columns(); c++) {
          factor.values()[factor.at(place, c)] = block.get(members[place], c);
        }
      }
      Matrix square = Matrix.zeros(members.length, members.length);
      blas.addSquare(1, factor, Blas.Op.PLAIN, 0, square);
      Packing.pack(square, x, starts[k]);
    }
  }
}
