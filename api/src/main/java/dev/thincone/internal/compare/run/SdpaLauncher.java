package dev.thincone.internal.compare.run;

import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.datasets.internal.format.sdpa.SdpaWriter;
import dev.thincone.datasets.internal.peers.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Runs SDPA on a parameter file that has it print its solution in full precision. */
public final class SdpaLauncher implements Launcher {
  private static final String PROBLEM = "problem.dat-s";
  private static final String RESULT = "result.out";
  private static final String PARAMETER_FILE = "param.sdpa";

  /**
   * SDPA's defaults but for the tolerances, the digits, and the objective's limits: at its own 1e5
   * it calls a problem unbounded whose optimum is merely large.
   */
  private static final String PARAMETERS =
      """
      100 maxIteration
      TOLERANCE epsilonStar
      1.0E2 lambdaStar
      2.0 omegaStar
      -1.0E15 lowerBound
      1.0E15 upperBound
      0.1 betaStar
      0.2 betaBar
      0.9 gammaStar
      TOLERANCE epsilonDash
      %+.16e xPrint
      %+.16e XPrint
      %+.16e YPrint
      %+.16e infPrint
      """;

  @Override
  public String name() {
    return "SDPA";
  }

  @Override
  public List<String> programNames() {
    return List.of("sdpa");
  }

  @Override
  public List<String> prepare(Path program, Path folder, Problem problem, Settings settings)
      throws IOException {
    SdpaWriter.write(folder.resolve(PROBLEM), problem, "");
    Files.writeString(
        folder.resolve(PARAMETER_FILE),
        PARAMETERS.replace("TOLERANCE", Double.toString(settings.tolerance())));
    return List.of(
        program.toString(),
        "-ds",
        PROBLEM,
        "-o",
        RESULT,
        "-p",
        PARAMETER_FILE,
        "-numThreads",
        Integer.toString(settings.threads()));
  }

  /** SDPA's own total time counts, since it leaves out the printing of the solution. */
  @Override
  public Optional<Output> collect(Path folder, double seconds) throws IOException {
    return Launcher.outputIn(folder.resolve(RESULT));
  }
}
