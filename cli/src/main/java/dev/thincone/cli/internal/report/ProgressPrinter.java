package dev.thincone.cli.internal.report;

import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.Progress;
import dev.thincone.core.ProgressListener;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Prints a table of progress, thinned out so that a person can follow it. */
public final class ProgressPrinter implements ProgressListener {
  /** The first iterations are all shown; later ones at most this often. */
  private static final long NANOS_BETWEEN_ROWS = 500_000_000;

  private static final int ROWS_ALWAYS_SHOWN = 5;

  /** After so long a silence, a line shows that the solve is alive. */
  private static final long NANOS_OF_SILENCE = 5_000_000_000L;

  private final PrintWriter err;
  private final Set<String> stages = new HashSet<>();
  private long started = System.nanoTime();
  private long lastPrinted = started;
  private String task = "";

  public ProgressPrinter(PrintWriter err) {
    this.err = err;
  }

  public void describe(Problem problem) {
    long order = 0;
    for (int k = 0; k < problem.blockCount(); k++) {
      order += problem.order(k);
    }
    String blocks = problem.blockCount() == 1 ? "" : " in " + problem.blockCount() + " blocks";
    print("order " + order + blocks + ", " + problem.rowCount() + " constraints");
    begin();
  }

  /** Prints the table's header. */
  public void begin() {
    print(
        " iter  seconds   passes  rank        objective   primal     dual      gap certified  waiting for");
    started = System.nanoTime();
  }

  @Override
  public void onProgress(Progress p) {
    if (p.iteration() <= ROWS_ALWAYS_SHOWN
        || System.nanoTime() - lastPrinted >= NANOS_BETWEEN_ROWS) {
      print(
          String.format(
                  Locale.ROOT,
                  "%5d %8.2f %8d %5d %16.8e %8.1e %8.1e %8.1e %9s  %s",
                  p.iteration(),
                  p.seconds(),
                  p.passes(),
                  p.rank(),
                  p.primalObjective(),
                  p.primalResidual(),
                  p.dualResidual(),
                  p.gap(),
                  Double.isNaN(p.certifiedGap())
                      ? "-"
                      : String.format(Locale.ROOT, "%.1e", p.certifiedGap()),
                  p.waitingFor())
              .stripTrailing());
    }
  }

  @Override
  public void onPass(long passes) {
    long now = System.nanoTime();
    if (now - lastPrinted >= NANOS_OF_SILENCE) {
      print(
          String.format(
                  Locale.ROOT, "      %8.2f %8d  %s", 1e-9 * (double) (now - started), passes, task)
              .stripTrailing());
    }
  }

  @Override
  public void onTask(String task) {
    this.task = task;
  }

  @Override
  public void onMethod(Method method, String reason) {
    task = "";
    print("method " + method.label() + ": " + reason);
  }

  /** Parts of a reduced graph, and the solves of a path, go through the same stages again. */
  @Override
  public void onStage(String stage) {
    if (stages.add(stage)) {
      print("stage " + stage);
    }
  }

  @Override
  public void onNotice(String message) {
    print("note: " + message);
  }

  private void print(String line) {
    err.println(line);
    lastPrinted = System.nanoTime();
  }
}
