package dev.thincone.eigen.internal.backend;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import java.lang.reflect.Method;

/**
 * A pair of netlib's implementations. They are fetched by name, because netlib's public factories
 * start java.util.logging and load every implementation at once: that is slow, prints warnings, and
 * would bind the native one for good to the system's library when only Java was asked for.
 */
record Netlib(BLAS blas, LAPACK lapack) {
  /** The JNI bindings, on JavaCPP's OpenBLAS. */
  static synchronized Netlib onOpenBlas() {
    if (!"Linux".equals(System.getProperty("os.name"))) {
      throw new UnsupportedOperationException("netlib has native bindings for Linux only");
    }
    String library = OpenBlas.load();
    // The bindings take their library from these properties alone; a user's own choice stands.
    System.getProperties().putIfAbsent("dev.ludovic.netlib.blas.nativeLibPath", library);
    System.getProperties().putIfAbsent("dev.ludovic.netlib.lapack.nativeLibPath", library);
    return new Netlib(
        (BLAS) instance("dev.ludovic.netlib.blas.JNIBLAS"),
        (LAPACK) instance("dev.ludovic.netlib.lapack.JNILAPACK"));
  }

  /** The reference routines, translated from Fortran. */
  static synchronized Netlib inJava() {
    var lapack = (LAPACK) instance("dev.ludovic.netlib.lapack.F2jLAPACK");
    // The first call finds the machine's constants in static fields; two at once may never end.
    lapack.dlamch("E");
    return new Netlib((BLAS) instance("dev.ludovic.netlib.blas.F2jBLAS"), lapack);
  }

  private static Object instance(String className) {
    try {
      Method factory = Class.forName(className).getMethod("getInstance");
      factory.setAccessible(true);
      return factory.invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load " + className, e);
    }
  }
}
