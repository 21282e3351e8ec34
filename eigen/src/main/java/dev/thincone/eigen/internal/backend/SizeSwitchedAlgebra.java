package dev.thincone.eigen.internal.backend;

import dev.thincone.eigen.internal.blas.DenseAlgebra;
import dev.thincone.eigen.internal.blas.Spectrum;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Java for small operations; a native library, loaded at that moment, for large ones. */
final class SizeSwitchedAlgebra implements DenseAlgebra {
  /** Java decomposes this order in about a third of the 0.3 s that loading OpenBLAS takes. */
  private static final int NATIVE_ORDER = 250;

  /** The same for the multiply-adds of a product. */
  private static final long NATIVE_PRODUCT = 400_000_000;

  private final DenseAlgebra small = new JavaAlgebra();
  private final Supplier<DenseAlgebra> loader;
  private @Nullable DenseAlgebra large;

  SizeSwitchedAlgebra(Supplier<DenseAlgebra> loader) {
    this.loader = loader;
  }

  @Override
  public Spectrum decompose(double[] matrix, int n) {
    return (n < NATIVE_ORDER ? small : large()).decompose(matrix, n);
  }

  @Override
  public double[] multiply(double[] a, double[] b, int rows, int inner, int columns) {
    return forProduct((long) rows * inner * columns).multiply(a, b, rows, inner, columns);
  }

  @Override
  public double[] gram(double[] a, int rows, int columns) {
    return forProduct((long) rows * columns * columns).gram(a, rows, columns);
  }

  private DenseAlgebra forProduct(long multiplyAdds) {
    return multiplyAdds < NATIVE_PRODUCT ? small : large();
  }

  private synchronized DenseAlgebra large() {
    if (large == null) {
      large = loader.get();
    }
    return large;
  }
}
