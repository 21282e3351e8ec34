package dev.thincone.internal.completion;

import dev.thincone.datasets.Observations;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The predictor mean + row offset + column offset.
 *
 * @param rows the offset of each row
 * @param columns the offset of each column
 */
public record Offsets(double mean, double[] rows, double[] columns) {
  /** Each offset is shrunk as if its row or column had this many more entries, all at the mean. */
  private static final double PRIOR_ENTRIES = 5;

  /** Alternations between rows and columns; on ratings the offsets then stand to a few digits. */
  private static final int ROUNDS = 10;

  /** The predictor 0. */
  public static Offsets none(Observations entries) {
    return new Offsets(
        0, new double[entries.rows().count()], new double[entries.columns().count()]);
  }

  /** The ridge regression of the entries that are not skipped. */
  public static Offsets fit(Observations entries, BitSet skipped) {
    Offsets offsets = overallMean(entries, skipped);
    for (int round = 0; round < ROUNDS; round++) {
      offsets.refit(offsets.columns, entries::column, entries, skipped, PRIOR_ENTRIES);
      offsets.refit(offsets.rows, entries::row, entries, skipped, PRIOR_ENTRIES);
    }
    return offsets;
  }

  /** Each row's plain mean. */
  public static Offsets rowMeans(Observations entries, BitSet skipped) {
    Offsets offsets = overallMean(entries, skipped);
    offsets.refit(offsets.rows, entries::row, entries, skipped, 0);
    return offsets;
  }

  /** Each column's plain mean. */
  public static Offsets columnMeans(Observations entries, BitSet skipped) {
    Offsets offsets = overallMean(entries, skipped);
    offsets.refit(offsets.columns, entries::column, entries, skipped, 0);
    return offsets;
  }

  /** The prediction; a negative index stands for a row or column that is not known. */
  public double at(int row, int column) {
    return mean + (row < 0 ? 0 : rows[row]) + (column < 0 ? 0 : columns[column]);
  }

  private static Offsets overallMean(Observations entries, BitSet skipped) {
    double mean =
        IntStream.range(0, entries.count())
            .filter(k -> !skipped.get(k))
            .mapToDouble(entries::value)
            .average()
            .orElse(0);
    return new Offsets(
        mean, new double[entries.rows().count()], new double[entries.columns().count()]);
  }

  /** Sets one side's offsets to the best for the other side's. */
  private void refit(
      double[] side, IntUnaryOperator index, Observations entries, BitSet skipped, double prior) {
    Arrays.fill(side, 0);
    double[] sums = new double[side.length];
    int[] counts = new int[side.length];
    for (int k = skipped.nextClearBit(0); k < entries.count(); k = skipped.nextClearBit(k + 1)) {
      sums[index.applyAsInt(k)] += entries.value(k) - at(entries.row(k), entries.column(k));
      counts[index.applyAsInt(k)]++;
    }
    Arrays.setAll(side, i -> counts[i] == 0 ? 0 : sums[i] / (counts[i] + prior));
  }
}
