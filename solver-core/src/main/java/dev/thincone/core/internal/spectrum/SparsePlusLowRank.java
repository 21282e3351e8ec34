package dev.thincone.core.internal.spectrum;

import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.problem.RankOne;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A symmetric matrix as a sum of entries and of terms of rank one. */
public record SparsePlusLowRank(
    int order, long size, Consumer<OffDiagonalCsr.Sink> entries, List<RankOne> rankOnes) {
  /** A bound on the 2-norm of the rounding error in forming that sum, in any order. */
  public double roundingError() {
    double[] sums = new double[order];
    int[] counts = new int[order];
    entries.accept(
        (i, j, value) -> {
          sums[i] += Math.abs(value);
          sums[j] += Math.abs(value);
          counts[i]++;
          counts[j]++;
        });
    for (RankOne term : rankOnes) {
      double total = Math.abs(term.weight()) * Arrays.stream(term.vector()).map(Math::abs).sum();
      Arrays.setAll(sums, i -> sums[i] + total * Math.abs(term.vector()[i]));
    }
    // No entry has more terms than its row, and each term has up to three roundings of its own.
    return IntStream.range(0, order)
        .mapToDouble(
            i ->
                (counts[i] + rankOnes.size() + 3.0)
                    * (Math.ulp(1.0) * sums[i] + Double.MIN_NORMAL * Math.signum(sums[i])))
        .max()
        .orElseThrow();
  }
}
