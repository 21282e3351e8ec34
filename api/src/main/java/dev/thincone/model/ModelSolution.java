package dev.thincone.model;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Sense;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.problem.Checks;
import java.util.Arrays;

/**
 * The immutable outcome of solving a {@link Model}. Its {@link #status} says what the values mean.
 * Every array is a new one. Methods throw {@link IllegalArgumentException} for a wrong shape, or
 * for a variable or constraint that was not part of the solve.
 */
public final class ModelSolution {
  private final Model model;
  private final Compilation compiled;
  private final Solution solution;

  ModelSolution(Model model, Compilation compiled, Solution solution) {
    this.model = model;
    this.compiled = compiled;
    this.solution = solution;
  }

  /** How the solve ended. */
  public Status status() {
    return solution.status();
  }

  /** The objective's value. */
  public double objective() {
    return solution.measures().primalObjective();
  }

  /** The solution of {@link Model#problem}, with its measures and effort. */
  public Solution solution() {
    return solution;
  }

  /** The value of a scalar. */
  public double value(Expression scalar) {
    Checks.that(scalar.isScalar(), "the shape must be 1 by 1", scalar.shape());
    return vector(scalar)[0];
  }

  /** The values of all entries, row after row. */
  public double[] vector(Expression expression) {
    expression.sharedWith(model);
    return expression.entries().stream().mapToDouble(this::evaluate).toArray();
  }

  /** The values of a matrix, by rows. */
  public double[][] matrix(Expression expression) {
    return byRows(vector(expression), expression.rows());
  }

  /** The factor U, by rows, of a variable X = UUᵀ from {@link Model#psd}. */
  public double[][] factor(Variable psd) {
    psd.sharedWith(model);
    Checks.that(psd.matrixNumber() >= 0, "a variable with a factor must be semidefinite", "not");
    return byRows(
        solution.point().blocks().get(compiled.block(psd.matrixNumber())).toArray(), psd.rows());
  }

  /**
   * A constraint's dual, by rows.
   *
   * <ul>
   *   <li>For equalities and inequalities it has the expression's shape. Each entry is the rate at
   *       which the optimum changes with that entry's right-hand side.
   *   <li>For F ⪰ 0 it is the matrix Y ⪰ 0 with ⟨Y, F⟩ = 0. Adding a small Δ to F improves the
   *       optimum by ⟨Y, Δ⟩.
   *   <li>For ‖x‖ ≤ t it is the column (s, v), ‖v‖ ≤ s, that does the same for (t, x).
   * </ul>
   */
  public double[][] dualMatrix(Constraint constraint) {
    int number = constraint.numberIn(model);
    Condition condition = compiled.condition(number);
    double[][] dual = new double[condition.rows()][condition.columns()];
    boolean symmetric = condition.kind() == Condition.Kind.SEMIDEFINITE;
    double sign =
        condition.kind() == Condition.Kind.LIMITS || compiled.problem().sense() == Sense.MINIMIZE
            ? 1
            : -1;
    for (int i = 0, row = compiled.firstRow(number); i < dual.length; i++) {
      for (int j = symmetric ? i : 0; j < condition.columns(); j++) {
        dual[i][j] = sign * solution.point().multiplier(row++);
        if (symmetric && i != j) {
          dual[i][j] /= 2;
          dual[j][i] = dual[i][j];
        }
      }
    }
    return dual;
  }

  /** The entries of {@link #dualMatrix}, row after row. */
  public double[] dual(Constraint constraint) {
    return Arrays.stream(dualMatrix(constraint)).flatMapToDouble(Arrays::stream).toArray();
  }

  private double evaluate(AffineForm entry) {
    AffineForm flat = entry.flat();
    double sum = flat.constant();
    for (int t = 0; t < flat.count(); t++) {
      Unknowns.Place place = compiled.place(flat.key(t));
      DenseMatrix block = solution.point().blocks().get(compiled.block(place.matrix()));
      for (int c = 0; c < block.columns(); c++) {
        sum +=
            flat.coefficient(t)
                * block.get(place.i(), c)
                * (place.matrix() < 0 ? 1 : block.get(place.j(), c));
      }
    }
    return sum;
  }

  private static double[][] byRows(double[] values, int rows) {
    int columns = values.length / rows;
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, i -> Arrays.copyOfRange(values, i * columns, (i + 1) * columns));
    return matrix;
  }
}
