package dev.thincone.core.internal.kernel;

import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.FloatPanel;

/** Loops over a few rows of U in single precision, which moves half the bytes. Stateless. */
public interface FloatKernels {
  /** The implementation in plain loops. */
  static FloatKernels scalar() {
    return ScalarFloatKernels.INSTANCE;
  }

  /** The Vector API implementation if the JVM has that module, else the scalar one. */
  static FloatKernels fastest() {
    return KernelProvider.FLOATS;
  }

  /** Sets row i − from of {@code pulls} to gᵢ = Σ wᵢⱼuⱼ, for the rows [from, to). */
  void pull(FloatPanel u, CsrPattern pattern, float[] weights, int from, int to, FloatPanel pulls);

  /**
   * Sets {@code out[2t]} = gᵢ·gᵢ and {@code out[2t + 1]} = uᵢ·gᵢ, where t = i − from. As workspace,
   * {@code out} needs two cache lines a row.
   */
  void dots(FloatPanel u, int from, int to, FloatPanel pulls, float[] out);

  /**
   * With (a, b, c) at {@code factors[3t]}, adds δᵢ = a·uᵢ + b·gᵢ to each uᵢ, and returns Σ c·‖δᵢ‖².
   */
  double move(FloatPanel u, int from, int to, FloatPanel pulls, float[] factors);
}
