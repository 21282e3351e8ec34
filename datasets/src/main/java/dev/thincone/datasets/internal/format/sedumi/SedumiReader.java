package dev.thincone.datasets.internal.format.sedumi;

import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.RadixSort;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.mat.MatMatrix;
import dev.thincone.datasets.internal.mat.MatValue;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Reads SeDuMi's variables: minimise Re(cᴴx) subject to Re(Ax) = Re(b) and x ∈ K. The rows in
 * K.ycomplex also have Im(Ax) = Im(b), which is added after the others. At is Aᴴ.
 */
public final class SedumiReader {
  private final MatValue variables;
  private final Consumer<String> notes;
  private final MatValue matrix;
  private final SedumiCones cones;
  private final ProblemBuilder problem = Problem.builder(Sense.MINIMIZE);
  private boolean droppedImaginary;

  private SedumiReader(MatValue variables, Consumer<String> notes) throws InputException {
    this.variables = variables;
    this.notes = notes;
    if (variables.has("A") && variables.has("At")) {
      throw variables.get("At").error("the file also holds A; keep only one of them");
    }
    if (!variables.has("A") && !variables.has("At")) {
      throw variables.error(
          "holds no problem: neither SeDuMi's A or At, b, c and K, nor SDPT3's blk, At, C and b");
    }
    matrix = variables.get("A", "At");
    cones = variables.has("K") ? SedumiCones.of(variables.get("K")) : withoutK();
  }

  public static Problem read(MatValue variables, Consumer<String> notes) throws InputException {
    return new SedumiReader(variables, notes).build();
  }

  private SedumiCones withoutK() throws InputException {
    MatMatrix a = matrix.realPart();
    long costs = variables.get("c", "C").realPart().length();
    long sides = variables.get("b").realPart().length();
    int length = variables.has("At") ? a.rows() : a.columns();
    int other = variables.has("At") ? a.columns() : a.rows();
    boolean turned = costs > 1 ? costs == other : sides == length;
    notes.accept("there is no K, so all variables are nonnegative, as in SeDuMi");
    return SedumiCones.nonnegative(matrix, turned ? other : length);
  }

  private Problem build() throws InputException {
    boolean transposed = isTransposed();
    MatMatrix real = transposed ? matrix.realPart().transposed() : matrix.realPart();
    MatMatrix imaginary = transposed ? matrix.imaginaryPart().transposed() : matrix.imaginaryPart();
    int rows = real.rows();
    int[] complexRows = SedumiCones.indices(variables.getOrEmpty("K").getOrEmpty("ycomplex"), rows);
    cones.addTo(problem);
    addRows(rows, real.values().length + imaginary.values().length, complexRows);
    addCost();
    // With a = p + iq in A: Re(ax) = p Re(x) − q Im(x), and Im(ax) = q Re(x) + p Im(x).
    double sign = transposed ? -1 : 1;
    for (int t : byRows(real)) {
      cones.addReal(problem, real.is()[t], real.js()[t], real.values()[t]);
      int extra = Arrays.binarySearch(complexRows, real.is()[t]);
      if (extra >= 0) {
        cones.addImaginary(problem, rows + extra, real.js()[t], real.values()[t]);
      }
    }
    for (int t : byRows(imaginary)) {
      double value = sign * imaginary.values()[t];
      boolean used = cones.addImaginary(problem, imaginary.is()[t], imaginary.js()[t], -value);
      int extra = Arrays.binarySearch(complexRows, imaginary.is()[t]);
      if (extra >= 0) {
        cones.addReal(problem, rows + extra, imaginary.js()[t], value);
      }
      droppedImaginary |= value != 0 && !used && extra < 0;
    }
    if (droppedImaginary) {
      notes.accept(
          "some imaginary parts have no effect, as in SeDuMi, because K.scomplex, K.xcomplex and K.ycomplex do not list their variables or rows");
    }
    return problem.build();
  }

  private static int[] byRows(MatMatrix matrix) {
    return RadixSort.order(matrix.is(), matrix.js());
  }

  /**
   * Whether the stored matrix has a column for each row. Only if it is square does its name decide.
   */
  private boolean isTransposed() throws InputException {
    MatMatrix a = matrix.realPart();
    boolean named = variables.has("At");
    if (a.rows() == a.columns() && a.rows() == cones.length()) {
      if (a.rows() > 1) {
        notes.accept(
            named
                ? "At is square, and is read with a column for each constraint"
                : "A is square, and is read with a row for each constraint; SeDuMi would take its columns, so name it At if those are meant");
      }
      return named;
    }
    if (a.rows() == cones.length()
        || a.columns() == cones.length()
        || a.rows() + a.columns() == 0) {
      return a.rows() == cones.length();
    }
    throw matrix.error("is " + a.shape() + ", but K describes " + cones.length() + " entries");
  }

  private void addRows(int rows, int coefficients, int[] complexRows) throws InputException {
    MatValue b = variables.get("b");
    requireVector(b, rows, "the number of constraints");
    if ((long) rows - coefficients - b.realPart().values().length > Limits.WITHOUT_DATA) {
      throw b.error("over " + Limits.WITHOUT_DATA + " of the " + rows + " rows have no data");
    }
    for (double side : Arrays.copyOf(b.realPart().dense(), rows)) {
      problem.addRow(Relation.EQUAL, side);
    }
    if (b.isComplex() || complexRows.length > 0) {
      double[] sides = Arrays.copyOf(b.imaginaryPart().dense(), rows);
      for (int row : complexRows) {
        problem.addRow(Relation.EQUAL, sides[row]);
        sides[row] = 0;
      }
      droppedImaginary |= Arrays.stream(sides).anyMatch(side -> side != 0);
    }
  }

  private void addCost() throws InputException {
    MatValue c = variables.get("c", "C");
    MatMatrix real = c.realPart();
    if (real.length() == 1 && cones.length() > 1 && !c.isBlank() && !c.isComplex()) {
      if (cones.length() > Limits.WITHOUT_DATA) {
        throw c.error("one number cannot stand for more than " + Limits.WITHOUT_DATA + " costs");
      }
      notes.accept(
          c.name() + " is one number, which is taken as the cost of every variable, as in SDPT3");
      for (int position = 0; position < cones.length(); position++) {
        cones.addReal(problem, Entries.OBJECTIVE, position, real.values()[0]);
      }
      return;
    }
    requireVector(c, cones.length(), "the length that K describes");
    for (int t = 0; t < real.values().length; t++) {
      cones.addReal(problem, Entries.OBJECTIVE, (int) real.position(t), real.values()[t]);
    }
    MatMatrix imaginary = c.imaginaryPart();
    for (int t = 0; t < imaginary.values().length; t++) {
      double value = imaginary.values()[t];
      droppedImaginary |=
          !cones.addImaginary(problem, Entries.OBJECTIVE, (int) imaginary.position(t), value)
              && value != 0;
    }
  }

  /** A row or a column will do. As in SeDuMi, 0 and [] stand for zeros of any length. */
  private static void requireVector(MatValue vector, int length, String reason)
      throws InputException {
    MatMatrix stored = vector.realPart();
    if (!stored.isVector(length) && !(stored.length() <= 1 && vector.isBlank())) {
      throw vector.error(
          "must be a vector of length " + length + ", " + reason + ", but is " + stored.shape());
    }
  }
}
