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

/** Runs CSDP, which reads its tolerances from param.csdp in the working directory. */
public final class CsdpLauncher implements Launcher {
  private static final String PROBLEM = "problem.dat-s";
  private static final String SOLUTION = "solution.sol";

  /** CSDP's defaults but for the tolerances. Releases before 6.2 need every line, in this order. */
  private static final String PARAMETERS =
      """
      axtol=TOLERANCE
      atytol=TOLERANCE
      objtol=TOLERANCE
      pinftol=1.0e8
      dinftol=1.0e8
      maxiter=100
      minstepfrac=0.90
      maxstepfrac=0.97
      minstepp=1.0e-8
      minstepd=1.0e-8
      usexzgap=1
      tweakgap=0
      affine=0
      printlevel=1
      perturbobj=1
      fastmode=0
      """;

  @Override
  public String name() {
    return "CSDP";
  }

  @Override
  public List<String> programNames() {
    return List.of("csdp");
  }

  @Override
  public List<String> prepare(Path program, Path folder, Problem problem, Settings settings)
      throws IOException {
    SdpaWriter.write(folder.resolve(PROBLEM), problem, "");
    Files.writeString(
        folder.resolve("param.csdp"),
        PARAMETERS.replace("TOLERANCE", Double.toString(settings.tolerance())));
    return List.of(program.toString(), PROBLEM, SOLUTION);
  }

  @Override
  public Optional<Output> collect(Path folder, double seconds) throws IOException {
    Output.Points points =
        Launcher.outputIn(folder.resolve(SOLUTION)).map(Output::points).orElse(null);
    return Launcher.outputIn(folder.resolve(LOG))
        .map(log -> log.withSeconds(seconds).withPoints(points));
  }
}
