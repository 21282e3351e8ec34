package dev.thincone.core.internal.kernel;

import java.util.Optional;

/** Loads the Vector API kernels by name, so that a JVM without that module never links them. */
final class KernelProvider {
  static final VectorKernels VECTOR =
      load("SimdVectorKernels", VectorKernels.class).orElse(ScalarVectorKernels.INSTANCE);

  static final RowKernels ROWS =
      load("SimdRowKernels", RowKernels.class).orElse(ScalarRowKernels.INSTANCE);

  static final FloatKernels FLOATS =
      load("SimdFloatKernels", FloatKernels.class).orElse(ScalarFloatKernels.INSTANCE);

  static final ProductKernels PRODUCTS =
      load("SimdProductKernels", ProductKernels.class).orElse(ScalarProductKernels.INSTANCE);

  static final Optional<DiagonalKernels> DIAGONALS =
      load("SimdDiagonalKernels", DiagonalKernels.class);

  static final Butterflies BUTTERFLIES =
      load("SimdButterflies", Butterflies.class).orElse(ScalarButterflies.INSTANCE);

  private KernelProvider() {}

  private static <T> Optional<T> load(String name, Class<T> type) {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          Class.forName(KernelProvider.class.getPackageName() + "." + name)
              .asSubclass(type)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError e) {
      // The incubating API may differ on this JDK; the scalar loops give the same answers.
      return Optional.empty();
    }
  }
}
