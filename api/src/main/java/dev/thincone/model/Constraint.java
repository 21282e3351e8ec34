package dev.thincone.model;

/** A condition's place in a {@link Model}, by which to ask for its dual or to replace it. */
public final class Constraint {
  private final Model model;
  private final int number;

  Constraint(Model model, int number) {
    this.model = model;
    this.number = number;
  }

  int numberIn(Model wanted) {
    if (model != wanted) {
      throw new IllegalArgumentException("the constraint belongs to another model");
    }
    return number;
  }
}
