package dev.thincone.internal.completion;

import dev.thincone.datasets.Observations;
import dev.thincone.datasets.internal.generate.Sampling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The entries that are kept out of a fit.
 *
 * @param entries their numbers among the observations
 */
public record Holdout(int[] entries, int[] rows, int[] columns, double[] values) {
  /** Predicts an entry. */
  @FunctionalInterface
  public interface Predictor {
    /** The prediction at a row and column. */
    double at(int row, int column);
  }

  /**
   * Draws this share of the entries that are not skipped; at least one, if the share is positive.
   */
  public static Holdout draw(Observations all, BitSet skipped, double share, long seed) {
    int[] distinct =
        share == 0
            ? new int[0]
            : IntStream.range(0, all.count()).filter(k -> !skipped.get(k)).toArray();
    int count = (int) Math.min(distinct.length, Math.max(1, Math.round(share * distinct.length)));
    int[] chosen =
        Arrays.stream(Sampling.subset(distinct.length, count, new SplittableRandom(seed)))
            .mapToInt(place -> distinct[(int) place])
            .toArray();
    return new Holdout(
        chosen,
        Arrays.stream(chosen).map(all::row).toArray(),
        Arrays.stream(chosen).map(all::column).toArray(),
        Arrays.stream(chosen).mapToDouble(all::value).toArray());
  }

  /** A predictor's root mean square error on these entries. */
  public double rmse(Predictor predictor) {
    double squares = 0;
    for (int k = 0; k < values.length; k++) {
      double error = predictor.at(rows[k], columns[k]) - values[k];
      squares += error * error;
    }
    return Math.sqrt(squares / values.length);
  }
}
