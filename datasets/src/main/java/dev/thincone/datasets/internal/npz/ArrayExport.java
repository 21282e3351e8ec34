package dev.thincone.datasets.internal.npz;

import dev.thincone.datasets.internal.io.AtomicFile;
import dev.thincone.datasets.internal.mat.MatWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Writes the arrays of a solution archive for programs that do not read NumPy's format. */
public final class ArrayExport {
  private ArrayExport() {}

  /** Variables that only a MAT file holds, computed if one is written. */
  @FunctionalInterface
  public interface Extras {
    Map<String, MatWriter.Value> get() throws IOException;
  }

  /** Writes a MAT or a CSV file if the name ends so, and else the archive itself. */
  public static void write(Path file, NpzWriter archive) throws IOException {
    write(file, archive, Map::of);
  }

  /** The same, with more variables in a MAT file. */
  public static void write(Path file, NpzWriter archive, Extras extras) throws IOException {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    if (name.endsWith(".mat")) {
      Map<String, MatWriter.Value> variables = new LinkedHashMap<>();
      archive.arrays().forEach((key, array) -> variables.put(key, byColumns(array)));
      extras.get().forEach(variables::putIfAbsent);
      MatWriter.write(file, variables);
    } else if (name.endsWith(".csv")) {
      AtomicFile.writeText(file, out -> writeRecords(archive, out));
    } else {
      archive.write(file);
    }
  }

  private static MatWriter.Value byColumns(NpzWriter.Array array) {
    int[] shape = Arrays.copyOf(array.shape(), Math.max(2, array.shape().length));
    Arrays.fill(shape, array.shape().length, shape.length, 1);
    IntUnaryOperator rowMajor =
        k -> {
          int rest = k;
          int index = 0;
          for (int size : shape) {
            index = index * size + rest % size;
            rest /= size;
          }
          return index;
        };
    return MatWriter.dense(
        k -> array.part(rowMajor.applyAsInt(k), 0),
        array.isComplex() ? k -> array.part(rowMajor.applyAsInt(k), 1) : null,
        shape);
  }

  /** One record for each entry. Dimensions after the first are run together in the column. */
  private static void writeRecords(NpzWriter archive, Writer out) throws IOException {
    out.write("array,row,column,value,imaginary\n");
    for (Map.Entry<String, NpzWriter.Array> named : archive.arrays().entrySet()) {
      NpzWriter.Array array = named.getValue();
      int count = Arrays.stream(array.shape()).reduce(1, Math::multiplyExact);
      int columns = Arrays.stream(array.shape()).skip(1).reduce(1, Math::multiplyExact);
      for (int k = 0; k < count; k++) {
        String value =
            array.isInteger()
                ? Long.toString((long) array.part(k, 0))
                : Double.toString(array.part(k, 0));
        out.write(
            named.getKey()
                + ","
                + k / columns
                + ","
                + k % columns
                + ","
                + value
                + ","
                + (array.isComplex() ? Double.toString(array.part(k, 1)) : "")
                + "\n");
      }
    }
  }
}
