package dev.thincone.cli.internal.tools;

import dev.thincone.cli.internal.options.SharedOptions.JsonOption;
import dev.thincone.cli.internal.options.SharedOptions.TraceBoundOption;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.process.Outputs;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Problem;
import dev.thincone.core.Sense;
import dev.thincone.datasets.ProblemFiles;
import dev.thincone.datasets.internal.format.ProblemFormat;
import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code thincone convert}. */
@Command(description = "Writes a problem in another format.")
public final class ConvertCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(index = "0", paramLabel = "IN", description = "Any file that solve reads.")
  private Path in = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "Ends in .dat-s, .mat (SeDuMi), .sdpt3.mat (SDPT3), .cbf or .hslr.")
  private Path out = Path.of("");

  @Mixin private TraceBoundOption traceBound = new TraceBoundOption();

  @Option(
      names = "--layout",
      paramLabel = "NAME",
      description = "For any .mat name: sedumi (At, b, c, K) or sdpt3 (blk, At, C, b).")
  private @Nullable Layout layout;

  private enum Layout {
    SEDUMI,
    SDPT3
  }

  @Mixin private JsonOption json = new JsonOption();

  public ConvertCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    ProblemFormat format = ProblemFormat.forOutput(out);
    AtomicFile.requireWritable(out);
    if (layout != null) {
      Outputs.require(out, "--layout", "mat");
      format =
          switch (layout) {
            case SEDUMI -> ProblemFormat.SEDUMI;
            case SDPT3 -> ProblemFormat.SDPT3;
          };
    }
    List<String> notes = new ArrayList<>();
    Problem problem = ProblemFiles.read(in, notes::add);
    Sense sense = format.write(out, traceBound.applyTo(problem));
    Report report =
        new Report()
            .add("file", out.toString())
            .add("sense", sense.name().toLowerCase(Locale.ROOT))
            .add("objective_negated", sense != problem.sense());
    notes.forEach(report::addNote);
    json.print(report, console);
    return ExitCode.SUCCESS;
  }
}
