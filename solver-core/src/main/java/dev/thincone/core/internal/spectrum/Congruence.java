package dev.thincone.core.internal.spectrum;

import dev.thincone.core.internal.problem.RankOne;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The matrix S·A·S, for a diagonal S. */
public final class Congruence implements SymmetricOperator {

  private final SymmetricOperator a;
  private final double[] factors;
  private final double[] scaled;

  /** The factors are the diagonal of S. */
  public Congruence(SymmetricOperator a, double[] factors) {
    this.a = a;
    this.factors = factors;
    scaled = new double[factors.length];
  }

  @Override
  public int order() {
    return factors.length;
  }

  @Override
  public void apply(double[] x, double[] out) {
    multiply(x, scaled);
    a.apply(scaled, out);
    multiply(out, out);
  }

  @Override
  public double[] toDense() {
    double[] dense = a.toDense();
    int n = order();
    Arrays.setAll(dense, at -> factors[at / n] * dense[at] * factors[at % n]);
    return dense;
  }

  @Override
  public Optional<SparsePlusLowRank> explicit() {
    return a.explicit().map(this::scaled);
  }

  private SparsePlusLowRank scaled(SparsePlusLowRank terms) {
    List<RankOne> rankOnes = new ArrayList<>();
    for (RankOne term : terms.rankOnes()) {
      double[] vector = new double[order()];
      multiply(term.vector(), vector);
      rankOnes.add(new RankOne(term.row(), term.weight(), vector));
    }
    return new SparsePlusLowRank(
        order(),
        terms.size(),
        sink ->
            terms
                .entries()
                .accept((i, j, value) -> sink.add(i, j, factors[i] * value * factors[j])),
        rankOnes);
  }

  private void multiply(double[] x, double[] out) {
    for (int i = 0; i < x.length; i++) {
      out[i] = factors[i] * x[i];
    }
  }
}
