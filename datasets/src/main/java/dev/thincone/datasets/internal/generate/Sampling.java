package dev.thincone.datasets.internal.generate;

import dev.thincone.core.internal.problem.Checks;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Random subsets. */
public final class Sampling {
  /** Up to this many candidates for each one chosen, visiting them all is the quicker way. */
  private static final int DENSE = 16;

  private Sampling() {}

  /** A uniformly random subset of [0, total) with exactly {@code count} members, in order. */
  public static long[] subset(long total, int count, RandomGenerator random) {
    Checks.that(
        count >= 0 && count <= total,
        "the number to choose must lie between 0 and " + total,
        count);
    long[] chosen = new long[count];
    int found = 0;
    if (total <= (long) DENSE * count) {
      for (long candidate = 0; found < count; candidate++) {
        if (random.nextLong(total - candidate) < count - found) {
          chosen[found++] = candidate;
        }
      }
    }
    while (found < count) {
      for (int k = found; k < count; k++) {
        chosen[k] = random.nextLong(total);
      }
      Arrays.sort(chosen);
      found = 1;
      for (int k = 1; k < count; k++) {
        if (chosen[k] != chosen[found - 1]) {
          chosen[found++] = chosen[k];
        }
      }
    }
    return chosen;
  }
}
