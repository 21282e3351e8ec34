package dev.thincone.cli.internal.process;

import dev.thincone.core.Cancellation;
import java.util.concurrent.CountDownLatch;

/** Turns Ctrl-C and SIGTERM during a solve into a cancellation, so that the best point is saved. */
public final class Interruption {
  private final Cancellation cancellation;
  private final CountDownLatch finished = new CountDownLatch(1);

  private volatile int signalCode = ExitCode.INTERRUPTED;

  public Interruption(Cancellation cancellation) {
    this.cancellation = cancellation;
  }

  /**
   * From now on a signal waits for the command to finish; until now it ends the process at once.
   */
  public void deferSignals() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::onShutdown, "thincone-signal"));
  }

  /** The command has ended. If a signal is waiting, the process ends with this code. */
  public void finish(int code) {
    signalCode = code;
    finished.countDown();
  }

  private void onShutdown() {
    if (finished.getCount() == 0) {
      return;
    }
    cancellation.cancel();
    try {
      finished.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Runtime.getRuntime().halt(signalCode);
  }
}
