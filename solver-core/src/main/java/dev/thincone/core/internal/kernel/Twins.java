package dev.thincone.core.internal.kernel;

/** Loads the Vector API twins by name, so that a JVM without that module never links them. */
final class Twins {
  static final VectorKernels VECTOR =
      load("SimdVectorKernels", VectorKernels.class, ScalarVectorKernels.INSTANCE);

  static final RowKernels ROWS =
      load("SimdRowKernels", RowKernels.class, ScalarRowKernels.INSTANCE);

  static final FloatKernels FLOATS =
      load("SimdFloatKernels", FloatKernels.class, ScalarFloatKernels.INSTANCE);

  private Twins() {}

  private static <T> T load(String name, Class<T> type, T scalar) {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return scalar;
    }
    try {
      return Class.forName(Twins.class.getPackageName() + "." + name)
          .asSubclass(type)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      // The incubating API may differ on this JDK; the scalar twin gives the same answers.
      return scalar;
    }
  }
}
