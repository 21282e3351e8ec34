package dev.thincone.cli.internal.tools;

import dev.thincone.Comparison;
import dev.thincone.Thincone;
import dev.thincone.cli.Profile;
import dev.thincone.cli.internal.options.CommonOptions;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.process.Outputs;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.ProblemFiles;
import dev.thincone.datasets.internal.io.AtomicFile;
import dev.thincone.datasets.internal.peers.OutputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code thincone compare}. */
@Command(
    description =
        "Solves a problem, and tabulates the result beside other solvers' outputs; exits 1 if one disagrees.")
public final class CompareCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      index = "0",
      paramLabel = "PROBLEM",
      description = "Any file that solve reads, or a folder of them.")
  private Path problems = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "OUTPUT",
      description =
          "Logs and solutions of SDPT3, MOSEK, SeDuMi, CSDP, SDPA or SDPLR, or folders of them.")
  private List<Path> outputs = new ArrayList<>();

  @Option(names = "--csv", paramLabel = "FILE", description = "Writes the table as CSV.")
  private @Nullable Path csv;

  @Option(names = "--markdown", paramLabel = "FILE", description = "Writes the table as Markdown.")
  private @Nullable Path markdown;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draws a performance profile, as PNG.")
  private @Nullable Path plot;

  @Option(names = "--method", paramLabel = "NAME", description = "As for solve.")
  private Method method = Method.AUTO;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For each of Thincone's solves.")
  private double timeLimit = Double.POSITIVE_INFINITY;

  @Mixin private CommonOptions common = new CommonOptions();

  public CompareCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Outputs.require(csv, "--csv", "csv");
    Outputs.require(markdown, "--markdown", "md");
    Outputs.require(plot, "--plot", "png");
    var batch = new ComparisonBatch(problems, outputs);
    var table = new ComparisonTable();
    for (Map.Entry<Path, List<Path>> entry : batch.outputsOf().entrySet()) {
      List<Path> readable = readable(batch, entry.getValue());
      if (!readable.isEmpty()) {
        compare(entry.getKey(), readable, table);
      }
    }
    if (table.lines().isEmpty()) {
      throw new InputException(problems, "no output of another solver was given or found for it");
    }
    console.out().println(common.isJson() ? table.toJson() : table.toText());
    table.lines().stream()
        .filter(line -> line.row().verdict() == Comparison.Verdict.DISAGREES)
        .forEach(
            line ->
                console
                    .err()
                    .println("thincone: " + line.file() + " disagrees: " + line.row().remark()));
    if (csv != null) {
      table.writeCsv(csv);
    }
    if (markdown != null) {
      AtomicFile.writeText(markdown, out -> out.write(table.toMarkdown()));
    }
    if (plot != null) {
      Profile.of(table.lines()).write(plot);
    }
    return table.disagrees()
        ? ExitCode.REJECTED
        : table.isFinished() ? ExitCode.SUCCESS : ExitCode.LIMIT;
  }

  /** Looks at every file before the solve. Only in a folder may one be something else. */
  private List<Path> readable(ComparisonBatch batch, List<Path> files) throws IOException {
    List<Path> readable = new ArrayList<>();
    for (Path file : files) {
      if (!OutputFiles.read(file).isEmpty()) {
        readable.add(file);
      } else if (batch.isNamed(file)) {
        throw new InputException(
            file, "is no log or solution of SDPT3, MOSEK, SeDuMi, CSDP, SDPA or SDPLR");
      } else if (!common.isQuiet()) {
        console.err().println("skipping " + file + ", which is no solver's output");
      }
    }
    return readable;
  }

  private void compare(Path file, List<Path> theirs, ComparisonTable table) throws IOException {
    if (!common.isQuiet()) {
      console.err().println("solving " + file);
    }
    Problem problem = common.bounded(ProblemFiles.read(file));
    Settings settings = common.settings().withMethod(method);
    Solution solution =
        Thincone.solve(problem, settings.withTimeLimit(CommonOptions.duration(timeLimit)));
    Comparison comparison = Comparison.of(problem, solution, settings);
    table.add(ComparisonBatch.stem(file), "", comparison.ours());
    for (Path output : theirs) {
      comparison
          .with(output)
          .forEach(row -> table.add(ComparisonBatch.stem(file), output.toString(), row));
    }
  }
}
