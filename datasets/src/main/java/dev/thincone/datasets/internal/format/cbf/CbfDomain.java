package dev.thincone.datasets.internal.format.cbf;

import dev.thincone.core.Cone;
import dev.thincone.core.Relation;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.Svec;
import dev.thincone.datasets.internal.io.TextInput;

/** The supported domains of CBF's scalar variables and constraints. */
enum CbfDomain {
  FREE(Cone.FREE),
  NONNEGATIVE(Cone.NONNEGATIVE),
  NONPOSITIVE(Cone.BOX),
  ZERO(Cone.BOX),
  QUADRATIC(Cone.SECOND_ORDER),
  ROTATED(Cone.ROTATED_SECOND_ORDER),
  /** The lower triangle of a semidefinite matrix by columns, times √2 off the diagonal. */
  SVECPSD(Cone.SEMIDEFINITE);

  private final Cone cone;

  CbfDomain(Cone cone) {
    this.cone = cone;
  }

  /** Reads a domain's name, and refuses one that is not supported. */
  static CbfDomain read(TextInput input) throws InputException {
    String name = input.word("a cone");
    return switch (name) {
      case "F" -> FREE;
      case "L+" -> NONNEGATIVE;
      case "L-" -> NONPOSITIVE;
      case "L=" -> ZERO;
      case "Q" -> QUADRATIC;
      case "QR" -> ROTATED;
      case "SVECPSD" -> SVECPSD;
      case "EXP", "EXP*" -> throw input.error("exponential cones (" + name + ") are not supported");
      default ->
          throw input.error(
              (name.contains("POW") ? "the power cone " : "the cone ")
                  + TextInput.quoted(name)
                  + " is not supported");
    };
  }

  /** The cone of a block of variables or slacks in this domain. */
  Cone cone() {
    return cone;
  }

  boolean isLinear() {
    return switch (this) {
      case FREE, NONNEGATIVE, NONPOSITIVE, ZERO -> true;
      case QUADRATIC, ROTATED, SVECPSD -> false;
    };
  }

  /** Whether variables in this domain form a box, whose bounds are stored entry by entry. */
  boolean hasBounds() {
    return this == NONPOSITIVE || this == ZERO;
  }

  /** The order of the block that holds so many entries of this domain. */
  int order(int entries) {
    return this == SVECPSD ? Svec.order(entries) : entries;
  }

  /** Whether constraints in this domain are equalities with a block of slacks. */
  boolean needsSlack() {
    return this == FREE || !isLinear();
  }

  /** The relation of a constraint's row. */
  Relation relation() {
    return switch (this) {
      case NONNEGATIVE -> Relation.AT_LEAST;
      case NONPOSITIVE -> Relation.AT_MOST;
      case FREE, ZERO, QUADRATIC, ROTATED, SVECPSD -> Relation.EQUAL;
    };
  }
}
