package dev.thincone.eigen.internal.factor;

import java.util.Arrays;

/**
 * How many roundings reach each row of a factorisation, by original index. The computed factor has
 * LLᵀ = A + E, where |Eᵢⱼ| ≤ (min(kᵢ, kⱼ) + 4)·u·√(AᵢᵢAⱼⱼ) on the pattern of L + Lᵀ, for rows of L
 * with kᵢ entries and the unit roundoff u; see Rump, "Verification of Positive Definiteness".
 * Gershgorin's theorem on the matrix scaled to a unit diagonal then gives E ⪯ u·Diag(worstᵢ·Aᵢᵢ).
 *
 * @param inOneEntry kᵢ + 4, the most roundings in one entry of row i
 * @param worst a bound on their sum over row i
 */
public record RoundingCounts(double[] inOneEntry, double[] worst) {
  /** The roundings beside the sum: a shift, a square root, a reciprocal and the product with it. */
  private static final int BESIDE_THE_SUM = 4;

  static RoundingCounts of(SupernodalPanels panels) {
    int n = panels.sequence.length;
    double[] inOneEntry = new double[n];
    double[] worst = new double[n];
    Arrays.fill(inOneEntry, BESIDE_THE_SUM);
    for (int panel = 0; panel < panels.count(); panel++) {
      int width = panels.width(panel);
      int height = panels.heights[panel];
      double ofColumns = 0;
      for (int i = 0; i < height; i++) {
        int row = panels.sequence[panels.rows[panels.rowStarts[panel] + i]];
        inOneEntry[row] += Math.min(i + 1, width);
        if (i < width) {
          // The row is complete here, and its count bounds each entry of its column too.
          ofColumns += inOneEntry[row];
          worst[row] += (height - i - 1) * inOneEntry[row];
        }
        worst[row] += ofColumns;
      }
    }
    return new RoundingCounts(inOneEntry, worst);
  }
}
