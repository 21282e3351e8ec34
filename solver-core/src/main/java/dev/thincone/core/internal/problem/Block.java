package dev.thincone.core.internal.problem;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.matrix.Complex;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One block's share of C and of every Aᵢ: the sum of sparse entries, rank-one terms and implicit
 * data.
 *
 * @param order the order of the real matrices that are stored; see {@link Complex}
 * @param objective the entries of C
 * @param entries the entries of the rows' matrices
 * @param rankOnes the rank-one terms of C and of the rows, ordered by row
 */
public record Block(
    Cone cone,
    int order,
    Entries objective,
    Entries entries,
    List<RankOne> rankOnes,
    @Nullable ImplicitData implicit,
    Bounds bounds) {

  /** Whether X is a vector, whose data lies on the diagonal, and not a factored matrix. */
  public boolean isDiagonal() {
    return !cone.isMatrix();
  }

  /** The lower bound on entry i of a free, nonnegative or box block. */
  public double lower(int i) {
    return switch (cone) {
      case BOX -> bounds.lower()[i];
      case NONNEGATIVE -> 0;
      case FREE, SEMIDEFINITE, HERMITIAN, SECOND_ORDER, ROTATED_SECOND_ORDER ->
          Double.NEGATIVE_INFINITY;
    };
  }

  /** The upper bound on entry i of a free, nonnegative or box block. */
  public double upper(int i) {
    return cone == Cone.BOX ? bounds.upper()[i] : Double.POSITIVE_INFINITY;
  }

  /** This block with the identity as the matrix of a further row. */
  public Block withIdentity(int row) {
    return new Block(
        cone, order, objective, entries.withIdentity(row, order), rankOnes, implicit, bounds);
  }

  /** This explicit block with C = 0. */
  public Block withoutObjective() {
    List<RankOne> terms = rankOnes.stream().filter(t -> t.row() != Entries.OBJECTIVE).toList();
    return new Block(cone, order, new Entries.Builder().build(), entries, terms, implicit, bounds);
  }

  void checkShape(DenseMatrix value) {
    Checks.that(value.rows() == order, "a block's number of rows must be " + order, value.rows());
    Checks.that(
        !isDiagonal() || value.columns() == 1,
        "a vector block's number of columns must be 1",
        value.columns());
    for (double entry : value.toArray()) {
      Checks.finite("an entry of the point", entry);
    }
  }
}
