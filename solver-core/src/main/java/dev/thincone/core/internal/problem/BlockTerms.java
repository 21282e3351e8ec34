package dev.thincone.core.internal.problem;

import dev.thincone.core.Cone;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Collects the terms of a block that is derived from checked data, in any order. Unlike a {@link
 * BlockBuilder} it takes entries as they are stored, and allows for the rounding in them.
 */
public final class BlockTerms implements Entries.Visitor {
  private final Entries.Builder objective = new Entries.Builder();
  private final Entries.Builder entries = new Entries.Builder();
  private final List<RankOne> rankOnes = new ArrayList<>();

  /** Adds to an entry of a row's matrix, or of C if the row is {@link Entries#OBJECTIVE}. */
  @Override
  public void visit(int row, int i, int j, double value) {
    (row == Entries.OBJECTIVE ? objective : entries).add(row, i, j, value);
  }

  /** Adds weight·vvᵀ in the same way. The vector is shared. */
  public void addRankOne(int row, double weight, double[] vector) {
    if (weight != 0) {
      rankOnes.add(new RankOne(row, weight, vector));
    }
  }

  /**
   * The finished block, with dense matrices of rank one stored as such.
   *
   * @param rounding the fraction of its terms below which a sum is zero, and by which an entry may
   *     differ from that of a matrix of rank one
   */
  public Block build(Cone cone, int order, Bounds bounds, double rounding) {
    Entries c = objective.build(rounding);
    // C is taken only as a whole. A part of it would hide a term that a later step completes.
    List<RankOne> found = new ArrayList<>();
    Entries rest = RankOneFinder.extract(c, order, found, rounding);
    if (rest.size() == 0) {
      rankOnes.addAll(found);
      c = rest;
    }
    Entries a = RankOneFinder.extract(entries.build(rounding), order, rankOnes, rounding);
    rankOnes.sort(Comparator.comparingInt(RankOne::row));
    return new Block(cone, order, c, a, List.copyOf(rankOnes), null, bounds);
  }
}
