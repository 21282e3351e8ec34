package dev.thincone.conic.internal.normal;

import dev.thincone.core.internal.kernel.VectorKernels;
import java.util.Arrays;
import java.util.BitSet;

/** The diagonal of AGAᵀ: exact if no two constraints share a column, and else a preconditioner. */
final class DiagonalNormal implements NormalEquations {
  private final RankOneSum terms;
  private final boolean exact;
  private final double[] inverse;

  DiagonalNormal(RankOneSum terms, boolean exact) {
    this.terms = terms;
    this.exact = exact;
    inverse = new double[terms.vectors().width()];
  }

  @Override
  public BitSet factor(NormalWeights weights, Damping damping) {
    terms.update(weights);
    Arrays.fill(inverse, 0);
    terms.addDiagonal(inverse);
    var dropped = new BitSet();
    for (int i = 0; i < inverse.length; i++) {
      double entry = inverse[i] + damping.added(inverse[i]);
      inverse[i] = entry > 0 ? 1 / entry : 0;
      dropped.set(i, inverse[i] == 0);
    }
    return dropped;
  }

  @Override
  public void solve(double[] vector) {
    VectorKernels.scalar().multiply(inverse, 0, vector, 0, vector, 0, vector.length);
  }

  @Override
  public boolean isExact() {
    return exact;
  }
}
