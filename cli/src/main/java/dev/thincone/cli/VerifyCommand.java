package dev.thincone.cli;

import dev.thincone.Application;
import dev.thincone.MaxCut;
import dev.thincone.Program;
import dev.thincone.Theta;
import dev.thincone.Thincone;
import dev.thincone.core.Measures;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.ProblemFiles;
import dev.thincone.datasets.internal.NpzReader;
import dev.thincone.datasets.internal.Spool;
import dev.thincone.datasets.internal.outputs.OutputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code thincone verify}. */
@Command(
    description =
        "Recomputes every measure of a solution; exits 1 unless all are within the tolerance, or 3 for a valid certificate of infeasibility.")
final class VerifyCommand implements Callable<Integer> {
  private final Console console;
  private final List<String> notes = new ArrayList<>();

  @Parameters(index = "0", paramLabel = "PROBLEM", description = "The input that was solved.")
  private String input = "";

  @Parameters(
      index = "1",
      paramLabel = "SOLUTION",
      description = "An .npz archive, or a solution of CSDP, SDPA, SDPT3, SeDuMi or MOSEK.")
  private Path solution = Path.of("");

  @Option(
      names = "--as",
      paramLabel = "COMMAND",
      description =
          "solve, theta, maxcut, complete or phase (default: as the solution's arrays show).")
  private @Nullable Kind kind;

  @Option(
      names = "--complement",
      description = "The theta problem was that of the graph's complement.")
  private boolean complement;

  @Option(names = "--plus", description = "The theta problem kept X nonnegative.")
  private boolean plus;

  @Mixin private NoiseOptions noise = new NoiseOptions();
  @Mixin private LossOptions loss = new LossOptions();
  @Mixin private FitOptions fit = new FitOptions();
  @Mixin private CommonOptions common = new CommonOptions();

  private enum Kind {
    SOLVE,
    THETA,
    MAXCUT,
    COMPLETE,
    PHASE
  }

  VerifyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    return Spool.read(solution, this::verify);
  }

  private int verify(Path file) throws IOException {
    if (loss.isGiven()) {
      if (kind != null && kind != Kind.PHASE) {
        throw new IllegalArgumentException("--loss is for phase");
      }
      return FitReport.verify(loss.load(Path.of(input)), file, common, console);
    }
    Settings settings = common.settings();
    Application<?> application = load(kind == null ? detectKind(file) : kind, file, settings);
    Problem problem = common.bounded(application.problem());
    Point point = application.read(file);
    Measures measures = Thincone.measure(problem, point, settings);
    boolean passed = measures.within(settings.tolerance());
    Optional<Solution> proof =
        passed ? Optional.empty() : Thincone.checkCertificate(problem, point, settings);
    if (proof.isPresent()) {
      common.print(Report.of(problem, proof.get()), console);
      return ExitCode.of(proof.get().status());
    }
    Report report =
        new Report()
            .add("status", passed ? "optimal" : "not_optimal")
            .withMeasures(problem, measures);
    common.certify(problem, point, settings, report);
    if (!notes.isEmpty()) {
      report.add("note", String.join("; ", notes));
    }
    common.print(report, console);
    return passed ? ExitCode.SUCCESS : ExitCode.REJECTED;
  }

  private Theta theta() throws IOException {
    Graph read = GraphArgument.read(input);
    Graph chosen = complement ? read.complement() : read;
    return plus ? Theta.plus(chosen) : Theta.of(chosen);
  }

  private static Kind detectKind(Path solution) throws IOException {
    if (!OutputFiles.read(solution).isEmpty()) {
      return Kind.SOLVE;
    }
    try (NpzReader archive = NpzReader.open(solution)) {
      if (archive.has("edges")) {
        return Kind.THETA;
      }
      if (archive.has("left")) {
        return Kind.COMPLETE;
      }
      if (archive.has("x")) {
        return Kind.PHASE;
      }
      return archive.has("U") ? Kind.MAXCUT : Kind.SOLVE;
    }
  }

  private Application<?> load(Kind chosen, Path file, Settings settings) throws IOException {
    return switch (chosen) {
      case SOLVE -> Program.of(ProblemFiles.read(Path.of(input)));
      case THETA -> theta();
      case MAXCUT -> MaxCut.of(GraphArgument.read(input));
      case COMPLETE ->
          fit.completion(Path.of(input), noise.noise(file, notes::add), settings.seed());
      case PHASE -> noise.phaseRetrieval(Path.of(input));
    };
  }
}
