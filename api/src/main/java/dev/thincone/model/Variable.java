package dev.thincone.model;

import dev.thincone.core.internal.problem.Entries;

/** A scalar, vector or matrix of unknowns, made by a {@link Model}. Its entries take no memory. */
public final class Variable extends Expression {
  /** The number of this semidefinite variable in its model, or −1 if it is none. */
  private final int matrixNumber;

  Variable(Model model, int rows, int columns, int matrixNumber, Entries entries) {
    super(model, rows, columns, entries);
    this.matrixNumber = matrixNumber;
  }

  int matrixNumber() {
    return matrixNumber;
  }
}
