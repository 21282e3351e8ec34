package dev.thincone.model;

import dev.thincone.core.internal.problem.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable matrix of affine functions of one {@link Model}'s variables. A scalar is 1 × 1, a
 * vector is a column, and indices count from zero. Where shapes must agree, a scalar stands for a
 * matrix with that value everywhere.
 *
 * <p>An operation takes time in proportion to the entries that it makes; adding to a scalar is
 * quick however long it is. Every method throws {@link IllegalArgumentException} for shapes that do
 * not fit, numbers that are not finite, variables of two models, or a product of variables.
 */
public sealed class Expression permits Variable {
  private final @Nullable Model model;
  private final int rows;
  private final int columns;
  private final Entries entries;

  /** The entries of an expression. */
  @FunctionalInterface
  interface Entries {
    AffineForm at(int i, int j);
  }

  Expression(@Nullable Model model, int rows, int columns, Entries entries) {
    Checks.that(rows > 0 && columns > 0, "a shape must be positive", rows + " by " + columns);
    this.model = model;
    this.rows = rows;
    this.columns = columns;
    this.entries = entries;
  }

  /** A constant scalar. */
  public static Expression constant(double value) {
    return scalar(null, AffineForm.constant(value));
  }

  /** A constant vector. The array is copied. */
  public static Expression constant(double[] vector) {
    return stored(null, vector.length, 1, (i, j) -> number(vector[i]));
  }

  /** A constant matrix, given by rows. The arrays are copied. */
  public static Expression constant(double[][] matrix) {
    int columns = matrix.length == 0 ? 0 : matrix[0].length;
    for (double[] row : matrix) {
      Checks.that(row.length == columns, "every row's length must be " + columns, row.length);
    }
    return stored(null, matrix.length, columns, (i, j) -> number(matrix[i][j]));
  }

  /** The identity matrix of order n. */
  public static Expression identity(int n) {
    AffineForm one = AffineForm.constant(1);
    return new Expression(null, n, n, (i, j) -> i == j ? one : AffineForm.ZERO);
  }

  /** The matrices one below another; scalars make a vector. */
  public static Expression stack(List<? extends Expression> parts) {
    Checks.that(!parts.isEmpty(), "the number of parts must be positive", 0);
    int columns = parts.get(0).columns();
    Model model = null;
    List<AffineForm> all = new ArrayList<>();
    for (Expression part : parts) {
      Checks.that(
          part.columns == columns,
          "every part's number of columns must be " + columns,
          part.columns);
      model = part.sharedWith(model);
      all.addAll(part.entries());
    }
    return new Expression(model, all.size() / columns, columns, (i, j) -> all.get(i * columns + j));
  }

  /** A matrix of blocks, given by rows. */
  public static Expression blocks(List<? extends List<? extends Expression>> blockRows) {
    List<Expression> bands = new ArrayList<>();
    for (List<? extends Expression> row : blockRows) {
      bands.add(stack(row.stream().map(Expression::transpose).toList()).transpose());
    }
    return stack(bands);
  }

  /** The number of rows. */
  public final int rows() {
    return rows;
  }

  /** The number of columns. */
  public final int columns() {
    return columns;
  }

  /** Entry i of a vector. */
  public final Expression get(int i) {
    Checks.that(columns == 1, "one index needs a vector's shape", shape());
    return get(i, 0);
  }

  /** Entry (i, j). */
  public final Expression get(int i, int j) {
    return scalar(model, at(Checks.index("row", i, rows), Checks.index("column", j, columns)));
  }

  /** The rows [fromRow, toRow) and the columns [fromColumn, toColumn). */
  public final Expression slice(int fromRow, int toRow, int fromColumn, int toColumn) {
    Checks.index("row", toRow - 1, rows);
    Checks.index("column", toColumn - 1, columns);
    Checks.index("row", fromRow, toRow);
    Checks.index("column", fromColumn, toColumn);
    return stored(
        model, toRow - fromRow, toColumn - fromColumn, (i, j) -> at(fromRow + i, fromColumn + j));
  }

  /** The transpose. */
  public final Expression transpose() {
    return stored(model, columns, rows, (i, j) -> at(j, i));
  }

  /** The diagonal of a square matrix, as a vector. */
  public final Expression diagonal() {
    Checks.that(rows == columns, "the shape must be square", shape());
    return stored(model, rows, 1, (i, j) -> at(i, i));
  }

  /** The trace of a square matrix. */
  public final Expression trace() {
    return diagonal().sum();
  }

  /** The sum of all entries. */
  public final Expression sum() {
    return dot(constant(1));
  }

  /** The sum, entry by entry. */
  public final Expression plus(Expression other) {
    return combined(1, other);
  }

  /** Adds a number to every entry. */
  public final Expression plus(double value) {
    return plus(constant(value));
  }

  /** The difference, entry by entry. */
  public final Expression minus(Expression other) {
    return combined(-1, other);
  }

  /** Subtracts a number from every entry. */
  public final Expression minus(double value) {
    return minus(constant(value));
  }

  /** Multiplies every entry by a number. */
  public final Expression times(double factor) {
    Checks.finite("a factor", factor);
    return stored(model, rows, columns, (i, j) -> at(i, j).times(factor));
  }

  /** The matrix product, or the multiple if either side is a scalar. One side must be constant. */
  public final Expression times(Expression right) {
    Model owner = ownerOfProduct(right);
    if (isScalar() || right.isScalar()) {
      Expression shape = isScalar() ? right : this;
      return stored(
          owner,
          shape.rows,
          shape.columns,
          (i, j) -> product(right, 1, k -> spread(i, j), k -> right.spread(i, j)));
    }
    Checks.that(
        columns == right.rows, "the right factor must have " + columns + " rows", right.shape());
    return stored(
        owner,
        rows,
        right.columns,
        (i, j) -> product(right, columns, k -> at(i, k), k -> right.at(k, j)));
  }

  /** The sum of the products of corresponding entries. One side must be constant. */
  public final Expression dot(Expression other) {
    Expression shape = commonShape(other);
    int width = shape.columns;
    return scalar(
        ownerOfProduct(other),
        product(
            other,
            Math.multiplyExact(shape.rows, width),
            k -> spread(k / width, k % width),
            k -> other.spread(k / width, k % width)));
  }

  /** The inner product with a constant vector. */
  public final Expression dot(double[] vector) {
    return dot(constant(vector));
  }

  /** The inner product ⟨C, X⟩ with a constant matrix. */
  public final Expression dot(double[][] matrix) {
    return dot(constant(matrix));
  }

  /** The sum of the squares of all entries. */
  public final QuadraticForm squaredNorm() {
    return QuadraticForm.squares(this);
  }

  /** The form xᵀQx of this vector x, for a constant matrix Q. */
  public final QuadraticForm quadraticForm(Expression q) {
    Checks.that(columns == 1, "a quadratic form needs a vector's shape", shape());
    Checks.that(
        q.rows == rows && q.columns == rows, "Q must be " + rows + " by " + rows, q.shape());
    Checks.that(q.model == null, "Q must be constant", "variable");
    return QuadraticForm.of(this, q);
  }

  /** Equality in every entry. */
  public final Condition equalTo(Expression other) {
    return Condition.between(minus(other), 0, 0);
  }

  /** Every entry equals this number. */
  public final Condition equalTo(double value) {
    return between(value, value);
  }

  /** No entry exceeds the other side's. */
  public final Condition atMost(Expression other) {
    return minus(other).atMost(0);
  }

  /** No entry exceeds this number. */
  public final Condition atMost(double value) {
    return between(Double.NEGATIVE_INFINITY, value);
  }

  /** No entry is below the other side's. */
  public final Condition atLeast(Expression other) {
    return minus(other).atLeast(0);
  }

  /** No entry is below this number. */
  public final Condition atLeast(double value) {
    return between(value, Double.POSITIVE_INFINITY);
  }

  /** Every entry lies between two numbers, of which one may be infinite. */
  public final Condition between(double lower, double upper) {
    return Condition.between(this, lower, upper);
  }

  /** This symmetric matrix is positive semidefinite: a linear matrix inequality. */
  public final Condition isPsd() {
    return Condition.semidefinite(this);
  }

  /** This matrix less the other, of the same shape, is symmetric and positive semidefinite. */
  public final Condition succeeds(Expression other) {
    Checks.that(other.shape().equals(shape()), "the other side must be " + shape(), other.shape());
    return minus(other).isPsd();
  }

  /** The Euclidean norm of all entries is at most a scalar. */
  public final Condition normAtMost(Expression bound) {
    Checks.that(bound.isScalar(), "a norm's bound must be 1 by 1", bound.shape());
    List<AffineForm> all = entries();
    return Condition.secondOrder(
        stack(List.of(bound, new Expression(model, all.size(), 1, (i, j) -> all.get(i)))));
  }

  /** The Euclidean norm of all entries is at most this number. */
  public final Condition normAtMost(double bound) {
    return normAtMost(constant(bound));
  }

  final AffineForm at(int i, int j) {
    return entries.at(i, j);
  }

  /** All entries, row after row. */
  final List<AffineForm> entries() {
    return IntStream.range(0, Math.multiplyExact(rows, columns))
        .mapToObj(k -> at(k / columns, k % columns))
        .toList();
  }

  final boolean isScalar() {
    return rows == 1 && columns == 1;
  }

  final String shape() {
    return rows + " by " + columns;
  }

  /** The model of this and another expression, of which either may have none. */
  final @Nullable Model sharedWith(@Nullable Model other) {
    if (model != null && other != null && model != other) {
      throw new IllegalArgumentException("the variables belong to different models");
    }
    return model == null ? other : model;
  }

  private Expression combined(double weight, Expression other) {
    Expression shape = commonShape(other);
    return stored(
        sharedWith(other.model),
        shape.rows,
        shape.columns,
        (i, j) -> spread(i, j).plus(weight, other.spread(i, j)));
  }

  private Expression commonShape(Expression other) {
    if (!isScalar() && !other.isScalar() && (rows != other.rows || columns != other.columns)) {
      throw new IllegalArgumentException(
          "the shapes " + shape() + " and " + other.shape() + " differ");
    }
    return isScalar() ? other : this;
  }

  private AffineForm spread(int i, int j) {
    return isScalar() ? at(0, 0) : at(i, j);
  }

  private @Nullable Model ownerOfProduct(Expression other) {
    if (model != null && other.model != null) {
      throw new IllegalArgumentException(
          "a product of variables is not affine; see squaredNorm and quadraticForm");
    }
    return sharedWith(other.model);
  }

  /** The sum Σ own(k)·theirs(k). One of the two expressions must be constant. */
  private static AffineForm product(
      Expression other, int count, IntFunction<AffineForm> own, IntFunction<AffineForm> theirs) {
    IntFunction<AffineForm> numbers = other.model == null ? theirs : own;
    IntFunction<AffineForm> unknowns = other.model == null ? own : theirs;
    List<AffineForm> operands = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int k = 0; k < count; k++) {
      double weight = numbers.apply(k).constant();
      if (weight != 0) {
        operands.add(unknowns.apply(k));
        weights.add(weight);
      }
    }
    return operands.isEmpty()
        ? AffineForm.ZERO
        : AffineForm.sum(operands, weights.build().toArray());
  }

  private static AffineForm number(double value) {
    return value == 0 ? AffineForm.ZERO : AffineForm.constant(value);
  }

  private static Expression scalar(@Nullable Model model, AffineForm entry) {
    return new Expression(model, 1, 1, (i, j) -> entry);
  }

  /** Evaluates the entries now, so that a long chain of operations leaves no deep recursion. */
  private static Expression stored(@Nullable Model model, int rows, int columns, Entries entries) {
    AffineForm[] all = new AffineForm[Math.multiplyExact(rows, columns)];
    Arrays.setAll(all, k -> entries.at(k / columns, k % columns));
    return new Expression(model, rows, columns, (i, j) -> all[i * columns + j]);
  }
}
