package dev.thincone.cli;

import dev.thincone.Application;
import dev.thincone.CompletedMatrix;
import dev.thincone.Completion;
import dev.thincone.HoldoutError;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Settings;
import dev.thincone.datasets.internal.CsvOutput;
import dev.thincone.datasets.internal.NpzReader;
import dev.thincone.datasets.internal.Queries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code thincone complete}. */
@Command(description = "Completes a matrix with the least nuclear norm.")
final class CompleteCommand extends SolvingCommand<CompletedMatrix> {
  @Parameters(paramLabel = "FILE", description = "Matrix Market, or CSV of row, column, value.")
  private Path file = Path.of("");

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

  private Queries queries = new Queries(List.of(), List.of());
  private List<DenseMatrix> truth = List.of();

  CompleteCommand(Console console) {
    super(console);
  }

  @Override
  Application<CompletedMatrix> load(Settings settings) throws IOException {
    if ((wanted == null) != (predictions == null)) {
      throw new IllegalArgumentException(
          "--predict and --predictions go together: what to predict, and where to write it");
    }
    Outputs.require(predictions, "--predictions", "csv");
    Outputs.require(factors, "--factors", "csv");
    Completion completion = fit.completion(file, noise.noise(), settings.seed());
    if (wanted != null) {
      queries = Queries.read(wanted, completion.rows(), completion.columns());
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

  @Override
  void finish(CompletedMatrix matrix, Report report) throws IOException {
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
