package dev.thincone.conic.internal.form;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.Arrays;

/** Collects a {@link ConicForm}. The row {@link Entries#OBJECTIVE} is c. */
public final class FormBuilder {
  private final ProductCone cones;
  private final CsrMatrix.Builder entries;
  private final double[] c;
  private final double[] q;
  private final double sign;
  private double[] b;
  private int height;
  private double constant;

  /** Starts with the problem's right-hand sides and constant, and no entries. */
  FormBuilder(ProblemData problem, ProductCone cones) {
    this.cones = cones;
    sign = problem.sign();
    constant = problem.quadratic().constant();
    height = problem.rowCount();
    b = new double[height];
    Arrays.setAll(
        b, row -> slackSign(problem, row) > 0 ? problem.upperLimit(row) : problem.lowerLimit(row));
    c = new double[cones.length()];
    q = new double[cones.linear()];
    entries =
        new CsrMatrix.Builder(
            problem.blocks().stream().mapToInt(block -> block.entries().size()).sum());
  }

  /**
   * The sign of an inequality's slack, which is the distance from its limit of smaller magnitude.
   */
  static double slackSign(ProblemData problem, int row) {
    return Math.abs(problem.upperLimit(row)) < Math.abs(problem.lowerLimit(row)) ? 1 : -1;
  }

  int addRow(double rightHandSide) {
    if (height == b.length) {
      b = Arrays.copyOf(b, 2 * height + 1);
    }
    b[height] = rightHandSide;
    return height++;
  }

  /** Adds value·x to a constraint, or to the user's objective. */
  public void add(int row, int column, double value) {
    if (row == Entries.OBJECTIVE) {
      c[column] += sign * value;
    } else {
      entries.add(row, column, value);
    }
  }

  /** Adds a number to a constraint's left side, or to the user's objective. */
  public void addConstant(int row, double value) {
    if (row == Entries.OBJECTIVE) {
      constant += value;
    } else {
      b[row] -= value;
    }
  }

  /** Adds ½·value·x² to the user's objective. */
  public void addSquare(int column, double value) {
    q[column] += sign * value;
  }

  ConicForm build() {
    return new ConicForm(
        entries.build(height, c.length), Arrays.copyOf(b, height), c, q, cones, sign, constant);
  }
}
