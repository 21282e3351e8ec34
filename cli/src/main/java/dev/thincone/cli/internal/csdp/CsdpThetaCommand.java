package dev.thincone.cli.internal.csdp;

import dev.thincone.Theta;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.core.Problem;
import dev.thincone.core.Solution;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.format.sdpa.CsdpInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code thincone csdp-theta}, which the distribution also has as {@code theta}. */
@Command(description = "Stands in for CSDP's theta program.")
public final class CsdpThetaCommand implements Callable<Integer> {
  private static final int FAILURE = 1;

  private final Console console;

  @Parameters(
      paramLabel = "GRAPH",
      description = "The numbers of vertices and edges, and then the pairs.")
  private List<Path> files = new ArrayList<>();

  public CsdpThetaCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (files.size() != 1) {
      console.out().print("Usage: \n\ntheta <graph> \n");
      return FAILURE;
    }
    try {
      var run = new CsdpRun(console, CsdpCommand.PARAMETERS);
      Optional<Graph> graph = CsdpInput.graph(files.get(0));
      double theta = 0;
      if (graph.isPresent()) {
        Problem problem = Theta.of(graph.get()).problem();
        Solution solution = run.solve(problem, null);
        int code = run.conclude(problem, solution);
        if (code != ExitCode.SUCCESS && code != CsdpRun.PARTIAL) {
          return code;
        }
        theta = solution.measures().dualObjective();
      }
      console.out().print(String.format(Locale.ROOT, "The Lovasz Theta Number is %.7e \n", theta));
      return ExitCode.SUCCESS;
    } catch (IOException e) {
      console.out().println(e.getMessage());
      return FAILURE;
    }
  }
}
