package dev.thincone;

import dev.thincone.core.internal.problem.Checks;
import java.util.Objects;

/** Immutable options of a {@link Completion}: start from {@link #defaults}. */
public final class CompletionOptions {
  /** What is taken out of the values before the completion, and added back to its predictions. */
  public enum Centering {
    /** Nothing. */
    NONE,
    /** The overall mean, and an offset for each row and column. It suits ratings. */
    OFFSETS
  }

  private final Noise noise;
  private final Centering centering;
  private final double holdoutShare;
  private final long holdoutSeed;

  private CompletionOptions(
      Noise noise, Centering centering, double holdoutShare, long holdoutSeed) {
    this.noise = Objects.requireNonNull(noise);
    this.centering = Objects.requireNonNull(centering);
    this.holdoutShare = holdoutShare;
    this.holdoutSeed = holdoutSeed;
  }

  /** Every entry is fitted exactly, as it is. */
  public static CompletionOptions defaults() {
    return new CompletionOptions(Noise.none(), Centering.NONE, 0, 0);
  }

  /** Allows for noise. */
  public CompletionOptions withNoise(Noise value) {
    return new CompletionOptions(value, centering, holdoutShare, holdoutSeed);
  }

  /** Centres the values. */
  public CompletionOptions withCentering(Centering value) {
    return new CompletionOptions(noise, value, holdoutShare, holdoutSeed);
  }

  /**
   * Keeps a random share of the entries out of the fit, to measure the predictions on them.
   *
   * @throws IllegalArgumentException unless the share is at least 0 and less than 1
   */
  public CompletionOptions withHoldout(double share, long seed) {
    Checks.that(
        share >= 0 && share < 1, "the held-out share must be at least 0 and less than 1", share);
    return new CompletionOptions(noise, centering, share, seed);
  }

  Noise noise() {
    return noise;
  }

  Centering centering() {
    return centering;
  }

  double holdoutShare() {
    return holdoutShare;
  }

  long holdoutSeed() {
    return holdoutSeed;
  }
}
