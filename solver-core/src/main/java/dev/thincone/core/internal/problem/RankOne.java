package dev.thincone.core.internal.problem;

/** The term weight·vvᵀ of a row's matrix, or of C if the row is {@link Entries#OBJECTIVE}. */
public record RankOne(int row, double weight, double[] vector) {
  /** Spells out its upper triangle, in order. */
  public void forEach(Entries.Visitor visitor) {
    for (int i = 0; i < vector.length; i++) {
      for (int j = i; vector[i] != 0 && j < vector.length; j++) {
        visitor.visit(row, i, j, weight * vector[i] * vector[j]);
      }
    }
  }
}
