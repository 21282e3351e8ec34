package dev.thincone.eigen.internal.blas;

/** One back end's routines, which may have to be loaded first. Thread-safe. */
public interface Library {
  /** Whether an operation of this size goes to the library even if {@link JavaKernels} has it. */
  default boolean isWorthLoading(double multiplyAdds) {
    return true;
  }

  /** The routines. Waits until they are loaded. */
  Routines routines();

  /** Gives the library the solve's number of threads, from now on. */
  void limitThreads();
}
