package dev.thincone.datasets.internal.phase;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.csv.Tables;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.io.Spool;
import dev.thincone.datasets.internal.npz.NpyArray;
import dev.thincone.datasets.internal.npz.NpzReader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * Reads a weight for each measurement. With masks, the weights of one pattern may stand for all, as
 * suits a detector's dead pixels or a beam stop.
 */
public final class MeasurementWeights {
  private static final String ARRAY = "weights";

  private MeasurementWeights() {}

  /** The weights in the measurements' own archive, if it has any. */
  public static Optional<double[]> beside(Path file, Intensities data) throws IOException {
    try (NpzReader archive = NpzReader.open(file)) {
      return archive.has(ARRAY) ? Optional.of(read(file, data)) : Optional.empty();
    }
  }

  /** The weights in an archive, or in a table of numbers that is read row after row. */
  public static double[] read(Path file, Intensities data) throws IOException {
    return Spool.read(file, regular -> forEveryMeasurement(regular, values(regular, data), data));
  }

  private static double[] values(Path file, Intensities data) throws IOException {
    try (BufferedInputStream bytes = InputFiles.open(file)) {
      if (!NpzReader.comesNext(bytes)) {
        return Arrays.stream(Tables.read(file)).flatMapToDouble(Arrays::stream).toArray();
      }
    }
    try (NpzReader archive = NpzReader.open(file)) {
      NpyArray array = archive.array(ARRAY);
      int[] shape = array.shape();
      if (array.complex()
          || !(shape.length == 1
              || Arrays.equals(shape, data.measurementShape())
              || Arrays.equals(shape, data.shape()))) {
        throw archive.error(
            "'weights' must be real and have the shape of b, "
                + Arrays.toString(data.measurementShape())
                + ", but has "
                + Arrays.toString(shape));
      }
      return array.values();
    }
  }

  private static double[] forEveryMeasurement(Path file, double[] values, Intensities data)
      throws InputException {
    boolean onePattern = data.kind() == Intensities.Kind.MASKS && values.length == data.length();
    if (values.length != data.count() && !onePattern) {
      throw new InputException(
          file, "there are " + values.length + " weights for " + data.count() + " measurements");
    }
    if (Arrays.stream(values).anyMatch(weight -> weight < 0)
        || Arrays.stream(values).allMatch(weight -> weight == 0)) {
      throw new InputException(file, "the weights must not be negative, nor all zero");
    }
    double[] weights = new double[data.count()];
    Arrays.setAll(weights, k -> values[k % values.length]);
    return weights;
  }
}
