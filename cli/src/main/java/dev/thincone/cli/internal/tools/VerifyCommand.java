package dev.thincone.cli.internal.tools;

import dev.thincone.Application;
import dev.thincone.BinaryQuadratic;
import dev.thincone.Completion;
import dev.thincone.MaxCut;
import dev.thincone.Program;
import dev.thincone.QuadraticAssignment;
import dev.thincone.Thincone;
import dev.thincone.cli.internal.options.CommonOptions;
import dev.thincone.cli.internal.options.CorrelationInput;
import dev.thincone.cli.internal.options.FitOptions;
import dev.thincone.cli.internal.options.InputOptions;
import dev.thincone.cli.internal.options.LossOptions;
import dev.thincone.cli.internal.options.NoiseOptions;
import dev.thincone.cli.internal.options.SharedOptions.RadiiOption;
import dev.thincone.cli.internal.options.SharedOptions.UnweightedOption;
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
      description =
          "An .npz archive, the .csv of correlation, or a solution of CSDP, SDPA, SDPT3, SeDuMi or MOSEK.")
  private Path solution = Path.of("");

  @Option(
      names = "--as",
      paramLabel = "COMMAND",
      description =
          "solve, theta, maxcut, complete, phase, ball, lasso, biq, qap or correlation (default: as the solution shows).")
  private @Nullable SolutionKind kind;

  @Mixin private UnweightedOption unweighted = new UnweightedOption();

  @Mixin private RadiiOption radii = new RadiiOption();
  @Mixin private InputOptions tables = new InputOptions();
  @Mixin private ThetaOptions theta = new ThetaOptions();
  @Mixin private NoiseOptions noise = new NoiseOptions();
  @Mixin private LossOptions loss = new LossOptions();
  @Mixin private FitOptions fit = new FitOptions();
  @Mixin private CommonOptions common = new CommonOptions();

  public VerifyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    return Spool.read(solution, this::verify);
  }

  private int verify(Path file) throws IOException {
    SolutionKind chosen = kind == null ? SolutionKind.of(file) : kind;
    boolean hasOwnWeights = chosen == SolutionKind.THETA || chosen == SolutionKind.CORRELATION;
    if ((!hasOwnWeights || loss.isNamed()) && loss.isGiven()) {
      if (kind != null && kind != SolutionKind.PHASE) {
        throw new IllegalArgumentException("--loss is for phase");
      }
      return FitReport.verify(loss.load(Path.of(input)), file, common, console);
    }
    Settings settings = common.settings();
    return switch (chosen) {
      case SOLVE -> verify(Program.of(ProblemFiles.read(Path.of(input), notes::add)), file);
      case THETA -> measure(loadTheta(file));
      case MAXCUT ->
          measure(
              StoredSolution.ofGraph(
                  graph(unweighted.edgeWeights()), MaxCut::of, file, notes::add));
      case COMPLETE ->
          verify(
              Completion.of(
                  fit.observations(tables, Path.of(input), notes::add),
                  fit.options(settings.seed()).withNoise(noise.noise(file, notes::add))),
              file);
      case PHASE -> verify(noise.phaseRetrieval(Path.of(input)), file);
      case BALL -> verify(tables.ball(Path.of(input), radii.isSet(), notes::add), file);
      case LASSO ->
          verify(
              tables.lasso(Path.of(input), noise.lassoWeight(file, notes::add), notes::add), file);
      case BIQ -> verify(BinaryQuadratic.of(graph(EdgeWeights.KEPT)), file);
      case QAP -> verify(QuadraticAssignment.of(Path.of(input)), file);
      case CORRELATION -> verifyCorrelation(file, settings);
    };
  }

  private int verify(Application<?> application, Path file) throws IOException {
    return measure(StoredSolution.of(application, file));
  }

  private int verifyCorrelation(Path file, Settings settings) throws IOException {
    var problem = CorrelationInput.read(tables, Path.of(input), loss.weightsFile(), notes::add);
    var report = new Report();
    return conclude(report, CorrelationVerifier.verify(problem, file, settings, report));
  }

  private int measure(StoredSolution stored) throws IOException {
    Settings settings = common.settings();
    Problem problem = common.bounded(stored.application().problem());
    Point point = stored.point();
    Measures measures = Thincone.measure(problem, point, settings);
    boolean passed = measures.within(settings.tolerance()) && measures.objection().isEmpty();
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
    return conclude(report, passed);
  }

  private int conclude(Report report, boolean passed) throws IOException {
    notes.forEach(report::addNote);
    common.print(report, console);
    return passed ? ExitCode.SUCCESS : ExitCode.REJECTED;
  }

  /** A weighted archive is measured with its own weights, unless the options give others. */
  private StoredSolution loadTheta(Path file) throws IOException {
    Graph graph = graph(EdgeWeights.IGNORED);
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

  private Graph graph(EdgeWeights use) throws IOException {
    return tables.graph(input, use, notes::add);
  }
}
