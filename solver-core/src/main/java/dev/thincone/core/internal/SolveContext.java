package dev.thincone.core.internal;

import dev.thincone.core.Cancellation;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.core.internal.driver.Checkpoints;
import dev.thincone.core.internal.driver.Recorder;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.kernel.FloatKernels;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.parallel.Workers;
import java.util.Optional;
import java.util.SplittableRandom;

/** The threads, clock, random numbers and pass count of one solve. Used by its calling thread. */
public final class SolveContext implements AutoCloseable {
  /**
   * Multiply-adds after which the Vector API kernels take over. Until the JIT compiler reaches them
   * they run far slower than plain loops, which a short solve never wins back. The switch counts
   * work and not time, so that a solve can be repeated exactly.
   */
  private static final long SIMD_AFTER_WORK = 200_000_000;

  /** An operation may be started if it ends this many seconds after the time limit, at most. */
  private static final double OVERRUN = 0.5;

  /** The further allowance for such an operation, as a fraction of the time limit. */
  private static final double OVERRUN_SHARE = 0.05;

  private final Settings settings;
  private final Workers workers;
  private final Checkpoints checkpoints;
  private final SplittableRandom random;
  private final double secondsAllowed;
  private final Tally tally;

  /** What a solve has spent. */
  private static final class Tally {
    final long startNanos = System.nanoTime();
    long passes;
    long work;

    /** The shares of that work which the Vector API can take, in double and in single precision. */
    long doubleWork;

    long floatWork;
    long steps;
    long splittingSteps;
    int iterations;
    boolean advised;
  }

  /** Starts the clock. */
  public SolveContext(Settings settings) {
    this(settings, Recorder.NONE);
  }

  /** The same for a solve that keeps a checkpoint. */
  public SolveContext(Settings settings, Recorder recorder) {
    checkpoints = new Checkpoints(recorder);
    this.settings = settings;
    tally = new Tally();
    workers = new Workers(settings.threads());
    random = new SplittableRandom(settings.seed());
    secondsAllowed =
        settings
            .timeLimit()
            .map(limit -> limit.toSeconds() + 1e-9 * limit.toNanosPart())
            .orElse(Double.POSITIVE_INFINITY);
  }

  private SolveContext(SolveContext outer, Settings settings, Recorder recorder) {
    this.settings = settings;
    checkpoints = new Checkpoints(recorder);
    workers = outer.workers;
    random = outer.random;
    secondsAllowed = outer.secondsAllowed;
    tally = outer.tally;
  }

  /**
   * The context of a solve within this one. It shares the threads, clock, time limit, random
   * numbers and counts, and must not be closed.
   */
  public SolveContext nested(Settings ownSettings, Recorder ownRecorder) {
    return new SolveContext(this, ownSettings, ownRecorder);
  }

  /** One thread, on the fastest kernels at once: for a share of a pass in a long-lived process. */
  public static SolveContext forTask() {
    var context = new SolveContext(Settings.defaults().withThreads(1));
    context.expectWork(SIMD_AFTER_WORK);
    return context;
  }

  /** The user's options. */
  public Settings settings() {
    return settings;
  }

  /** Where a method offers its progress to be saved. */
  public Checkpoints checkpoints() {
    return checkpoints;
  }

  /** The threads. */
  public Workers workers() {
    return workers;
  }

  /** The source of every random choice. */
  public SplittableRandom random() {
    return random;
  }

  /** A vector of independent standard normal entries. */
  public double[] gaussian(int length) {
    double[] vector = new double[length];
    for (int i = 0; i < length; i++) {
      vector[i] = random.nextGaussian();
    }
    return vector;
  }

  /** The vector kernels to use now. */
  public VectorKernels vectors() {
    return tally.doubleWork < SIMD_AFTER_WORK ? VectorKernels.scalar() : VectorKernels.fastest();
  }

  /** The row kernels to use now, on rows of the given stride. */
  public RowKernels rows(int stride) {
    return tally.doubleWork < SIMD_AFTER_WORK || stride < RowKernels.WIDE
        ? RowKernels.scalar()
        : RowKernels.fastest();
  }

  /** The single-precision kernels to use now. */
  public FloatKernels floats() {
    return tally.floatWork < SIMD_AFTER_WORK ? FloatKernels.scalar() : FloatKernels.fastest();
  }

  /** Switches at once if this much work is sure to come, which spares compiling both twins. */
  public void expectWork(long multiplyAdds) {
    tally.doubleWork += multiplyAdds < SIMD_AFTER_WORK ? 0 : SIMD_AFTER_WORK;
  }

  /** The same in single precision. */
  public void expectFloatWork(long multiplyAdds) {
    tally.floatWork += multiplyAdds < SIMD_AFTER_WORK ? 0 : SIMD_AFTER_WORK;
  }

  /** Records one pass over the data, of about this many multiply-adds. */
  public void countPass(long multiplyAdds) {
    countPass(multiplyAdds, multiplyAdds);
  }

  /** The same where the Vector API could take only some of them. */
  public void countPass(long multiplyAdds, long vectorisable) {
    tally.passes++;
    tally.work += multiplyAdds;
    tally.doubleWork += vectorisable;
    settings.listener().onPass(tally.passes);
  }

  /** The same in single precision, whose kernels are compiled apart from the others. */
  public void countFloatPass(long multiplyAdds) {
    tally.floatWork += multiplyAdds;
    countPass(multiplyAdds, 0);
  }

  /** The passes so far. */
  public long passes() {
    return tally.passes;
  }

  /** The multiply-adds of all passes so far. */
  public long work() {
    return tally.work;
  }

  /** Records an outer iteration, and returns its number. */
  public int countIteration() {
    return ++tally.iterations;
  }

  /** The outer iterations so far, of all methods. */
  public int iterations() {
    return tally.iterations;
  }

  /** Records a Newton step. */
  public void countStep() {
    tally.steps++;
  }

  /** The Newton steps so far. */
  public long steps() {
    return tally.steps;
  }

  /** Records a step of a first-order conic method. */
  public void countSplittingStep() {
    tally.splittingSteps++;
  }

  /** Those steps so far. */
  public long splittingSteps() {
    return tally.splittingSteps;
  }

  /** True the first time that it is called in a solve, so that advice is not repeated. */
  public boolean adviseOnce() {
    boolean first = !tally.advised;
    tally.advised = true;
    return first;
  }

  /** The seconds so far. */
  public double seconds() {
    return 1e-9 * (System.nanoTime() - tally.startNanos);
  }

  /** The status to end with, if the user has cancelled or time is up. */
  public Optional<Status> stopReason() {
    if (Thread.currentThread().isInterrupted()
        || settings.cancellation().filter(Cancellation::isCancelled).isPresent()) {
      return Optional.of(Status.INTERRUPTED);
    }
    return seconds() >= secondsAllowed ? Optional.of(Status.TIME_LIMIT) : Optional.empty();
  }

  /** The same, or that the outer iterations have run out. */
  public Optional<Status> limitMet() {
    boolean spent = tally.iterations >= settings.iterationLimit();
    return stopReason().or(() -> spent ? Optional.of(Status.ITERATION_LIMIT) : Optional.empty());
  }

  /** Whether every loop should return what it has. */
  public boolean mustStop() {
    return stopReason().isPresent();
  }

  /** Abandons the current step if the user has cancelled or time is up. */
  public void abandonIfStopped() {
    requireTime(0);
  }

  /**
   * Abandons the current step unless an operation that cannot be interrupted would end in time.
   *
   * @param expected the operation's duration in seconds
   * @throws StepAbandoned if it would not, or if the solve must stop in any case
   */
  public void requireTime(double expected) {
    if (!hasTime(expected)) {
      throw new StepAbandoned(stopReason().orElse(Status.TIME_LIMIT));
    }
  }

  /** Whether the solve may go on, and an operation of this many seconds would end in time. */
  public boolean hasTime(double expected) {
    return !mustStop() && seconds() + expected <= (1 + OVERRUN_SHARE) * secondsAllowed + OVERRUN;
  }

  @Override
  public void close() {
    workers.close();
  }
}
