package dev.thincone.core.internal.structure;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.RankOne;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds an objective that equals ±vvᵀ but for rounding, as one with the entries √(wᵢwⱼ) does. */
public final class NearRankOne {

  private NearRankOne() {}

  /**
   * The term of rank one from which no entry of C differs by more than this fraction. Empty if
   * there is none, if C is stored as such a term already, or if a constraint has one.
   */
  public static Optional<RankOne> ofObjective(Block block, double slack) {
    List<RankOne> terms = block.rankOnes();
    if ((block.objective().size() == 0 && terms.size() <= 1)
        || terms.stream().anyMatch(term -> term.row() != Entries.OBJECTIVE)) {
      return Optional.empty();
    }
    return terms.isEmpty()
        ? fromEntries(block, slack)
        : sumIfParallel(terms, slack).filter(term -> dwarfs(term, block.objective(), slack));
  }

  private static Optional<RankOne> sumIfParallel(List<RankOne> terms, double slack) {
    double[] first = terms.get(0).vector();
    double weight = 0;
    for (RankOne term : terms) {
      double ratio = Vectors.dot(first, term.vector()) / Norms.squared(first);
      if (!(Vectors.distance(Vectors.scaled(ratio, first), term.vector())
          <= slack * Norms.of(term.vector()))) {
        return Optional.empty();
      }
      weight += term.weight() * ratio * ratio;
    }
    return Optional.of(new RankOne(Entries.OBJECTIVE, weight, first));
  }

  private static boolean dwarfs(RankOne term, Entries rest, double slack) {
    double largest = Arrays.stream(term.vector()).map(Math::abs).max().orElseThrow();
    double[] sum = {0};
    rest.forEach((row, i, j, value) -> sum[0] += Math.abs(value));
    return sum[0] <= slack * Math.abs(term.weight()) * largest * largest;
  }

  /** The diagonal gives the sizes of v's entries, and the first line of C their signs. */
  private static Optional<RankOne> fromEntries(Block block, double slack) {
    Entries c = block.objective();
    double[] v = new double[block.order()];
    c.forDiagonal((row, i, j, value) -> v[i] = Math.sqrt(Math.abs(value)));
    long support = Arrays.stream(v).filter(entry -> entry > 0).count();
    if (c.size() != support * (support + 1) / 2) {
      return Optional.empty();
    }
    int first = c.chunks().get(0).i(0);
    double sign = Math.signum(c.chunks().get(0).value(0));
    boolean[] fits = {true};
    c.forEach(
        (row, i, j, value) -> {
          v[j] = i == first ? Math.copySign(v[j], sign * value) : v[j];
          fits[0] &= Math.abs(value - sign * v[i] * v[j]) <= slack * Math.abs(value);
        });
    return fits[0] ? Optional.of(new RankOne(Entries.OBJECTIVE, sign, v)) : Optional.empty();
  }
}
