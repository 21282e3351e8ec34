package dev.thincone.core.internal.problem;

import dev.thincone.core.DenseMatrix;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The way into and out of a {@link DenseMatrix} without a copy, for factors that take most of the
 * memory. Callers must not write to the array, nor show it to a user's code.
 */
public abstract class DenseMatrixAccess {
  private static volatile @Nullable DenseMatrixAccess instance;

  /** The matrix class calls this as it is initialised. */
  public static void register(DenseMatrixAccess access) {
    instance = access;
  }

  /** What that class has registered. */
  public static DenseMatrixAccess access() {
    if (instance == null) {
      DenseMatrix.of(0, 0);
    }
    return Objects.requireNonNull(instance);
  }

  /** The matrix that takes over this array of rows × columns values. */
  public abstract DenseMatrix matrix(int rows, int columns, double[] rowMajor);

  /** A matrix's own array, row after row. */
  public abstract double[] values(DenseMatrix matrix);
}
