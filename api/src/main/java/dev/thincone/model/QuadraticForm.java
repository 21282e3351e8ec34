package dev.thincone.model;

import dev.thincone.core.internal.problem.Checks;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sum of quadratic terms and an affine scalar, for an objective. It must be convex
 * when minimised and concave when maximised; a solve checks that.
 */
public final class QuadraticForm {
  private final List<Term> terms;
  private final Expression linear;

  /** weight·xᵀQx for the entries x of an expression; without a Q, weight·xᵀx. */
  record Term(double weight, Expression x, @Nullable Expression q) {}

  private QuadraticForm(List<Term> terms, Expression linear) {
    Checks.that(linear.isScalar(), "an objective must be 1 by 1", linear.shape());
    this.terms = terms;
    this.linear = linear;
  }

  static QuadraticForm linear(Expression scalar) {
    return new QuadraticForm(List.of(), scalar);
  }

  static QuadraticForm squares(Expression x) {
    return new QuadraticForm(List.of(new Term(1, x, null)), Expression.constant(0));
  }

  static QuadraticForm of(Expression x, Expression q) {
    return new QuadraticForm(List.of(new Term(1, x, q)), Expression.constant(0));
  }

  /** The sum with another form. */
  public QuadraticForm plus(QuadraticForm other) {
    return new QuadraticForm(
        Stream.concat(terms.stream(), other.terms.stream()).toList(), linear.plus(other.linear));
  }

  /** The sum with an affine scalar. */
  public QuadraticForm plus(Expression scalar) {
    return new QuadraticForm(terms, linear.plus(scalar));
  }

  /** This form less an affine scalar. */
  public QuadraticForm minus(Expression scalar) {
    return new QuadraticForm(terms, linear.minus(scalar));
  }

  /** A multiple of this form. */
  public QuadraticForm times(double factor) {
    return new QuadraticForm(
        terms.stream().map(term -> new Term(factor * term.weight, term.x, term.q)).toList(),
        linear.times(factor));
  }

  List<Term> terms() {
    return terms;
  }

  Expression linear() {
    return linear;
  }
}
