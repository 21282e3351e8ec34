package dev.thincone.model;

import dev.thincone.core.internal.problem.Entries;

/** A scalar, vector or matrix of unknowns, made by a {@link Model}. Its entries take no memory. */
public final class Variable extends Expression {
  /**
   * This variable's number among its model's semidefinite variables, or −1 if it is not one of
   * them.
   */
  private final int matrixNumber;

  Variable(Model model, int rows, int columns, int matrixNumber, Entries entries) {
    super(model, rows, columns, entries);
    this.matrixNumber = matrixNumber;
  }

  int matrixNumber() {
    return matrixNumber;
  }
}
