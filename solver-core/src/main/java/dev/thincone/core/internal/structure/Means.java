package dev.thincone.core.internal.structure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Running means. That of no numbers is zero. */
final class Means {
  private final double[] sums;
  private final int[] counts;

  Means(int length) {
    sums = new double[length];
    counts = new int[length];
  }

  void add(int k, double value) {
    sums[k] += value;
    counts[k]++;
  }

  double of(int k) {
    return counts[k] == 0 ? 0 : sums[k] / counts[k];
  }

  /** Gives each of a range the mean of all their numbers. */
  void pool(int from, int to) {
    Arrays.fill(sums, from, to, Arrays.stream(sums, from, to).sum());
    Arrays.fill(counts, from, to, Arrays.stream(counts, from, to).sum());
  }

  /** The distance between the largest and the least mean. */
  double spread() {
    return all().getMax() - all().getMin();
  }

  /** The largest size of a mean. */
  double largest() {
    return Math.max(all().getMax(), -all().getMin());
  }

  private DoubleSummaryStatistics all() {
    return IntStream.range(0, sums.length)
        .filter(k -> counts[k] > 0)
        .mapToDouble(this::of)
        .summaryStatistics();
  }
}
