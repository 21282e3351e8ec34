package dev.thincone.bench;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import dev.thincone.core.internal.matrix.Vectors;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** SDPLR's solution file: y for the minimisation, and then each block's factor by columns. */
final class SdplrSolution {
  private SdplrSolution() {}

  static Point read(Path file, int blockCount) throws IOException {
    try (BufferedReader lines = Files.newBufferedReader(file)) {
      double[] y = numbers(lines, Integer.parseInt(words(lines)[2]));
      List<DenseMatrix> blocks = new ArrayList<>();
      for (int k = 0; k < blockCount; k++) {
        String[] header = words(lines);
        int n = Integer.parseInt(header[4]);
        int rank = Integer.parseInt(header[5]);
        double[] columns = numbers(lines, n * rank);
        double[] rows = new double[columns.length];
        boolean diagonal = header[3].equals("d");
        Arrays.setAll(
            rows, at -> diagonal ? columns[at] * columns[at] : columns[at % rank * n + at / rank]);
        blocks.add(DenseMatrix.of(n, rank, rows));
      }
      return Point.of(blocks, Vectors.scaled(-1, y));
    }
  }

  private static String[] words(BufferedReader lines) throws IOException {
    String line = lines.readLine();
    if (line == null) {
      throw new IOException("SDPLR's solution ends too early");
    }
    return line.strip().split(" +", -1);
  }

  private static double[] numbers(BufferedReader lines, int count) throws IOException {
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      values[k] = Double.parseDouble(words(lines)[0]);
    }
    return values;
  }
}
