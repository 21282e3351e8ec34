package dev.thincone.cli.internal.solve;

import dev.thincone.Checkpoint;
import dev.thincone.PhaseFit;
import dev.thincone.cli.internal.options.CommonOptions;
import dev.thincone.cli.internal.options.LossOptions;
import dev.thincone.cli.internal.options.SignalOptions;
import dev.thincone.cli.internal.plot.FitPlot;
import dev.thincone.cli.internal.process.Deadline;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.process.Outputs;
import dev.thincone.cli.internal.report.FitProgress;
import dev.thincone.cli.internal.report.FitReport;
import dev.thincone.cli.internal.report.History;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run of {@code phase --loss}: load, fit, write, report. */
final class FitRun {
  private final SolveRequest request;
  private final SignalOptions signal;

  FitRun(SolveRequest request, SignalOptions signal) {
    this.request = request;
    this.signal = signal;
  }

  /** Returns the exit code. */
  int run(LossOptions options, Path file) throws IOException {
    Method method = request.settings().method();
    if (method != Method.AUTO && method != Method.LOWRANK) {
      throw new IllegalArgumentException(
          "the method " + method.label() + " takes no --loss; choose auto or lowrank");
    }
    Outputs.require(request.out(), "--out", "npz", "mat", "csv");
    signal.requireWritable();
    Optional<LossOptions.Loaded> loaded =
        Deadline.within(request.timeLimit(), () -> load(options, file));
    if (loaded.isEmpty()) {
      request.common().print(Deadline.missed(method, request.startedNanos()), request.console());
      return ExitCode.LIMIT;
    }
    LossOptions.Loaded problem = loaded.get();
    Path warmStart = request.warmStart();
    Point start = warmStart == null ? null : problem.fit().read(warmStart);
    var progress = new FitProgress(request.console().err());
    var history = new History(request.common().isQuiet() ? unseen -> {} : progress);
    if (!request.common().isQuiet()) {
      progress.describe(problem);
    }
    PhaseFit.Answer answer = solve(problem.fit(), start, history);
    progress.flush();
    deliver(answer, problem, history);
    return FitReport.exitCode(answer.outcome());
  }

  private LossOptions.Loaded load(LossOptions options, Path file) throws IOException {
    LossOptions.Loaded problem = options.load(file);
    signal.readTruth(problem.data().length());
    return problem;
  }

  private PhaseFit.Answer solve(PhaseFit fit, @Nullable Point start, History history)
      throws IOException {
    double left = Math.max(0, request.timeLimit() - request.seconds());
    Settings settings =
        request.settings().withListener(history).withTimeLimit(CommonOptions.duration(left));
    request.console().beforeSolve().run();
    Checkpoint checkpoint = request.checkpoint();
    if (checkpoint != null) {
      return fit.solve(settings, start, checkpoint);
    }
    return start == null ? fit.solve(settings) : fit.solve(settings, start);
  }

  /** Even if a file cannot be written, the figures are printed. */
  private void deliver(PhaseFit.Answer answer, LossOptions.Loaded problem, History history)
      throws IOException {
    Report report = FitReport.of(answer, problem);
    Path out = request.out();
    Path plot = request.plot();
    try {
      if (out != null) {
        answer.write(out);
      }
      signal.deliver(answer.signal(), problem.data().shape(), report);
      if (plot != null) {
        new FitPlot(history.iterations(), answer, request.settings().tolerance()).write(plot);
      }
    } finally {
      FitReport.addEffort(report, answer);
      history.addNotices(report);
      request.common().print(report, request.console());
    }
  }
}
