package dev.thincone.bench;

import dev.thincone.core.Settings;
import dev.thincone.core.internal.problem.Checks;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs each method on its paper's family, and prints its work beside the published count. */
@Command(
    name = "bench/counts",
    mixinStandardHelpOptions = true,
    description = "Counts the methods' work beside their papers'.")
public final class Counts implements Callable<Integer> {
  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Draws of each family, of which the median counts (default: 3).")
  private int draws = 3;

  @Option(
      names = "--limit",
      paramLabel = "SECONDS",
      description = "Stops a solve after this long (default: 60).")
  private int limit = 60;

  @Parameters(paramLabel = "METHOD", description = "Runs only these methods.")
  private List<String> methods = List.of();

  @CommandLine.Spec
  private CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

  Counts() {}

  /** Exits 1 if a solve fails. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Counts()).execute(arguments));
  }

  @Override
  public Integer call() {
    Checks.that(draws > 0, "draws must be positive", draws);
    PrintWriter out = spec.commandLine().getOut();
    out.println("| Method | Family | Tolerance | Solved | Counted | Thincone | Paper |");
    out.println("| --- | --- | --- | --- | --- | --- | --- |");
    boolean solved = true;
    for (Experiment experiment : Experiments.all()) {
      if (methods.isEmpty() || methods.contains(experiment.method())) {
        solved &= print(experiment, out);
      }
    }
    return solved ? 0 : 1;
  }

  private boolean print(Experiment experiment, PrintWriter out) {
    Settings settings =
        Settings.defaults()
            .withTolerance(experiment.tolerance())
            .withTimeLimit(Duration.ofSeconds(limit));
    List<Experiment.Tally> runs =
        LongStream.range(0, draws)
            .mapToObj(seed -> experiment.run().apply(seed, settings))
            .toList();
    long solved = runs.stream().filter(Experiment.Tally::solved).count();
    out.printf(
        Locale.ROOT,
        "| %s | %s | 1e%d | %d of %d | %s | %d | %s |%n",
        experiment.method(),
        experiment.family(),
        Math.round(Math.log10(experiment.tolerance())),
        solved,
        draws,
        experiment.unit(),
        runs.stream().mapToLong(Experiment.Tally::count).sorted().toArray()[draws / 2],
        Double.isNaN(experiment.published())
            ? "none"
            : BigDecimal.valueOf(experiment.published()).stripTrailingZeros().toPlainString());
    out.flush();
    return solved == draws;
  }
}
