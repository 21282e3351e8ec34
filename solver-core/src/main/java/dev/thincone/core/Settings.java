package dev.thincone.core;

import dev.thincone.core.internal.problem.Checks;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Immutable options of a solve: start from {@link #defaults} and chain {@code with} methods, each
 * of which throws {@link IllegalArgumentException} for a value out of range.
 */
public final class Settings {
  private static final int MAX_THREADS = 1024;

  /** Filled before the constructor ends and never changed, so safely published by this field. */
  private final Values values;

  private Settings(Values values) {
    this.values = values;
  }

  /** Method {@code AUTO}, tolerance 1e-5, no limits, all processors, seed 0. */
  public static Settings defaults() {
    return new Settings(new Values());
  }

  /** The algorithm. */
  public Method method() {
    return values.method;
  }

  /** Chooses the algorithm. */
  public Settings withMethod(Method method) {
    return with(v -> v.method = Objects.requireNonNull(method));
  }

  /** The level that all {@link Measures} must reach for {@link Status#OPTIMAL}. */
  public double tolerance() {
    return values.tolerance;
  }

  /** Sets the tolerance, strictly between 0 and 1. */
  public Settings withTolerance(double tolerance) {
    Checks.that(tolerance > 0 && tolerance < 1, "tolerance must lie between 0 and 1", tolerance);
    return with(v -> v.tolerance = tolerance);
  }

  /** The time after which the search stops and its best point is measured, if any. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(values.timeLimit);
  }

  /** Sets a time limit, which must not be negative. */
  public Settings withTimeLimit(Duration limit) {
    Checks.that(!limit.isNegative(), "time limit must not be negative", limit);
    return with(v -> v.timeLimit = limit);
  }

  /** The largest number of outer iterations. */
  public int iterationLimit() {
    return values.iterationLimit;
  }

  /** Limits the outer iterations, to one or more. */
  public Settings withIterationLimit(int limit) {
    Checks.that(limit > 0, "iteration limit must be positive", limit);
    return with(v -> v.iterationLimit = limit);
  }

  /** The number of threads, the caller's included. */
  public int threads() {
    return values.threads;
  }

  /** Sets the number of threads, from 1 to 1024. */
  public Settings withThreads(int threads) {
    Checks.that(
        threads > 0 && threads <= MAX_THREADS,
        "threads must lie between 1 and " + MAX_THREADS,
        threads);
    return with(v -> v.threads = threads);
  }

  /** The seed of every random choice. */
  public long seed() {
    return values.seed;
  }

  /** Sets the seed. */
  public Settings withSeed(long seed) {
    return with(v -> v.seed = seed);
  }

  /** The dense linear algebra library. */
  public Backend backend() {
    return values.backend;
  }

  /** Chooses the dense linear algebra library. */
  public Settings withBackend(Backend backend) {
    return with(v -> v.backend = Objects.requireNonNull(backend));
  }

  /** The listener; by default one that does nothing. */
  public ProgressListener listener() {
    return values.listener;
  }

  /** Sets the listener. */
  public Settings withListener(ProgressListener listener) {
    return with(v -> v.listener = Objects.requireNonNull(listener));
  }

  /** The flag that stops the solve, if any. Interrupting the calling thread stops it too. */
  public Optional<Cancellation> cancellation() {
    return Optional.ofNullable(values.cancellation);
  }

  /** Sets the flag that stops the solve. */
  public Settings withCancellation(Cancellation cancellation) {
    return with(v -> v.cancellation = Objects.requireNonNull(cancellation));
  }

  private Settings with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new Settings(copy);
  }

  private static final class Values {
    Method method = Method.AUTO;
    double tolerance = 1e-5;
    @Nullable Duration timeLimit;
    int iterationLimit = Integer.MAX_VALUE;
    int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());
    long seed;
    Backend backend = Backend.AUTO;
    ProgressListener listener = progress -> {};
    @Nullable Cancellation cancellation;

    Values copy() {
      var copy = new Values();
      copy.method = method;
      copy.tolerance = tolerance;
      copy.timeLimit = timeLimit;
      copy.iterationLimit = iterationLimit;
      copy.threads = threads;
      copy.seed = seed;
      copy.backend = backend;
      copy.listener = listener;
      copy.cancellation = cancellation;
      return copy;
    }
  }
}
