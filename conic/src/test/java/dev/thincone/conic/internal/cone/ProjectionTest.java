package dev.thincone.conic.internal.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.conic.internal.cone.linear.LinearCone;
import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.cone.psd.Packing;
import dev.thincone.conic.internal.cone.psd.PsdCone;
import dev.thincone.conic.internal.cone.soc.SecondOrderCone;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.core.Backend;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Projections against Moreau's conditions, and Jacobians against differences. */
class ProjectionTest {
  private static final Blas BLAS = Blas.of(Backend.AUTO, 1, notice -> {});
  private static final ProductCone CONES =
      new ProductCone(
          Map.of(
              LinearCone.NONNEGATIVE,
              new int[] {1, 1, 1},
              SecondOrderCone.PLAIN,
              new int[] {1, 2, 6},
              PsdCone.INSTANCE,
              new int[] {2, 9, 30}));

  private final SolveContext context = new SolveContext(Settings.defaults().withThreads(1));

  /** The cone is its own dual, so v is the difference of two orthogonal projections. */
  @ParameterizedTest
  @CsvSource({
    "ALL, -7",
    "ALL, 7",
    "NEAR, -7",
    "NEAR, 7",
    "FEW, -7",
    "FEW, 0",
    "FEW, 70",
    "NEAR, -70"
  })
  void splitsAPointInTwoOrthogonalParts(Eigenvectors eigenvectors, double shift) {
    double[] v = point(shift);
    Projection projection = projection(eigenvectors);
    double[] negative = project(projection, Vectors.scaled(-1, v));
    double[] positive = project(projection, v);
    assertThat(Vectors.sum(1, positive, -1, negative)).containsExactly(v, within(1e-11));
    assertThat(Vectors.dot(positive, negative)).isCloseTo(0, within(1e-9));
    assertThat(project(projection, positive)).containsExactly(positive, within(1e-11));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-6, 0, 6})
  void exactJacobianIsTheDerivative(double shift) {
    assertDerivative(Eigenvectors.ALL, point(shift));
  }

  /** The approximation is exact when the eigenvalues that it leaves out are equal. */
  @ParameterizedTest
  @ValueSource(doubles = {-1, 1})
  void approximateJacobianIsExactOnAFlatSpectrum(double sign) {
    double[] v = point(0);
    int n = CONES.psd().order(2);
    Matrix matrix = Matrix.zeros(n, n);
    BLAS.addSquare(sign, Matrix.in(context.gaussian(3 * n), n, 3), Blas.Op.PLAIN, 0, matrix);
    IntStream.range(0, n).forEach(i -> matrix.values()[matrix.at(i, i)] -= 2 * sign);
    Packing.pack(matrix, v, CONES.psd().start(2));
    assertDerivative(Eigenvectors.NEAR, v);
  }

  private void assertDerivative(Eigenvectors eigenvectors, double[] v) {
    Projection projection = projection(eigenvectors);
    double[] d = context.gaussian(v.length);
    double h = 1e-6;
    double[] ahead = project(projection, Vectors.sum(1, v, h, d));
    double[] behind = project(projection, Vectors.sum(1, v, -h, d));
    project(projection, v);
    double[] derivative = new double[v.length];
    projection.differentiate(d, derivative);
    assertThat(derivative)
        .containsExactly(Vectors.sum(0.5 / h, ahead, -0.5 / h, behind), within(1e-6));
  }

  /** The shift moves the largest block's spectrum, and so which sign is rare. */
  private double[] point(double shift) {
    double[] v = context.gaussian(CONES.length());
    int n = CONES.psd().order(2);
    IntStream.range(0, n).forEach(i -> v[CONES.psd().start(2) + Packing.index(n, i, i)] += shift);
    return v;
  }

  private Projection projection(Eigenvectors eigenvectors) {
    CsrMatrix none = new CsrMatrix.Builder(0).build(0, CONES.length());
    var form =
        new ConicForm(
            none,
            new double[0],
            new double[CONES.length()],
            new double[CONES.linear()],
            CONES,
            1,
            0);
    return new ProductProjection(form, eigenvectors, BLAS, context);
  }

  private static double[] project(Projection projection, double[] v) {
    double[] out = new double[v.length];
    projection.project(v, 1, out);
    return out;
  }
}
