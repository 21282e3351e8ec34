package dev.thincone.datasets.internal.mat;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.TextInput;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A variable of a MAT file, or a cell or field of one: numbers, text, a cell array or a struct. The
 * file itself is a struct of its variables. Asking for the wrong kind is an error that names the
 * file and the variable.
 */
public final class MatValue {
  private final Path file;
  private final String name;
  private final Content content;

  /** What a value holds. */
  sealed interface Content {}

  /** An array whose dimensions after the first are run together in the matrices' columns. */
  record Numbers(int[] shape, MatMatrix real, MatMatrix imaginary) implements Content {}

  record Text(String text) implements Content {}

  /** Cells in column-major order. */
  record Cells(int rows, List<MatValue> cells) implements Content {}

  record Fields(Map<String, MatValue> fields) implements Content {}

  /** An object, a function handle, an array of structs, or anything nested too deeply. */
  record Unread() implements Content {}

  MatValue(Path file, String name, Content content) {
    this.file = file;
    this.name = name;
    this.content = content;
  }

  /** The name as MATLAB would write it, such as {@code SDP.At{2}}; empty for the file. */
  public String name() {
    return name;
  }

  public InputException error(String cause) {
    return new InputException(file, name.isEmpty() ? cause : describe(name) + ": " + cause);
  }

  public boolean isNumeric() {
    return content instanceof Numbers;
  }

  public boolean isCells() {
    return content instanceof Cells;
  }

  public boolean isComplex() {
    return content instanceof Numbers numbers && !numbers.imaginary.isZero();
  }

  /** Whether it has no entries, as {@code []} and <code>{}</code> have none. */
  public boolean isEmpty() {
    return content instanceof Numbers numbers && numbers.real.length() == 0;
  }

  /** Whether it holds only zeros and empty arrays, at every depth. */
  public boolean isBlank() {
    if (content instanceof Numbers numbers) {
      return numbers.real.isZero() && numbers.imaginary.isZero();
    }
    if (content instanceof Cells array) {
      return array.cells.stream().allMatch(MatValue::isBlank);
    }
    return content instanceof Fields && fields().values().stream().allMatch(MatValue::isBlank);
  }

  /** The fields by name; none unless this is a struct. */
  public Map<String, MatValue> fields() {
    return content instanceof Fields struct ? struct.fields : Map.of();
  }

  public MatValue requireStruct() throws InputException {
    if (content instanceof Fields) {
      return this;
    }
    throw error("must be a struct");
  }

  public boolean has(String field) {
    return fields().containsKey(field);
  }

  /** The first of these fields that exists. */
  public MatValue get(String field, String... alternatives) throws InputException {
    MatValue value = fields().get(field);
    for (int k = 0; value == null && k < alternatives.length; k++) {
      value = fields().get(alternatives[k]);
    }
    if (value == null) {
      throw new InputException(file, describe(nameOfField(name, field)) + ": is missing");
    }
    return value;
  }

  /** A field, or an empty array if there is none. */
  public MatValue getOrEmpty(String field) {
    return fields().getOrDefault(field, empty(file, nameOfField(name, field)));
  }

  /** A real matrix of finite numbers. */
  public MatMatrix matrix() throws InputException {
    return finite(limits());
  }

  /** A real matrix whose entries may be infinite, but not NaN. */
  public MatMatrix limits() throws InputException {
    if (isComplex()) {
      throw error("complex data is not supported here");
    }
    return checked(flat().real, true);
  }

  /** The real part of a matrix of finite numbers. */
  public MatMatrix realPart() throws InputException {
    return finite(flat().real);
  }

  /** The imaginary part of a matrix of finite numbers; zero if it is real. */
  public MatMatrix imaginaryPart() throws InputException {
    return finite(flat().imaginary);
  }

  /** The dimensions of a numeric array: at least two. */
  public int[] shape() throws InputException {
    return numbers().shape.clone();
  }

  /** An array of any dimensions as a matrix, with those after the first run together. */
  public MatValue flattened() throws InputException {
    Numbers numbers = numbers();
    int[] shape = {numbers.real.rows(), numbers.real.columns()};
    return new MatValue(file, name, new Numbers(shape, numbers.real, numbers.imaginary));
  }

  /** The number, if this is exactly one; otherwise NaN. */
  public double scalarOrNaN() {
    return content instanceof Numbers numbers && numbers.real.length() == 1
        ? numbers.real.dense()[0]
        : Double.NaN;
  }

  public String text() throws InputException {
    if (content instanceof Text text) {
      return text.text;
    }
    throw error("must be text");
  }

  /** The cells in column-major order. */
  public List<MatValue> cells() throws InputException {
    return cellArray().cells;
  }

  public int cellRows() throws InputException {
    return cellArray().rows;
  }

  static MatValue empty(Path file, String name) {
    return new MatValue(file, name, new Numbers(new int[2], MatMatrix.EMPTY, MatMatrix.EMPTY));
  }

  static String nameOfField(String struct, String field) {
    return struct.isEmpty() ? field : struct + "." + field;
  }

  static String describe(String variable) {
    return "variable " + TextInput.quoted(variable);
  }

  private Cells cellArray() throws InputException {
    if (content instanceof Cells cells) {
      return cells;
    }
    throw error("must be a cell array");
  }

  private Numbers numbers() throws InputException {
    if (content instanceof Numbers numbers) {
      return numbers;
    }
    throw error("must be a numeric matrix");
  }

  private Numbers flat() throws InputException {
    Numbers numbers = numbers();
    if (numbers.real.columns() != numbers.shape[1]) {
      throw error("must be a numeric matrix of two dimensions");
    }
    return numbers;
  }

  private MatMatrix finite(MatMatrix matrix) throws InputException {
    return checked(matrix, false);
  }

  private MatMatrix checked(MatMatrix matrix, boolean mayBeInfinite) throws InputException {
    double[] values = matrix.values();
    for (int t = 0; t < values.length; t++) {
      if (Double.isNaN(values[t]) || (!mayBeInfinite && Double.isInfinite(values[t]))) {
        throw error(
            "entry ("
                + (matrix.is()[t] + 1)
                + ", "
                + (matrix.js()[t] + 1)
                + ") must be a finite number, but is "
                + values[t]);
      }
    }
    return matrix;
  }
}
