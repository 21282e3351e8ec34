package dev.thincone.datasets.internal.npz;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.mat.MatFile;
import dev.thincone.datasets.internal.mat.MatMatrix;
import dev.thincone.datasets.internal.mat.MatValue;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The arrays of a MAT file, such as {@link ArrayExport} writes. Slacks are never needed, and not
 * loaded.
 */
final class MatArrays implements StoredArrays {
  private final MatValue variables;

  MatArrays(Path file, BufferedInputStream bytes) throws InputException {
    variables = MatFile.read(file, bytes, name -> !name.matches("[Zz]\\d+"));
  }

  @Override
  public boolean has(String name) {
    return variables.has(name);
  }

  @Override
  public NpyArray read(String name) throws IOException {
    try {
      MatValue value = variables.get(name).flattened();
      MatMatrix real = value.realPart();
      int parts = value.isComplex() ? 2 : 1;
      if (real.length() > Limits.COUNT
          || !Limits.allowsExpansion(real.values().length, (double) real.length())) {
        throw new IOException("its shape is too large");
      }
      double[] values = new double[parts * (int) real.length()];
      for (int part = 0; part < parts; part++) {
        MatMatrix matrix = part == 0 ? real : value.imaginaryPart();
        for (int t = 0; t < matrix.values().length; t++) {
          values[parts * (int) matrix.position(t) + part] = matrix.values()[t];
        }
      }
      return new NpyArray(variables.get(name).shape(), parts == 2, values).fromColumnMajor();
    } catch (InputException fault) {
      throw new IOException(fault.reason(), fault);
    }
  }

  /** MATLAB has no scalars and no vectors, only matrices with a dimension of 1. */
  @Override
  public NpyArray withDimensions(NpyArray array, int dimensions) {
    int[] shape = array.shape();
    int[] longSides = Arrays.stream(shape).filter(size -> size != 1).toArray();
    if (dimensions >= 2 || longSides.length > dimensions) {
      return array;
    }
    int[] fewer = dimensions > longSides.length ? new int[] {1} : longSides;
    return new NpyArray(fewer, array.complex(), array.values());
  }

  @Override
  public void close() {}
}
