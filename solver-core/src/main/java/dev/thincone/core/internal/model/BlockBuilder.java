package dev.thincone.core.internal.model;

import dev.thincone.core.BlockOperator;
import dev.thincone.core.Cone;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks and collects the data of one block. */
public final class BlockBuilder {
  private final Cone cone;
  private final int order;
  private final @Nullable BlockOperator operator;
  private final Entries.Builder objective = new Entries.Builder();
  private final Entries.Builder entries = new Entries.Builder();
  private final List<RankOne> rankOnes = new ArrayList<>();

  /** Starts a block, with callbacks or without. */
  public BlockBuilder(Cone cone, int order, @Nullable BlockOperator operator) {
    Checks.that(order > 0, "a block's order must be positive", order);
    this.cone = cone;
    this.order = order;
    this.operator = operator;
  }

  /** Adds to entries (i, j) and (j, i) of a row's matrix or of the objective. */
  public void addEntry(int row, int i, int j, double value) {
    requireExplicit();
    Checks.index("index", i, order);
    Checks.index("index", j, order);
    if (cone == Cone.NONNEGATIVE && i != j) {
      throw new IllegalArgumentException(
          "entry (" + i + ", " + j + ") is off the diagonal of a nonnegative block");
    }
    (row == Entries.OBJECTIVE ? objective : entries)
        .add(row, Math.min(i, j), Math.max(i, j), Checks.finite("an entry", value));
  }

  /** Adds weight·vvᵀ to a row's matrix or to the objective. */
  public void addRankOne(int row, double weight, double[] vector) {
    requireExplicit();
    Checks.that(cone == Cone.SEMIDEFINITE, "a rank-one term's cone must be SEMIDEFINITE", cone);
    Checks.that(vector.length == order, "the vector's length must be " + order, vector.length);
    for (double entry : vector) {
      Checks.finite("a vector's entry", entry);
    }
    if (Checks.finite("a weight", weight) != 0) {
      rankOnes.add(new RankOne(row, weight, vector.clone()));
    }
  }

  /** The finished block, with dense matrices of rank one stored as such. */
  public Block build(int rowCount) {
    Entries sparseObjective = RankOneFinder.extract(objective.build(), order, rankOnes);
    Entries sparseRows = RankOneFinder.extract(entries.build(), order, rankOnes);
    rankOnes.sort(Comparator.comparingInt(RankOne::row));
    ImplicitData implicit = operator == null ? null : new CallbackData(operator, order, rowCount);
    return new Block(cone, order, sparseObjective, sparseRows, List.copyOf(rankOnes), implicit);
  }

  private void requireExplicit() {
    if (operator != null) {
      throw new IllegalArgumentException("a block given by callbacks takes no other data");
    }
  }
}
