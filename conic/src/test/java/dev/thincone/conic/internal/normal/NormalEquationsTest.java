package dev.thincone.conic.internal.normal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.conic.internal.cone.linear.LinearCone;
import dev.thincone.conic.internal.cone.psd.Packing;
import dev.thincone.conic.internal.cone.psd.PsdCone;
import dev.thincone.conic.internal.cone.soc.SecondOrderCone;
import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.core.Backend;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every layout of the normal equations against the product AGAᵀ taken entry by entry. */
class NormalEquationsTest {
  private static final Blas BLAS = Blas.of(Backend.AUTO, 1, notice -> {});

  private final SolveContext context = new SolveContext(Settings.defaults().withThreads(2));

  /** Few rows make the matrix dense; many make it sparse, with a border for the long cone. */
  @ParameterizedTest
  @CsvSource({"40, DenseNormal, true", "900, SparseNormal, false"})
  void solvesTheProduct(int m, String layout, boolean exact) {
    var cones =
        new ProductCone(
            Map.of(
                LinearCone.NONNEGATIVE,
                IntStream.generate(() -> 1).limit(m).toArray(),
                SecondOrderCone.PLAIN,
                new int[] {3, 4, m},
                PsdCone.INSTANCE,
                new int[] {5, 24}));
    var entries = new CsrMatrix.Builder(0);
    SplittableRandom random = context.random();
    for (int row = 0; row < m; row++) {
      entries.add(row, row, 1);
      entries.add(row, cones.soc().start(2) + row, random.nextGaussian());
    }
    for (int j = m; j < cones.length(); j++) {
      entries.add(random.nextInt(j < cones.psd().start(0) ? m : 30), j, random.nextGaussian());
    }
    for (int j = cones.psd().start(1); j < cones.length(); j++) {
      entries.add(7, j, random.nextGaussian());
    }
    CsrMatrix a = entries.build(m, cones.length());
    NormalWeights weights = randomWeights(cones);
    NormalEquations normal = NormalPlan.ofCongruences(a, cones, () -> {}).allocate(BLAS, context);
    assertThat(normal.getClass().getSimpleName()).isEqualTo(layout);
    assertThat(normal.isExact()).isEqualTo(exact);

    double[] y = context.gaussian(m);
    double[] image = a.times(apply(weights, cones, a.transposeTimes(y)));
    assertThat(normal.factor(weights, new Damping(0, 0, 0)).isEmpty()).isTrue();
    normal.solve(image);
    assertThat(image).containsExactly(y, within(1e-8));
  }

  /** With W = I + t·eeᵀ and A = bbᵀ for a b orthogonal to e, ⟨A, WAW⟩ is ‖b‖⁴ for every t. */
  @Test
  void aHugeWeightInAConstraintsNullSpaceCancelsEarly() {
    double[] b = {0.3, 0.8, -1.1};
    var cones = new ProductCone(Map.of(PsdCone.INSTANCE, new int[] {3}));
    var entries = new CsrMatrix.Builder(0);
    Matrix w = Matrix.zeros(3, 3);
    for (int j = 0; j < 3; j++) {
      for (int i = j; i < 3; i++) {
        entries.add(0, Packing.index(3, i, j), b[i] * b[j] * (i == j ? 1 : Packing.ROOT_TWO));
        w.values()[w.at(i, j)] = 1.2345678e7 + (i == j ? 1 : 0);
      }
    }
    Matrix r = Matrix.in(w.values().clone(), 3, 3);
    assertThat(BLAS.cholesky(r)).isTrue();
    Packing.mirror(w);
    NormalWeights weights = NormalWeights.of(cones);
    weights.congruences().add(new NormalWeights.Congruence(w, r));
    NormalEquations normal =
        NormalPlan.ofCongruences(entries.build(1, cones.length()), cones, () -> {})
            .allocate(BLAS, context);
    normal.factor(weights, new Damping(0, 0, 0));
    double[] image = {Math.pow(Norms.squared(b), 2)};
    normal.solve(image);
    assertThat(image[0]).isCloseTo(1, within(1e-7));
  }

  /** A Hankel matrix's constraints are sparse, have many hubs, and are not in order of length. */
  @Test
  void solvesTheProductOfAMomentMatrix() {
    int n = 70;
    var cones = new ProductCone(Map.of(PsdCone.INSTANCE, new int[] {n}));
    var entries = new CsrMatrix.Builder(0);
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        entries.add(i + j, Packing.index(n, i, j), 1);
      }
    }
    CsrMatrix a = entries.build(2 * n - 1, cones.length());
    NormalWeights weights = randomWeights(cones);
    NormalEquations normal = NormalPlan.ofCongruences(a, cones, () -> {}).allocate(BLAS, context);
    double[] y = context.gaussian(a.height());
    for (int round = 0; round < 2; round++) {
      double[] image = a.times(apply(weights, cones, a.transposeTimes(y)));
      normal.factor(weights, new Damping(0, 0, 0));
      normal.solve(image);
      assertThat(image).containsExactly(y, within(1e-8));
    }
  }

  /** With R = I − (1 − ε)eeᵀ/n and A = eeᵀ, ⟨A, WAW⟩ is (nε²)², far below its terms' rounding. */
  @Test
  void aDenseConstraintThatWNearlyAnnihilatesKeepsItsDiagonalEntry() {
    int n = 40;
    double epsilon = 1e-5;
    var cones = new ProductCone(Map.of(PsdCone.INSTANCE, new int[] {n}));
    var entries = new CsrMatrix.Builder(0);
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        entries.add(0, Packing.index(n, i, j), i == j ? 1 : Packing.ROOT_TWO);
      }
    }
    Matrix r = Matrix.zeros(n, n);
    Arrays.setAll(r.values(), at -> (at / n == at % n ? 1 : 0) - (1 - epsilon) / n);
    Matrix w = Matrix.zeros(n, n);
    BLAS.multiply(1, r, Blas.Op.PLAIN, r, Blas.Op.TRANSPOSED, 0, w);
    NormalWeights weights = NormalWeights.of(cones);
    weights.congruences().add(new NormalWeights.Congruence(w, r));
    NormalEquations normal =
        NormalPlan.ofCongruences(entries.build(1, cones.length()), cones, () -> {})
            .allocate(BLAS, context);
    normal.factor(weights, new Damping(0, 0, 0));
    double[] image = {Math.pow(n * epsilon * epsilon, 2)};
    normal.solve(image);
    assertThat(image[0]).isCloseTo(1, within(1e-8));
  }

  private NormalWeights randomWeights(ProductCone cones) {
    NormalWeights weights = NormalWeights.of(cones);
    Arrays.setAll(
        weights.diagonal(), j -> j < cones.linear() ? context.random().nextDouble(0.1, 3) : 2);
    Arrays.fill(weights.up(), 5);
    Arrays.fill(weights.down(), -1.5);
    for (int k = 0; k < cones.soc().count(); k++) {
      double[] axis = context.gaussian(cones.soc().start(k + 1) - cones.soc().start(k) - 1);
      System.arraycopy(
          Vectors.scaled(1 / Norms.of(axis), axis),
          0,
          weights.axes(),
          cones.soc().start(k) + 1,
          axis.length);
    }
    for (int k = 0; k < cones.psd().count(); k++) {
      int n = cones.psd().order(k);
      Matrix r = Matrix.in(Vectors.scaled(0.3, context.gaussian(n * n)), n, n);
      Matrix w = Matrix.zeros(n, n);
      BLAS.multiply(1, r, Blas.Op.PLAIN, r, Blas.Op.TRANSPOSED, 0, w);
      weights.congruences().add(new NormalWeights.Congruence(w, r));
    }
    return weights;
  }

  private static double[] apply(NormalWeights weights, ProductCone cones, double[] v) {
    double[] out = new double[v.length];
    Arrays.setAll(out, j -> weights.diagonal()[j] * v[j]);
    for (int k = 0; k < cones.soc().count(); k++) {
      for (int sign : new int[] {1, -1}) {
        double[] p = new double[v.length];
        for (int j = cones.soc().start(k); j < cones.soc().start(k + 1); j++) {
          p[j] = (j == cones.soc().start(k) ? 1 : sign * weights.axes()[j]) / Math.sqrt(2);
        }
        Vectors.add((sign > 0 ? weights.up() : weights.down())[k] * Vectors.dot(p, v), p, out);
      }
    }
    for (int k = 0; k < cones.psd().count(); k++) {
      Matrix h = Matrix.zeros(cones.psd().order(k), cones.psd().order(k));
      Packing.unpack(v, cones.psd().start(k), h);
      Packing.mirror(h);
      RealMatrix w = copy(weights.congruences().get(k).w());
      RealMatrix product = w.multiply(copy(h)).multiply(w);
      Arrays.setAll(h.values(), at -> product.getEntry(at % h.rows(), at / h.rows()));
      Packing.pack(h, out, cones.psd().start(k));
    }
    return out;
  }

  private static RealMatrix copy(Matrix matrix) {
    RealMatrix copy = MatrixUtils.createRealMatrix(matrix.rows(), matrix.rows());
    for (int at = 0; at < matrix.values().length; at++) {
      copy.setEntry(at % matrix.rows(), at / matrix.rows(), matrix.values()[at]);
    }
    return copy;
  }
}
