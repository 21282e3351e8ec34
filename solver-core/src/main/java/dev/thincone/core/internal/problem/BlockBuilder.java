package dev.thincone.core.internal.problem;

import dev.thincone.core.BlockOperator;
import dev.thincone.core.Cone;
import dev.thincone.core.internal.matrix.Complex;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks and collects the data of one block. Hermitian data is stored as {@link Complex} says. */
public final class BlockBuilder {
  private final Cone cone;
  private final int order;
  private final int length;
  private final @Nullable BlockOperator operator;
  private final Bounds bounds;
  private final Entries.Builder objective = new Entries.Builder();
  private final Entries.Builder entries = new Entries.Builder();
  private final List<RankOne> rankOnes = new ArrayList<>();

  /** Starts a block, with callbacks or without. */
  public BlockBuilder(Cone cone, int order, @Nullable BlockOperator operator) {
    Checks.that(order > 0, "a block's order must be positive", order);
    Checks.that(
        operator == null || cone.isMatrix(), "a block given by callbacks must be a matrix", cone);
    Checks.that(
        order > 1 || cone != Cone.ROTATED_SECOND_ORDER,
        "a rotated cone's order must be at least 2",
        order);
    this.cone = cone;
    bounds = cone == Cone.BOX ? Bounds.open(order) : Bounds.NONE;
    this.order = order;
    this.operator = operator;
    length = cone == Cone.HERMITIAN ? Math.multiplyExact(2, order) : order;
  }

  /** The order as the user gave it. */
  public int order() {
    return order;
  }

  /** The order of the real matrices that are stored. */
  public int length() {
    return length;
  }

  /** Throws unless this is a vector with an entry i. */
  public void requireVectorEntry(int i) {
    Checks.that(!cone.isMatrix(), "the block must be a vector", cone);
    Checks.index("index", i, order);
  }

  /** Throws unless this is a matrix with an entry (i, j) that data may be given for. */
  public void requireMatrixEntry(int i, int j) {
    requireExplicit();
    Checks.that(cone.isMatrix(), "the block must be a matrix", cone);
    Checks.index("index", i, order);
    Checks.index("index", j, order);
  }

  /** Bounds entry i of a box. */
  public void setBounds(int i, double lower, double upper) {
    Checks.that(cone == Cone.BOX, "a block with bounds must be a box", cone);
    Bounds.check(lower, upper);
    bounds.lower()[Checks.index("index", i, order)] = lower;
    bounds.upper()[i] = upper;
  }

  /** Adds to entry (i, j) of a row's matrix or of the objective, and the conjugate to (j, i). */
  public void addEntry(int row, int i, int j, double real, double imaginary) {
    requireExplicit();
    Checks.index("index", i, order);
    Checks.index("index", j, order);
    Checks.finite("an entry", real);
    if (!cone.isMatrix() && i != j) {
      throw new IllegalArgumentException(
          "entry ("
              + i
              + ", "
              + j
              + ") is off the diagonal of a "
              + (cone == Cone.NONNEGATIVE ? "nonnegative" : "vector")
              + " block");
    }
    if (Checks.finite("an entry", imaginary) != 0 && (cone != Cone.HERMITIAN || i == j)) {
      throw new IllegalArgumentException("entry (" + i + ", " + j + ") of this block must be real");
    }
    if (cone == Cone.HERMITIAN) {
      store(row, 2 * i, 2 * j, real);
      store(row, 2 * i, 2 * j + 1, -imaginary);
      store(row, 2 * i + 1, 2 * j, imaginary);
      store(row, 2 * i + 1, 2 * j + 1, real);
    } else {
      store(row, i, j, real);
    }
  }

  /** Adds weight·vvᴴ to a row's matrix or to the objective. */
  public void addRankOne(int row, double weight, double[] vector) {
    requireExplicit();
    Checks.that(cone.isMatrix(), "a rank-one term's block must be a matrix", cone);
    Checks.that(vector.length == length, "the vector's length must be " + length, vector.length);
    for (double entry : vector) {
      Checks.finite("a vector's entry", entry);
    }
    if (Checks.finite("a weight", weight) == 0) {
      return;
    }
    rankOnes.add(new RankOne(row, weight, vector.clone()));
    if (cone == Cone.HERMITIAN) {
      rankOnes.add(new RankOne(row, weight, Complex.timesI(vector, 1)));
    }
  }

  /** The finished block, with dense matrices of rank one stored as such. */
  public Block build(int rowCount) {
    Entries sparseObjective = RankOneFinder.extract(objective.build(), length, rankOnes, 0);
    Entries sparseRows = RankOneFinder.extract(entries.build(), length, rankOnes, 0);
    rankOnes.sort(Comparator.comparingInt(RankOne::row));
    ImplicitData implicit = operator == null ? null : new CallbackData(operator, length, rowCount);
    return new Block(
        cone, length, sparseObjective, sparseRows, List.copyOf(rankOnes), implicit, bounds);
  }

  private void store(int row, int i, int j, double value) {
    (row == Entries.OBJECTIVE ? objective : entries)
        .add(row, Math.min(i, j), Math.max(i, j), value);
  }

  private void requireExplicit() {
    if (operator != null) {
      throw new IllegalArgumentException("a block given by callbacks takes no other data");
    }
  }
}
