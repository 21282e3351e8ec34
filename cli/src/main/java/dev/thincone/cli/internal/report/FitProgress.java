package dev.thincone.cli.internal.report;

import dev.thincone.cli.internal.options.LossOptions;
import dev.thincone.core.Progress;
import dev.thincone.core.ProgressListener;
import java.io.PrintWriter;
import java.util.Locale;

/** Prints the steps of a fit to a loss, which has no residuals, and no gap until it ends. */
public final class FitProgress implements ProgressListener {
  /** The first steps are all shown; later ones at most this often. */
  private static final long NANOS_BETWEEN_ROWS = 500_000_000;

  private static final int ROWS_ALWAYS_SHOWN = 5;

  /** After so long a silence, a line shows that the fit is alive. */
  private static final long NANOS_OF_SILENCE = 5_000_000_000L;

  private final PrintWriter err;
  private final long started = System.nanoTime();
  private long lastPrinted = started;
  private String task = "";

  /** The last step's row, until it is printed. */
  private String pending = "";

  public FitProgress(PrintWriter err) {
    this.err = err;
  }

  /** Prints the problem's size and the table's header. */
  public void describe(LossOptions.Loaded problem) {
    print(
        String.format(
            Locale.ROOT,
            "signal of %d entries, %d measurements, %s%s loss",
            problem.data().length(),
            problem.data().count(),
            problem.weighted() ? "weighted " : "",
            problem.loss()));
    print(" iter  seconds   passes             loss  stationarity");
  }

  @Override
  public void onProgress(Progress p) {
    pending =
        String.format(
            Locale.ROOT,
            "%5d %8.2f %8d %16.8e %13.1e",
            p.iteration(),
            p.seconds(),
            p.passes(),
            p.primalObjective(),
            p.dualResidual());
    if (p.iteration() <= ROWS_ALWAYS_SHOWN
        || System.nanoTime() - lastPrinted >= NANOS_BETWEEN_ROWS) {
      flush();
    }
  }

  @Override
  public void onTask(String next) {
    task = next;
  }

  @Override
  public void onPass(long passes) {
    long now = System.nanoTime();
    if (now - lastPrinted >= NANOS_OF_SILENCE) {
      flush();
      double seconds = 1e-9 * (double) (now - started);
      print(String.format(Locale.ROOT, "      %8.2f %8d   %s", seconds, passes, task));
    }
  }

  @Override
  public void onNotice(String message) {
    flush();
    print("note: " + message);
  }

  /** Prints the last step if it was skipped, so that the table ends where the fit did. */
  public void flush() {
    if (!pending.isEmpty()) {
      print(pending);
      pending = "";
    }
  }

  private void print(String line) {
    err.println(line);
    lastPrinted = System.nanoTime();
  }
}
