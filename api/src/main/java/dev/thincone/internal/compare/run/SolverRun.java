package dev.thincone.internal.compare.run;

import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.peers.Output;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** One run of another solver. Its files, from which the point is read, last until it is closed. */
public final class SolverRun implements Closeable {
  private final Launcher launcher;
  private final Path program;
  private final Problem problem;
  private final Settings settings;
  private final ScratchFolder scratch;

  /** How a run ended. */
  public sealed interface Outcome {}

  /** The solver left a result. */
  public record Finished(Output output) implements Outcome {}

  /** It left none; the status is {@code unsupported}, {@code failed}, or that of a limit. */
  public record WithoutResult(String status, String reason, double seconds) implements Outcome {}

  public SolverRun(Launcher launcher, Path program, Problem problem, Settings settings)
      throws IOException {
    this.launcher = launcher;
    this.program = program;
    this.problem = problem;
    this.settings = settings;
    scratch = new ScratchFolder();
  }

  /** Exports the problem, and waits for the solver. */
  public Outcome execute() throws IOException {
    List<String> command;
    try {
      command = launcher.prepare(program, scratch.path(), problem, settings);
    } catch (IllegalArgumentException refusal) {
      return new WithoutResult("unsupported", String.valueOf(refusal.getMessage()), Double.NaN);
    }
    Subprocess process = Subprocess.run(command, scratch.path(), settings);
    if (process.stoppedAs().isPresent()) {
      return new WithoutResult(
          process.stoppedAs().get().label(), "it was stopped", process.seconds());
    }
    String cause;
    try {
      Optional<Output> output = launcher.collect(scratch.path(), process.seconds());
      if (output.isPresent()) {
        return new Finished(output.get());
      }
      cause = lastWords();
    } catch (InputException damaged) {
      cause = damaged.reason();
    }
    return new WithoutResult(
        "failed",
        "it exited with " + process.exitCode() + " and no result: " + cause,
        process.seconds());
  }

  @Override
  public void close() throws IOException {
    scratch.close();
  }

  /** The log's first line that speaks of an error, or else its last line. */
  private String lastWords() throws IOException {
    List<String> lines =
        Files.readAllLines(scratch.path().resolve(Launcher.LOG), StandardCharsets.ISO_8859_1)
            .stream()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .toList();
    return lines.stream()
        .filter(line -> line.toLowerCase(Locale.ROOT).startsWith("error"))
        .findFirst()
        .orElse(lines.isEmpty() ? "it printed nothing" : lines.get(lines.size() - 1));
  }
}
