package dev.thincone.lowrank.internal.sparse;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import java.util.Arrays;
import java.util.List;

/**
 * A sum of the matrices of a {@link MatrixFamily}: a value for each slot, and terms of rank one.
 */
public record Combination(
    SymmetricPattern pattern, double[] values, List<RankOne> rankOnes, SolveContext context) {
  /** Adds the product with U to {@code out}. */
  public void addProduct(Panel u, double[] out) {
    pattern.addProduct(values, u, out);
    for (RankOne term : rankOnes) {
      double[] row = Vectors.scaled(term.weight(), image(term, u, context));
      context.rows(u.stride()).addOuterProduct(term.vector(), row, 0, u.rows(), u.in(out));
    }
  }

  /** The sum of the sizes of the entries in each row of the sparse part. */
  public double[] rowSums() {
    CsrPattern upper = pattern.upper();
    double[] sums = new double[pattern.order()];
    for (int i = 0; i < sums.length; i++) {
      for (int e = upper.start()[i]; e < upper.start()[i + 1]; e++) {
        sums[i] += Math.abs(values[e]);
        sums[upper.column()[e]] += upper.column()[e] == i ? 0 : Math.abs(values[e]);
      }
    }
    return sums;
  }

  /** The diagonal of the sparse part. */
  public double[] diagonal() {
    double[] diagonal = new double[pattern.order()];
    for (int i = 0; i < diagonal.length; i++) {
      int slot = pattern.find(i, i);
      diagonal[i] = slot < 0 ? 0 : values[slot];
    }
    return diagonal;
  }

  /** The matrix as an operator, whose products count as passes. */
  public SymmetricOperator operator(boolean complex) {
    return new SymmetricOperator() {
      @Override
      public int order() {
        return pattern.order();
      }

      @Override
      public boolean isComplex() {
        return complex;
      }

      @Override
      public void apply(double[] x, double[] out) {
        Arrays.fill(out, 0);
        addProduct(Panel.of(x, x.length, 1), out);
        context.countPass(pattern.work(1));
      }
    };
  }

  /** Uᵀv. */
  static double[] image(RankOne term, Panel u, SolveContext context) {
    double[] image = new double[u.stride()];
    context.rows(u.stride()).addWeightedSum(u, term.vector(), 0, u.rows(), image);
    return image;
  }
}
