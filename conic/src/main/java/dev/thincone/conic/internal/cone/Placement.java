package dev.thincone.conic.internal.cone;

import dev.thincone.conic.internal.form.FormBuilder;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.core.DenseMatrix;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.List;

/** Where one of the user's blocks lies in the standard form. */
public interface Placement {
  /** A nonnegative coordinate with the upper bound {@code width}. */
  record Cap(int column, double width) {}

  /** Adds the block's coordinates that have an upper bound, which then needs a constraint. */
  default void addCaps(List<Cap> caps) {}

  /** Adds the entry at (i, j), and at (j, i), of a constraint's matrix or of C. */
  void add(FormBuilder form, int row, int i, int j, double value);

  /** The user's block at a point or ray. */
  DenseMatrix read(Iterate iterate, Blas blas);

  /** Sets the block's coordinates of x. */
  void write(DenseMatrix block, double[] x, Blas blas);
}
