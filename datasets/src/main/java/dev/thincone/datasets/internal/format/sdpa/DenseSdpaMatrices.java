package dev.thincone.datasets.internal.format.sdpa;

import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.Terms;
import dev.thincone.datasets.internal.io.DoubleList;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.Arrays;

/**
 * Reads SDPA's dense format: F₀, F₁, …, each block row by row, and a diagonal block as a vector.
 */
final class DenseSdpaMatrices {
  /** An entry may differ from its mirror image by this fraction, as rounded digits do. */
  private static final double SYMMETRY_TOLERANCE = 1e-9;

  private final SdpaBody body;
  private final TextInput input;
  private final ProblemBuilder problem;

  DenseSdpaMatrices(SdpaBody body, ProblemBuilder problem) {
    this.body = body;
    this.problem = problem;
    input = body.input();
  }

  void read() throws InputException {
    for (int matrix = 0; matrix <= body.rows(); matrix++) {
      for (int block = 0; block < body.sizes().length; block++) {
        readBlock(matrix, block);
      }
    }
    if (body.hasToken() && SdpaBody.atNumber(input)) {
      throw input.error(
          "there are more numbers than " + (body.rows() + 1) + " dense matrices hold");
    }
  }

  private void readBlock(int matrix, int block) throws InputException {
    int row = matrix == 0 ? Entries.OBJECTIVE : matrix - 1;
    int size = body.sizes()[block];
    String name = "block " + (block + 1) + " of dense matrix " + matrix;
    String expected = "an entry of " + name;
    for (int i = 0; i < -size; i++) {
      Terms.add(problem, row, block, i, i, next(expected));
    }
    var values = new DoubleList();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        values.add(next(expected));
      }
    }
    double[] entries = values.trimmed();
    double largest = Arrays.stream(entries).map(Math::abs).max().orElse(0);
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        double upper = entries[i * size + j];
        if (Math.abs(upper - entries[j * size + i]) > SYMMETRY_TOLERANCE * largest) {
          throw input.error(name + " is not symmetric at (" + (i + 1) + ", " + (j + 1) + ")");
        }
        Terms.add(problem, row, block, i, j, upper);
      }
    }
  }

  private double next(String expected) throws InputException {
    if (!body.hasToken()) {
      throw input.error("the file ends where " + expected + " should be");
    }
    return input.number(expected);
  }
}
