package dev.thincone.core.internal.kernel;

import dev.thincone.core.internal.matrix.Columns;
import dev.thincone.core.internal.matrix.Diagonals;
import dev.thincone.core.internal.matrix.Panel;
import java.util.Optional;

/**
 * Loops over rows [from, to) of a pattern stored as {@link Diagonals}, where {@code from} begins a
 * slice and {@code to} ends one, or the matrix. Each writes only what belongs to those rows. There
 * is no scalar version, since plain loops are faster on a {@code CsrPattern}. Stateless.
 */
public interface DiagonalKernels {
  /**
   * The multiplier q and the penalty ρ of every slot, where ρ is its level's entry in a {@link
   * WeightLevels#table}.
   */
  record Penalty(double[] multipliers, byte[] levels, double[] table) {}

  /** The kernels, if the JVM has the Vector API, and its vectors are wide enough to gain by. */
  static Optional<DiagonalKernels> find() {
    return KernelProvider.DIAGONALS.filter(kernels -> kernels.lanes() >= Diagonals.HEIGHT / 2);
  }

  /** The rows that one instruction serves. */
  int lanes();

  /**
   * Sets {@code out[t]} = uᵢ·uⱼ for the t-th slot (i, j) of these rows. The result for (j, i) is
   * the same to the last bit.
   */
  void products(Columns u, Diagonals pattern, int from, int to, double[] out);

  /** Adds {@code weights[at + t]}·uⱼ to row i of {@code out}, for the t-th slot (i, j). */
  void accumulate(
      Columns u, Diagonals pattern, int from, int to, double[] weights, int at, Panel out);

  /**
   * Adds (q + ρr)·uⱼ to row i of {@code out} for each slot (i, j), where r = uᵢ·uⱼ, and returns Σ
   * (qr + ½ρr²).
   */
  double addGradient(Columns u, Diagonals pattern, int from, int to, Penalty penalty, Panel out);
}
