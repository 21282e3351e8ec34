package dev.thincone.model;

import dev.thincone.core.Problem;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import java.util.ArrayList;
import java.util.List;

/**
 * An optimisation problem in the user's own terms.
 *
 * <pre>{@code
 * var model = new Model();
 * Variable x = model.psd(3);
 * model.constrain(x.diagonal().equalTo(1));
 * model.maximize(x.dot(laplacian).times(0.25));
 * ModelSolution solution = model.solve(Settings.defaults());
 * }</pre>
 *
 * <p>Building takes time in proportion to the nonzeros. Without an objective, any feasible point is
 * optimal. A model serves one thread, and its methods throw {@link IllegalArgumentException} for a
 * size that is not positive or a variable of another model.
 */
public final class Model {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Unknowns unknowns = new Unknowns();
  private final List<Condition> conditions = new ArrayList<>();
  private Sense sense = Sense.MINIMIZE;
  private QuadraticForm objective = QuadraticForm.linear(Expression.constant(0));

  /** Starts an empty model. */
  public Model() {}

  /** A free scalar. */
  public Variable scalar() {
    return vector(1);
  }

  /** A free vector. */
  public Variable vector(int n) {
    return vector(n, -INFINITY, INFINITY);
  }

  /** A vector with nonnegative entries. */
  public Variable nonnegative(int n) {
    return vector(n, 0, INFINITY);
  }

  /** A vector with every entry between two bounds, which may be infinite. */
  public Variable vector(int n, double lower, double upper) {
    int first = unknowns.addScalars(n, lower, upper);
    return new Variable(this, n, 1, -1, (i, j) -> Unknowns.scalar(first + i));
  }

  /** A free matrix. */
  public Variable matrix(int rows, int columns) {
    int first = unknowns.addScalars((long) rows * Math.max(0, columns), -INFINITY, INFINITY);
    return new Variable(
        this, rows, columns, -1, (i, j) -> Unknowns.scalar(first + i * columns + j));
  }

  /** A free symmetric matrix. */
  public Variable symmetric(int n) {
    int first = unknowns.addScalars(triangle(Math.max(0, n)), -INFINITY, INFINITY);
    return new Variable(
        this,
        n,
        n,
        -1,
        (i, j) -> Unknowns.scalar(first + (int) triangle(Math.max(i, j)) + Math.min(i, j)));
  }

  /** A positive semidefinite matrix. Large ones of low rank are held as a factor. */
  public Variable psd(int n) {
    int number = unknowns.addMatrix(n);
    return new Variable(this, n, n, number, (i, j) -> unknowns.entry(number, i, j));
  }

  /** Requires a condition. */
  public Constraint constrain(Condition condition) {
    conditions.add(condition.in(this));
    return new Constraint(this, conditions.size() - 1);
  }

  /**
   * Puts another condition in a constraint's place, such as the same with a new right-hand side.
   */
  public void replace(Constraint constraint, Condition condition) {
    conditions.set(constraint.numberIn(this), condition.in(this));
  }

  /** Minimises a scalar, in place of any earlier objective. */
  public void minimize(Expression scalar) {
    minimize(QuadraticForm.linear(scalar));
  }

  /** Minimises a convex form, in place of any earlier objective. */
  public void minimize(QuadraticForm form) {
    aim(Sense.MINIMIZE, form);
  }

  /** Maximises a scalar, in place of any earlier objective. */
  public void maximize(Expression scalar) {
    maximize(QuadraticForm.linear(scalar));
  }

  /** Maximises a concave form, in place of any earlier objective. */
  public void maximize(QuadraticForm form) {
    aim(Sense.MAXIMIZE, form);
  }

  /** The conic program that the model now stands for, as {@code ProblemFiles} can write it. */
  public Problem problem() {
    return compile().problem();
  }

  /** Solves from scratch. */
  public ModelSolution solve(Settings settings) {
    return solver(settings).solve();
  }

  /** A solver that follows this model's changes, and starts each solve from the last. */
  public ModelSolver solver(Settings settings) {
    return new ModelSolver(this, settings);
  }

  Compilation compile() {
    return new Compilation(unknowns, List.copyOf(conditions), sense, objective);
  }

  private void aim(Sense direction, QuadraticForm form) {
    form.linear().sharedWith(this);
    form.terms().forEach(term -> term.x().sharedWith(this));
    sense = direction;
    objective = form;
  }

  private static long triangle(int n) {
    return n * (n + 1L) / 2;
  }
}
