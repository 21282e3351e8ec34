package dev.thincone.internal.completion;

import dev.thincone.core.Cancellation;
import dev.thincone.core.Method;
import dev.thincone.core.Progress;
import dev.thincone.core.ProgressListener;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.driver.Estimate;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Hands out the settings of a path's solves, one after another, so that they share one time limit
 * and their listener hears of one long solve.
 */
public final class PathClock {
  private final Settings settings;
  private final ProgressListener listener;
  private final long startNanos = System.nanoTime();
  private final Set<String> notices = new HashSet<>();
  private int iterations;
  private long passes;

  /** Starts the clock. */
  public PathClock(Settings settings) {
    this.settings = settings;
    listener = settings.listener();
  }

  /** The user's seed. */
  public long seed() {
    return settings.seed();
  }

  /** The settings of a solve that must end within this share of the path's time limit. */
  public Settings step(double shareOfTime) {
    return next(shareOfTime, new Relay(false));
  }

  /** The settings of the last solve. */
  public Settings last() {
    return next(1, new Relay(true));
  }

  /** Whether the user has cancelled, or the time is up. */
  public boolean isOver() {
    return Thread.currentThread().isInterrupted()
        || settings.cancellation().filter(Cancellation::isCancelled).isPresent()
        || left(1).filter(Duration::isZero).isPresent();
  }

  /** Tells the listener, unless it has heard the same before. */
  public void notice(String message) {
    if (notices.add(message)) {
      listener.onNotice(message);
    }
  }

  private Settings next(double shareOfTime, Relay relay) {
    return left(shareOfTime).map(settings::withTimeLimit).orElse(settings).withListener(relay);
  }

  private Optional<Duration> left(double shareOfTime) {
    return settings
        .timeLimit()
        .map(limit -> limit.dividedBy(100).multipliedBy(Math.round(100 * shareOfTime)))
        .map(limit -> limit.minusNanos(System.nanoTime() - startNanos))
        .map(left -> left.isNegative() ? Duration.ZERO : left);
  }

  /** Passes one solve's news on, with the counts of the earlier solves added. */
  private final class Relay implements ProgressListener {
    private final boolean last;
    private final int iterationsBefore = iterations;
    private final long passesBefore = passes;
    private final double secondsBefore = 1e-9 * (double) (System.nanoTime() - startNanos);

    Relay(boolean last) {
      this.last = last;
    }

    @Override
    public void onProgress(Progress progress) {
      iterations = iterationsBefore + progress.iteration();
      listener.onProgress(
          new Estimate(
              iterations,
              secondsBefore + progress.seconds(),
              passesBefore + progress.passes(),
              progress.rank(),
              progress.primalObjective(),
              progress.dualObjective(),
              progress.stepLength(),
              progress.primalResidual(),
              progress.dualResidual(),
              progress.gap(),
              progress.certifiedGap(),
              progress.waitingFor()));
    }

    @Override
    public void onPass(long own) {
      passes = passesBefore + own;
      listener.onPass(passes);
    }

    @Override
    public void onTask(String task) {
      listener.onTask(task);
    }

    /** Every solve of a path makes the same choice, so it is told once. */
    @Override
    public void onMethod(Method method, String reason) {
      if (last) {
        listener.onMethod(method, reason);
      }
    }

    @Override
    public void onStage(String stage) {
      listener.onStage(stage);
    }

    @Override
    public void onNotice(String message) {
      notice(message);
    }
  }
}
