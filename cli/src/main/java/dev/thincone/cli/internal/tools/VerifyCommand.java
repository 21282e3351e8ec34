package dev.thincone.cli.internal.tools;

import dev.thincone.MaxCut;
import dev.thincone.Program;
import dev.thincone.Thincone;
import dev.thincone.cli.internal.options.CommonOptions;
import dev.thincone.cli.internal.options.FitOptions;
import dev.thincone.cli.internal.options.GraphArgument;
import dev.thincone.cli.internal.options.LossOptions;
import dev.thincone.cli.internal.options.NoiseOptions;
import dev.thincone.cli.internal.options.ThetaOptions;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.report.FitReport;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Measures;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.ProblemFiles;
import dev.thincone.datasets.internal.graph.EdgeWeights;
import dev.thincone.datasets.internal.graph.FormerNumbering;
import dev.thincone.datasets.internal.io.Spool;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.peers.OutputFiles;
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
public final class VerifyCommand implements Callable<Integer> {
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

  @Option(names = "--unweighted", description = "For maxcut: gives every edge the weight 1.")
  private boolean unweighted;

  @Mixin private ThetaOptions theta = new ThetaOptions();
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

  public VerifyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    return Spool.read(solution, this::verify);
  }

  private int verify(Path file) throws IOException {
    Kind chosen = kind == null ? detectKind(file) : kind;
    // Without --loss, the file after --weights may hold theta's vertex weights.
    if ((chosen != Kind.THETA || loss.isNamed()) && loss.isGiven()) {
      if (kind != null && kind != Kind.PHASE) {
        throw new IllegalArgumentException("--loss is for phase");
      }
      return FitReport.verify(loss.load(Path.of(input)), file, common, console);
    }
    Settings settings = common.settings();
    StoredSolution stored = load(chosen, file, settings);
    Problem problem = common.bounded(stored.application().problem());
    Point point = stored.point();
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

  /** A weighted archive is measured with its own weights, unless the options give others. */
  private StoredSolution loadTheta(Path file) throws IOException {
    Graph graph = GraphArgument.read(input, EdgeWeights.IGNORED, notes::add);
    Optional<double[]> given = theta.weights(graph, input, loss.weightsFile());
    Optional<double[]> weights =
        given.isPresent() ? given : StoredSolution.vertexWeights(graph, file);
    if (given.isEmpty() && weights.isPresent()) {
      notes.add(
          "the vertex weights are those in the solution; --weights or --graph-weights checks it against yours");
    }
    return StoredSolution.ofGraph(
        weights.isPresent() ? FormerNumbering.forget(graph) : graph,
        read -> theta.theta(read, weights),
        file,
        notes::add);
  }

  private StoredSolution loadMaxCut(Path file) throws IOException {
    Graph graph =
        GraphArgument.read(input, unweighted ? EdgeWeights.IGNORED : EdgeWeights.KEPT, notes::add);
    return StoredSolution.ofGraph(graph, MaxCut::of, file, notes::add);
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

  private StoredSolution load(Kind chosen, Path file, Settings settings) throws IOException {
    return switch (chosen) {
      case SOLVE -> StoredSolution.of(Program.of(ProblemFiles.read(Path.of(input))), file);
      case THETA -> loadTheta(file);
      case MAXCUT -> loadMaxCut(file);
      case COMPLETE ->
          StoredSolution.of(
              fit.completion(Path.of(input), noise.noise(file, notes::add), settings.seed()), file);
      case PHASE -> StoredSolution.of(noise.phaseRetrieval(Path.of(input)), file);
    };
  }
}
