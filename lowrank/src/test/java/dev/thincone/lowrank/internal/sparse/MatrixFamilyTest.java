package dev.thincone.lowrank.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.lowrank.internal.factor.Points;
import java.util.BitSet;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MatrixFamilyTest {
  /** Few entries take the sparse loops, and many the dense ones. */
  @Property(tries = 40, seed = "1")
  void aPartHasTheValuesAndProductsOfItsMatrices(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 40) int order,
      @ForAll @IntRange(min = 1, max = 20) int rank,
      @ForAll boolean dense) {
    var random = new SplittableRandom(seed);
    double[][][] matrices = new double[3][order][order];
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, order);
    for (double[][] matrix : matrices) {
      int row = builder.addRow(Relation.EQUAL, 0);
      for (int t = 0; t < (dense ? order * order / 3 : order); t++) {
        int i = random.nextInt(order);
        int j = random.nextInt(order);
        double entry = random.nextGaussian();
        builder.addEntry(row, 0, i, j, entry);
        matrix[i][j] += entry;
        matrix[j][i] += i == j ? 0 : entry;
      }
    }
    ProblemData problem = ProblemData.of(builder.build());
    try (SolveContext context = SolveContext.forTask()) {
      MatrixFamily part =
          MatrixFamily.of(problem, context).part(BitSet.valueOf(new long[] {0b101}));
      Panel u = Points.random(problem, rank, context).panel(0);
      Panel v = Points.random(problem, rank, context).panel(0);
      double[] weights = {2, 100, -3};
      double[] values = new double[3];
      double[] product = new double[u.values().length];
      part.values(u, v.values(), values);
      part.addProduct(weights, u, product);

      double[] expectedValues = new double[3];
      double[] expected = new double[product.length];
      for (int k = 0; k < 3; k += 2) {
        for (int e = 0; e < order * order * u.columns(); e++) {
          int i = e % order;
          int j = e / order % order;
          int c = e / order / order;
          expectedValues[k] +=
              matrices[k][i][j] * u.values()[u.at(j) + c] * v.values()[v.at(i) + c];
          expected[u.at(i) + c] += weights[k] * matrices[k][i][j] * u.values()[u.at(j) + c];
        }
      }
      assertThat(values).containsExactly(expectedValues, within(1e-9));
      assertThat(product).containsExactly(expected, within(1e-9));
    }
  }
}
