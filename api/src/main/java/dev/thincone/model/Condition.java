package dev.thincone.model;

import dev.thincone.core.internal.problem.Bounds;
import dev.thincone.core.internal.problem.Checks;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable requirement on an {@link Expression}, for {@link Model#constrain}. */
public final class Condition {
  /**
   * The relative difference allowed between entries (i, j) and (j, i) of a matrix that must be
   * symmetric.
   */
  private static final double ASYMMETRY = 1e-10;

  private final Kind kind;
  private final int rows;
  private final int columns;
  private final @Nullable Model model;
  private final List<AffineForm> entries;
  private final double lower;
  private final double upper;

  enum Kind {
    /** Each entry, row after row, lies between the limits. */
    LIMITS,
    /** The entries are a point of the second-order cone. */
    SECOND_ORDER,
    /** The entries are the upper triangle, row after row, of a semidefinite matrix. */
    SEMIDEFINITE
  }

  private Condition(
      Kind kind, Expression of, List<AffineForm> entries, double lower, double upper) {
    this.kind = kind;
    this.entries = entries.stream().map(AffineForm::flat).toList();
    this.lower = lower;
    this.upper = upper;
    rows = of.rows();
    columns = of.columns();
    model = of.sharedWith(null);
  }

  static Condition between(Expression expression, double lower, double upper) {
    Bounds.check(lower, upper);
    Checks.that(
        Double.isFinite(lower) || Double.isFinite(upper), "one limit must be finite", upper);
    return new Condition(Kind.LIMITS, expression, expression.entries(), lower, upper);
  }

  static Condition secondOrder(Expression vector) {
    return new Condition(Kind.SECOND_ORDER, vector, vector.entries(), 0, 0);
  }

  static Condition semidefinite(Expression matrix) {
    Checks.that(matrix.rows() == matrix.columns(), "the shape must be square", matrix.shape());
    List<AffineForm> triangle = new ArrayList<>();
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = i; j < matrix.rows(); j++) {
        triangle.add(matrix.at(i, j).flat());
      }
    }
    double scale = triangle.stream().mapToDouble(AffineForm::largest).max().orElseThrow();
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = i + 1; j < matrix.rows(); j++) {
        if (matrix.at(i, j).plus(-1, matrix.at(j, i)).largest() > ASYMMETRY * scale) {
          throw new IllegalArgumentException(
              "a matrix inequality must be symmetric, but entries ("
                  + i
                  + ", "
                  + j
                  + ") and ("
                  + j
                  + ", "
                  + i
                  + ") differ");
        }
      }
    }
    return new Condition(Kind.SEMIDEFINITE, matrix, triangle, 0, 0);
  }

  Kind kind() {
    return kind;
  }

  int rows() {
    return rows;
  }

  int columns() {
    return columns;
  }

  List<AffineForm> entries() {
    return entries;
  }

  double lower() {
    return lower;
  }

  double upper() {
    return upper;
  }

  /** Throws unless the variables are this model's. */
  Condition in(Model wanted) {
    if (model != null && model != wanted) {
      throw new IllegalArgumentException("the variables belong to another model");
    }
    return this;
  }
}
