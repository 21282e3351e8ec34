package dev.thincone.cli.internal.options;

import dev.thincone.NearestCorrelation;
import dev.thincone.cli.internal.process.Refusals;
import dev.thincone.datasets.internal.csv.DenseTable;
import dev.thincone.datasets.internal.csv.TableKind;
import dev.thincone.datasets.internal.csv.TableRequest;
import dev.thincone.datasets.internal.csv.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A nearest-correlation problem, with the matrices from which it was made. */
public record CorrelationInput(NearestCorrelation problem, double[][] target, double[][] weights) {
  /**
   * Reads the matrix and its weights, which are all one without a file, and are matched by title if
   * both have titles.
   */
  public static CorrelationInput read(
      InputOptions input, Path file, @Nullable Path weightsFile, Consumer<String> notes)
      throws IOException {
    DenseTable table = input.matrix(file, notes);
    double[][] target = table.rows();
    double[][] weights =
        weightsFile == null
            ? ones(target.length)
            : Tables.read(
                    weightsFile,
                    TableKind.SQUARE,
                    TableRequest.noting(note -> notes.accept("--weights: " + note)))
                .inOrderOf(table.titles());
    try {
      return new CorrelationInput(NearestCorrelation.of(target, weights), target, weights);
    } catch (IllegalArgumentException misfit) {
      throw Refusals.blaming(file + (weightsFile == null ? "" : " and " + weightsFile), misfit);
    }
  }

  private static double[][] ones(int order) {
    double[] row = new double[order];
    Arrays.fill(row, 1);
    return Collections.nCopies(order, row).toArray(double[][]::new);
  }
}
