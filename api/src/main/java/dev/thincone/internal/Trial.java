package dev.thincone.internal;

import dev.thincone.CompletedMatrix;
import dev.thincone.Completion;
import dev.thincone.CompletionOptions;
import dev.thincone.Noise;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.PlantedMatrix;
import java.io.IOException;
import java.io.Serializable;
import java.util.SplittableRandom;

/**
 * One experiment of a sweep: complete a planted square matrix, and compare. Its instance depends on
 * these values alone, so it is the same in any grid, in any order and on any number of threads.
 *
 * @param rate the share of the entries that is observed
 * @param noise the noise's standard deviation, against that of the entries
 * @param repeat the number of this trial within its cell of the grid, from 1
 * @param seed the sweep's seed
 */
public record Trial(int size, int rank, double rate, double noise, int repeat, long seed)
    implements Serializable {
  /** Without noise, an error below this counts as recovery; with it, one below the noise does. */
  private static final double RECOVERED = 1e-3;

  /** Refuses values that give no instance. */
  public Trial {
    Checks.that(rank > 0 && rank <= size, "a rank must lie between 1 and the size " + size, rank);
    Checks.that(rate > 0 && rate <= 1, "a sampling rate must be above 0 and at most 1", rate);
    Checks.that(
        rate * size * size < Integer.MAX_VALUE / 2.0,
        "a trial must have fewer than 2^30 entries",
        rate * size * size);
    Checks.nonNegative("the noise", noise);
  }

  /**
   * What a trial found.
   *
   * @param status the label of the solve's status
   * @param error the relative error of the whole matrix
   */
  public record Outcome(
      Trial trial, String status, int rank, double error, long passes, double seconds)
      implements Serializable {
    /** Whether the matrix came back. */
    public boolean recovered() {
      return error < Math.max(RECOVERED, trial.noise);
    }
  }

  /** Takes outcomes as they come. */
  @FunctionalInterface
  public interface Sink {
    /** Takes one. */
    void accept(Outcome outcome) throws IOException;
  }

  /** Solves, with the true norm of the noise as its bound. */
  public Outcome run(Settings settings) {
    long mixed = seed;
    for (long part :
        new long[] {
          size, rank, Double.doubleToLongBits(rate), Double.doubleToLongBits(noise), repeat
        }) {
      mixed = new SplittableRandom(mixed).nextLong() + part;
    }
    var random = new SplittableRandom(mixed);
    PlantedMatrix planted =
        PlantedMatrix.random(
            size, size, rank, (int) Math.round(rate * size * size), noise, random.nextLong());
    CompletionOptions options =
        CompletionOptions.defaults().withNoise(Noise.bound(planted.noiseNorm()));
    CompletedMatrix matrix =
        Completion.of(planted.observations(), options).solve(settings.withSeed(random.nextLong()));
    Solution solution = matrix.solution();
    return new Outcome(
        this,
        solution.status().label(),
        solution.rank(),
        matrix.errorAgainst(planted.left(), planted.right()),
        solution.passes(),
        solution.seconds());
  }
}
