package dev.thincone.cli.internal.tools;

import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.process.Outputs;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Problem;
import dev.thincone.core.Sense;
import dev.thincone.datasets.ProblemFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code thincone convert}. */
@Command(description = "Writes a problem in another format.")
public final class ConvertCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(index = "0", paramLabel = "IN", description = "Any file that solve reads.")
  private Path in = Path.of("");

  @Parameters(index = "1", paramLabel = "OUT", description = "Ends in .dat-s, .mat, .cbf or .hslr.")
  private Path out = Path.of("");

  @Option(
      names = "--trace-bound",
      paramLabel = "TAU",
      description = "Adds tr X <= TAU, as HSLR needs unless the rows bound the trace.")
  private @Nullable Double traceBound;

  @Option(names = "--json", description = "Prints the summary as one JSON object.")
  private boolean json;

  public ConvertCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Outputs.require(out, "convert IN", "dat-s", "mat", "cbf", "hslr");
    Problem problem = ProblemFiles.read(in);
    Sense sense =
        ProblemFiles.write(out, traceBound == null ? problem : problem.withTraceBound(traceBound));
    Report report =
        new Report()
            .add("file", out.toString())
            .add("sense", sense.name().toLowerCase(Locale.ROOT))
            .add("objective_negated", sense != problem.sense());
    console.out().println(json ? report.toJson() : report.toText());
    return ExitCode.SUCCESS;
  }
}
