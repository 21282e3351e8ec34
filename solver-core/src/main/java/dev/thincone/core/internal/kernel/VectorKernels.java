package dev.thincone.core.internal.kernel;

/** Loops over runs of {@code n} doubles, each given by an array and an offset. Stateless. */
public interface VectorKernels {
  /**
   * The implementation in plain loops, which is the faster until the JIT compiler has caught up.
   */
  static VectorKernels scalar() {
    return ScalarVectorKernels.INSTANCE;
  }

  /** The Vector API implementation if the JVM has that module, else the scalar one. */
  static VectorKernels fastest() {
    return KernelProvider.VECTOR;
  }

  /** Returns xᵀy. */
  double dot(double[] x, int xAt, double[] y, int yAt, int n);

  /** Sets y += a·x. */
  void axpy(double a, double[] x, int xAt, double[] y, int yAt, int n);

  /** Sets out = a·x + b·y; out may be x or y. */
  void combine(
      double a, double[] x, int xAt, double b, double[] y, int yAt, double[] out, int outAt, int n);

  /** Sets out = x ∘ y, entry by entry; out may be x or y. */
  void multiply(double[] x, int xAt, double[] y, int yAt, double[] out, int outAt, int n);

  /**
   * Adds t·d, t·Ht, t·Hg, t·t and t·g over [from, to) to five sums. The length is a multiple of
   * {@link RowKernels#WIDE}.
   */
  void addDescentProducts(DescentState state, int from, int to, double[] sums);

  /**
   * Over [from, to), whose length is a multiple of {@link RowKernels#WIDE}, sets d = a·d + H(b·g +
   * c·t), moves x and g by the share α towards the trial point and its gradient, and sets the next
   * trial point x + d.
   */
  void descend(DescentState state, double alpha, double a, double b, double c, int from, int to);
}
