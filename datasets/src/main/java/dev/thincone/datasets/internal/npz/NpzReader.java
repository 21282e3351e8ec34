package dev.thincone.datasets.internal.npz;

import dev.thincone.core.DenseMatrix;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.mat.MatFile;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Reads the arrays of a NumPy archive or a MAT file, with errors that name the file and the array.
 */
public final class NpzReader implements Closeable {
  /** In an expected shape, a size that may be anything. */
  public static final int ANY = -1;

  private final Path file;
  private final StoredArrays arrays;

  private NpzReader(Path file, StoredArrays arrays) {
    this.file = file;
    this.arrays = arrays;
  }

  /** Opens an archive, and refuses one that a later release wrote in a format not known here. */
  public static NpzReader open(Path file) throws IOException {
    InputFiles.requireReadable(file);
    var reader = new NpzReader(file, container(file));
    try {
      double version =
          reader.has("format_version")
              ? Arrays.stream(reader.array("format_version").values()).sum()
              : 0;
      if (version > NpzWriter.FORMAT_VERSION) {
        throw reader.error(
            "format version " + (long) version + " needs a later release of Thincone");
      }
      return reader;
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }

  private static StoredArrays container(Path file) throws IOException {
    try {
      return new ZippedArrays(file);
    } catch (IOException notZipped) {
      try (BufferedInputStream bytes = InputFiles.open(file)) {
        if (MatFile.comesNext(file, bytes)) {
          return new MatArrays(file, bytes);
        }
      }
      throw new InputException(file, "not a NumPy .npz archive: " + InputFiles.describe(notZipped));
    }
  }

  /** Whether the stream starts as an archive does; consumes nothing. */
  public static boolean comesNext(BufferedInputStream bytes) throws IOException {
    return InputFiles.startsWith(bytes, 'P', 'K', 3, 4);
  }

  /** Whether the archive has this array. */
  public boolean has(String name) {
    return arrays.has(name);
  }

  /** Whether the archive has a matrix of this name with this many rows. */
  public boolean hasRows(String name, int rows) throws InputException {
    int[] shape = has(name) ? array(name).shape() : new int[0];
    return shape.length == 2 && shape[0] == rows;
  }

  /** An array of any type and shape. */
  public NpyArray array(String name) throws InputException {
    if (!has(name)) {
      throw error("the array '" + name + "' is missing");
    }
    try {
      return arrays.read(name);
    } catch (IOException e) {
      throw error("the array '" + name + "' cannot be read: " + InputFiles.describe(e));
    }
  }

  /** A real array of this shape. */
  public NpyArray reals(String name, int... shape) throws InputException {
    NpyArray array = shaped(name, shape);
    if (array.complex()) {
      throw error("the array '" + name + "' must be real");
    }
    return array;
  }

  /** A real matrix with this many rows. */
  public DenseMatrix matrix(String name, int rows) throws InputException {
    NpyArray array = reals(name, rows, ANY);
    return DenseMatrix.of(rows, array.shape()[1], array.values());
  }

  /** A real or complex matrix, with a row of imaginary parts below each row of real parts. */
  public DenseMatrix complexMatrix(String name, int rows) throws InputException {
    NpyArray array = shaped(name, rows, ANY);
    int columns = array.shape()[1];
    double[] stored = array.complexValues();
    double[] parts = new double[stored.length];
    Arrays.setAll(
        parts, at -> stored[2 * (at / columns / 2 * columns + at % columns) + at / columns % 2]);
    return DenseMatrix.of(2 * rows, columns, parts);
  }

  /** The entries of an array of this shape, each a whole number in [min, max]. */
  public int[] integers(String name, int min, int max, int... shape) throws InputException {
    double[] values = reals(name, shape).values();
    int[] whole = new int[values.length];
    for (int k = 0; k < values.length; k++) {
      whole[k] = (int) values[k];
      if (whole[k] != values[k] || whole[k] < min || whole[k] > max) {
        throw error(
            "the array '"
                + name
                + "' holds "
                + values[k]
                + ", not a whole number from "
                + min
                + " to "
                + max);
      }
    }
    return whole;
  }

  /** A fault of this file. */
  public InputException error(String cause) {
    return new InputException(file, cause);
  }

  @Override
  public void close() throws IOException {
    arrays.close();
  }

  /** A real or complex array of this shape. */
  public NpyArray shaped(String name, int... shape) throws InputException {
    NpyArray array = arrays.withDimensions(array(name), shape.length);
    boolean fits = array.shape().length == shape.length;
    for (int k = 0; fits && k < shape.length; k++) {
      fits = shape[k] == ANY || shape[k] == array.shape()[k];
    }
    if (!fits) {
      throw error(
          "the array '"
              + name
              + "' has shape "
              + Arrays.toString(array.shape())
              + ", but this problem needs "
              + Arrays.toString(shape).replace("-1", "any"));
    }
    return array;
  }
}
