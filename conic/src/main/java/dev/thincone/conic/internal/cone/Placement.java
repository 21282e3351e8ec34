package dev.thincone.conic.internal.cone;

import dev.thincone.conic.internal.form.FormBuilder;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.core.DenseMatrix;
import dev.thincone.eigen.internal.blas.Blas;

/** Where one of the user's blocks lies in the standard form. */
public interface Placement {
  /** Adds the entry at (i, j), and at (j, i), of a row's matrix or of C. */
  void add(FormBuilder form, int row, int i, int j, double value);

  /** The user's block at a point or ray. */
  DenseMatrix read(Iterate iterate, Blas blas);

  /** Sets the block's coordinates of x. */
  void write(DenseMatrix block, double[] x, Blas blas);
}
