package dev.thincone.cli.internal.solve;

import dev.thincone.Application;
import dev.thincone.CompletedMatrix;
import dev.thincone.Completion;
import dev.thincone.CompletionOptions;
import dev.thincone.HoldoutError;
import dev.thincone.Noise;
import dev.thincone.RegularizationPath;
import dev.thincone.cli.internal.options.FitOptions;
import dev.thincone.cli.internal.options.InputOptions;
import dev.thincone.cli.internal.options.NoiseOptions;
import dev.thincone.cli.internal.plot.PathPlot;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.Outputs;
import dev.thincone.cli.internal.report.History;
import dev.thincone.cli.internal.report.PathTable;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.datasets.Observations;
import dev.thincone.datasets.internal.csv.CsvOutput;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.observations.Queries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code thincone complete}. */
@Command(description = "Completes a matrix with the least nuclear norm.")
public final class CompleteCommand extends SolvingCommand<CompletedMatrix> {
  @Parameters(
      paramLabel = "FILE",
      description = "Matrix Market, a table of row, column and value, or the matrix with gaps.")
  private Path file = Path.of("");

  @Mixin private InputOptions input = new InputOptions();
  @Mixin private NoiseOptions noise = new NoiseOptions();
  @Mixin private FitOptions fit = new FitOptions();

  @Option(
      names = "--predict",
      paramLabel = "FILE",
      description = "The entries to predict: CSV of row and column, or Matrix Market.")
  private @Nullable Path wanted;

  @Option(
      names = "--predictions",
      paramLabel = "FILE",
      description = "Where those predictions go, as CSV.")
  private @Nullable Path predictions;

  @Option(
      names = "--factors",
      paramLabel = "FILE",
      description = "Writes the factors with their labels, as CSV.")
  private @Nullable Path factors;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "Reports the error against an archive of the true 'left' and 'right'.")
  private @Nullable Path truthFile;

  private @Nullable RegularizationPath path;
  private double pathSeconds;
  private boolean offCentre;
  private Queries queries = new Queries(List.of(), List.of());
  private List<DenseMatrix> truth = List.of();

  public CompleteCommand(Console console) {
    super(console);
  }

  @Override
  Application<CompletedMatrix> load(Settings settings, Consumer<String> notes) throws IOException {
    if ((wanted == null) != (predictions == null)) {
      throw new IllegalArgumentException(
          "--predict and --predictions go together: what to predict, and where to write it");
    }
    Outputs.require(predictions, "--predictions", "csv");
    Outputs.require(factors, "--factors", "csv");
    Completion completion = formulate(settings, notes);
    if (wanted != null) {
      queries =
          Queries.read(
              wanted,
              completion.rows(),
              completion.columns(),
              note -> notes.accept("--predict: " + note));
    }
    if (truthFile != null) {
      try (NpzReader archive = NpzReader.open(truthFile)) {
        DenseMatrix left = archive.matrix("left", completion.rows().count());
        int height = completion.columns().count();
        truth =
            List.of(
                left,
                DenseMatrix.of(
                    height,
                    left.columns(),
                    archive.reals("right", height, left.columns()).values()));
      }
    }
    return completion;
  }

  private Completion formulate(Settings settings, Consumer<String> notes) throws IOException {
    CompletionOptions options = fit.options(settings.seed());
    boolean single = !noise.isPath();
    Noise given = single ? noise.noise() : Noise.none();
    double[] weights = single || noise.isSearch() ? new double[0] : noise.weights();
    Observations entries = fit.observations(input, file, notes);
    // With --regularization auto, the search itself advises --center before it starts.
    boolean shrinks = weights.length > 0 || !given.equals(Noise.none());
    offCentre = shrinks && !fit.centers() && isOffCentre(entries);
    if (single) {
      return Completion.of(entries, options.withNoise(given));
    }
    path =
        noise.isSearch()
            ? RegularizationPath.automatic(entries, options)
            : RegularizationPath.of(entries, options, weights);
    return path.completion();
  }

  /** Whether the mean of the values is further from zero than their standard deviation. */
  private static boolean isOffCentre(Observations entries) {
    double sum = 0;
    double squares = 0;
    for (int k = 0; k < entries.count(); k++) {
      sum += entries.value(k);
      squares += entries.value(k) * entries.value(k);
    }
    return 2 * sum * sum > squares * entries.count();
  }

  @Override
  Answer<CompletedMatrix> answer(
      Application<CompletedMatrix> application,
      Problem problem,
      Settings settings,
      @Nullable Point start)
      throws IOException {
    if (path == null) {
      return super.answer(application, problem, settings, start);
    }
    if (problem.traceBound().isPresent()) {
      throw new IllegalArgumentException(
          "--trace-bound goes with a single --regularization, not with a path");
    }
    long started = System.nanoTime();
    CompletedMatrix matrix = path.solve(settings, start, savedProgress());
    pathSeconds = 1e-9 * (double) (System.nanoTime() - started);
    return new Answer<>(matrix, matrix.problem());
  }

  @Override
  void plot(CompletedMatrix matrix, History history, Settings settings, Path file)
      throws IOException {
    if (matrix.path().isEmpty()) {
      super.plot(matrix, history, settings, file);
    } else {
      new PathPlot(table(matrix)).write(file);
    }
  }

  private PathTable table(CompletedMatrix matrix) {
    return new PathTable(matrix.path(), noise.isSearch(), matrix.regularization());
  }

  @Override
  void finish(CompletedMatrix matrix, Report report) throws IOException {
    if (matrix.regularization() > 0) {
      report.add("regularization", matrix.regularization());
      if (offCentre) {
        report.add(
            "hint",
            "the values are not centred on zero, but predictions shrink towards zero; try --center");
      }
    }
    if (!matrix.path().isEmpty()) {
      report.add("path", table(matrix)).add("path_seconds", Math.rint(1e3 * pathSeconds) / 1e3);
    }
    matrix.holdoutError().ifPresent(error -> addHoldout(error, report));
    if (!truth.isEmpty()) {
      report.add("recovery_error", matrix.errorAgainst(truth.get(0), truth.get(1)));
    }
    if (predictions != null) {
      CsvOutput.write(
          predictions,
          List.of("row", "column", "prediction"),
          queries.rows().size(),
          k -> {
            String row = queries.rows().get(k);
            String column = queries.columns().get(k);
            return List.of(row, column, matrix.predict(row, column));
          });
    }
    if (factors != null) {
      matrix.writeFactors(factors);
    }
  }

  private void addHoldout(HoldoutError error, Report report) {
    report
        .add("held_out", error.count())
        .add("holdout_rmse", error.rmse())
        .add("row_mean_rmse", error.rowMeanRmse())
        .add("column_mean_rmse", error.columnMeanRmse());
    if (error.rmse() > error.rowMeanRmse() && !fit.centers()) {
      report.add(
          "hint", "row means predict better; values that are not centred on zero need --center");
    }
  }
}
