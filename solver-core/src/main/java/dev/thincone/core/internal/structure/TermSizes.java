package dev.thincone.core.internal.structure;

import dev.thincone.core.internal.cone.SecondOrderGeometry;

/**
 * The terms of a system of equations or inequalities, by size alone. A term is a coefficient times
 * one unknown, or times the product of two.
 */
@FunctionalInterface
public interface TermSizes {

  /** In place of the second unknown of a linear term. */
  int LINEAR = -1;

  /** Takes terms. */
  @FunctionalInterface
  interface Sink {
    /** Takes one term, whose coefficient is positive. */
    void add(int equation, int first, int second, double coefficient);
  }

  /** Lists every term, in the same order each time. */
  void list(Sink sink);

  /** A term's size, if the unknowns have these sizes. */
  static double size(double[] sizes, int first, int second, double coefficient) {
    return coefficient * sizes[first] * (second == LINEAR ? 1 : sizes[second]);
  }

  /** Lists the relation between the entries of a second-order cone, which start at {@code at}. */
  static void listCone(SecondOrderGeometry cone, int at, int order, int equation, Sink sink) {
    sink.add(equation, at, cone.rotated() ? at + 1 : at, cone.headLength());
    for (int i = at + cone.headLength(); i < at + order; i++) {
      sink.add(equation, i, i, 1);
    }
  }
}
