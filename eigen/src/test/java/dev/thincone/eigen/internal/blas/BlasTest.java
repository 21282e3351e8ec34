package dev.thincone.eigen.internal.blas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.thincone.core.Backend;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.NumericalBreakdown;
import dev.thincone.eigen.internal.blas.Blas.Op;
import dev.thincone.eigen.internal.blas.Blas.Side;
import dev.thincone.eigen.internal.blas.Views.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** One contract for every back end. Whatever must not be read is NaN, and must stay so. */
@ParameterizedClass
@CsvSource({
  "NETLIB, WHOLE",
  "ND4J, WHOLE",
  "JAVA, WHOLE",
  "NETLIB, IN_PIECES",
  "ND4J, IN_PIECES",
  "JAVA, IN_LOOPS",
  "JAVA, TINY"
})
class BlasTest {
  private static final int[] SIZES = {1, 2, 5, 37};
  private static final int REPEATS = 150;

  /** In multiply-adds: short enough that every operation of order 37 is cut into pieces. */
  private static final double LONGEST_CALL = 2000;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Backend backend;
  private final Route route;
  private Blas blas;

  enum Route {
    WHOLE,
    IN_PIECES,
    IN_LOOPS,
    TINY
  }

  BlasTest(Backend backend, Route route) {
    this.route = route;
    this.backend = backend;
  }

  @BeforeEach
  void load() {
    assumeTrue(backend != Backend.NETLIB || "Linux".equals(System.getProperty("os.name")));
    List<String> notices = new ArrayList<>();
    blas = Blas.of(backend, 1, notices::add);
    assertThat(notices).hasSize(backend == Backend.JAVA ? 1 : 0);
    if (route == Route.IN_LOOPS) {
      blas = Blas.onDemand(backend, 1, notices::add).forWork(1);
    } else if (route == Route.TINY) {
      blas = new TinyBlas(blas);
    } else if (route == Route.IN_PIECES) {
      var context = new SolveContext(Settings.defaults().withThreads(1));
      blas = WatchedLibrary.blas(backend, LONGEST_CALL, call -> {}).stoppedBy(context);
    }
  }

  @Test
  void multiplies() {
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      RealMatrix a = random(size(), size());
      RealMatrix b = random(a.getColumnDimension(), size());
      RealMatrix c = random(a.getRowDimension(), b.getColumnDimension());
      Op opA = op();
      Op opB = op();
      double beta = random.nextInt(3);
      Matrix out = output(c, beta, Part.WHOLE);
      blas.multiply(-2, whole(apply(opA, a)), opA, whole(apply(opB, b)), opB, beta, out);
      assertHolds(out, Part.WHOLE, a.multiply(b).scalarMultiply(-2).add(c.scalarMultiply(beta)));
    }
  }

  @Test
  void multipliesAndUpdatesSymmetricMatrices() {
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      RealMatrix a = random(size(), size());
      RealMatrix b = random(a.getRowDimension(), a.getColumnDimension());
      RealMatrix s = a.multiply(b.transpose()).add(b.multiply(a.transpose()));
      Matrix out = output(b, 0, Part.WHOLE);
      blas.multiplySymmetric(view(s, Part.LOWER), whole(b), out);
      assertHolds(out, Part.WHOLE, s.multiply(b));

      double beta = random.nextInt(3);
      Op op = op();
      out = output(s, beta, Part.LOWER);
      blas.addSquare(-1, whole(apply(op, a)), op, beta, out);
      assertHolds(out, Part.LOWER, s.scalarMultiply(beta).subtract(a.multiply(a.transpose())));

      out = output(s, beta, Part.LOWER);
      blas.addSymmetrised(3, whole(a), whole(b), beta, out);
      assertHolds(out, Part.LOWER, s.scalarMultiply(3 + beta));
    }
  }

  @Test
  void factorsMultipliesAndSolvesTriangles() {
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      int n = size();
      RealMatrix l = random(n, n);
      for (int j = 0; j < n; j++) {
        for (int i = 0; i <= j; i++) {
          l.setEntry(i, j, i == j ? 4 : 0);
        }
      }
      Matrix lower = view(l.multiply(l.transpose()), Part.LOWER);
      assertThat(blas.cholesky(lower)).isTrue();
      assertHolds(lower, Part.LOWER, l);

      Op op = op();
      Side side = random.nextBoolean() ? Side.LEFT : Side.RIGHT;
      RealMatrix b = side == Side.LEFT ? random(n, size()) : random(size(), n);
      Matrix out = whole(b);
      blas.multiplyTriangular(side, lower, op, out);
      RealMatrix t = apply(op, l);
      assertHolds(out, Part.WHOLE, side == Side.LEFT ? t.multiply(b) : b.multiply(t));
      blas.solveTriangular(side, lower, op, out);
      assertHolds(out, Part.WHOLE, b);
    }
  }

  @Test
  void findsRepeatedClusteredAndScaledEigenvalues() {
    List<IntToDoubleFunction> spectra =
        List.of(k -> k - 3, k -> 0, k -> 1, k -> k / 20, k -> 1 + 1e-14 * k, k -> Math.pow(2, -k));
    for (int n : new int[] {1, 2, 9, 64}) {
      RealMatrix q = new QRDecomposition(random(n, n)).getQ();
      for (IntToDoubleFunction spectrum : spectra) {
        double[] values = IntStream.range(0, n).mapToDouble(spectrum).sorted().toArray();
        RealMatrix diagonal = MatrixUtils.createRealDiagonalMatrix(values);
        assertSpectrum(diagonal, values, 1);
        for (double scale : new double[] {1, 1e-120, 1e120}) {
          assertSpectrum(q.multiply(diagonal).multiply(q.transpose()), values, scale);
        }
      }
    }
  }

  @Test
  void acceptsZeroDimensions() {
    Matrix none = Matrix.zeros(0, 0);
    Matrix thin = Matrix.zeros(2, 0);
    Matrix c = Matrix.in(new double[] {1, 2, 3, 4}, 2, 2);
    blas.multiply(1, thin, Op.PLAIN, thin, Op.TRANSPOSED, 2, c);
    blas.addSquare(1, thin, Op.PLAIN, 2, c);
    blas.addSymmetrised(1, thin, thin, -1, c);
    assertThat(c.values()).containsExactly(-4, -8, 6, -16);
    blas.multiply(1, c, Op.PLAIN, thin, Op.PLAIN, 0, thin);
    blas.addSquare(1, thin, Op.TRANSPOSED, 0, none);
    blas.multiplySymmetric(c, thin, thin);
    blas.multiplyTriangular(Side.LEFT, c, Op.PLAIN, thin);
    blas.solveTriangular(Side.RIGHT, none, Op.PLAIN, thin);
    blas.reduce(c).vectors(2, thin);
    assertThat(blas.cholesky(none)).isTrue();
    assertThat(blas.decompose(none)).isEmpty();
    assertThat(blas.eigenvalues(none)).isEmpty();
  }

  @Test
  void refusesBadInput() {
    assertThat(blas.cholesky(Matrix.in(new double[] {1, 2, 0, 1}, 2, 2))).isFalse();
    Matrix bad = Matrix.in(new double[] {1, Double.NaN, 0, 1}, 2, 2);
    assertThatThrownBy(() -> blas.decompose(bad)).isInstanceOf(NumericalBreakdown.class);
    assertThatThrownBy(() -> blas.eigenvalues(bad)).isInstanceOf(NumericalBreakdown.class);
    assertThat(blas.cholesky(bad)).isFalse();
    assertThatThrownBy(() -> blas.cholesky(bad.part(1, 1, 2, 2))).hasMessageContaining("not fit");
    assertThatThrownBy(() -> blas.cholesky(Matrix.zeros(2, 3))).hasMessageContaining("2 by 3");
  }

  @Test
  void servesSeveralThreads() {
    assumeTrue(route == Route.WHOLE);
    IntStream.range(20, 80)
        .parallel()
        .forEach(
            n -> {
              Matrix path = Matrix.zeros(n, n);
              for (int j = 1; j < n; j++) {
                path.values()[path.at(j, j - 1)] = 1;
              }
              double[] expected = new double[n];
              Arrays.setAll(expected, k -> -2 * Math.cos(Math.PI * (k + 1) / (n + 1)));
              assertArrayEquals(expected, blas.decompose(path), 1e-13);
            });
  }

  private void assertSpectrum(RealMatrix a, double[] values, double scale) {
    int n = values.length;
    RealMatrix scaled = a.scalarMultiply(scale);
    double[] expected = Arrays.stream(values).map(value -> scale * value).toArray();
    Matrix all = view(scaled, Part.LOWER);
    assertArrayEquals(expected, blas.decompose(all), 1e-12 * scale);
    assertEigenvectors(a, values, 0, all);
    Blas.Reduced reduced = blas.reduce(view(scaled, Part.LOWER));
    assertArrayEquals(expected, reduced.values(), 1e-12 * scale);
    for (int count : new int[] {1, Math.max(1, n / 8), n}) {
      int first = random.nextInt(n - count + 1);
      Matrix out = output(random(n, count), 0, Part.WHOLE);
      reduced.vectors(first, out);
      assertEigenvectors(a, values, first, out);
    }
  }

  private static void assertEigenvectors(RealMatrix a, double[] values, int first, Matrix out) {
    RealMatrix v = MatrixUtils.createRealMatrix(out.rows(), out.columns());
    for (int at = 0; at < out.rows() * out.columns(); at++) {
      v.setEntry(at % out.rows(), at / out.rows(), out.get(at % out.rows(), at / out.rows()));
    }
    assertHolds(out, Part.WHOLE, v);
    RealMatrix lambda =
        MatrixUtils.createRealDiagonalMatrix(
            Arrays.copyOfRange(values, first, first + out.columns()));
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(out.columns());
    assertThat(a.multiply(v).subtract(v.multiply(lambda)).getFrobeniusNorm()).isLessThan(1e-11);
    assertThat(v.transpose().multiply(v).subtract(identity).getFrobeniusNorm()).isLessThan(1e-12);
  }

  private static void assertHolds(Matrix actual, Part part, RealMatrix expected) {
    double[] array = new double[actual.values().length];
    fill(
        new Matrix(array, actual.offset(), actual.rows(), actual.columns(), actual.stride()),
        part,
        expected);
    assertArrayEquals(array, actual.values(), 1e-10);
  }

  private static void fill(Matrix view, Part part, RealMatrix a) {
    Arrays.fill(view.values(), Double.NaN);
    for (int j = 0; j < view.columns(); j++) {
      for (int i = part.firstRow(j); i < view.rows(); i++) {
        view.values()[view.at(i, j)] = a.getEntry(i, j);
      }
    }
  }

  /** A view at a random offset and stride; every other one ends exactly where its array does. */
  private Matrix view(RealMatrix a, Part part) {
    int rows = a.getRowDimension();
    int columns = a.getColumnDimension();
    int offset = random.nextInt(3);
    int stride = rows + random.nextInt(3);
    int length = offset + (columns - 1) * stride + (random.nextBoolean() ? rows : stride);
    var view = new Matrix(new double[length], offset, rows, columns, stride);
    fill(view, part, a);
    return view;
  }

  private Matrix whole(RealMatrix a) {
    return view(a, Part.WHOLE);
  }

  private Matrix output(RealMatrix c, double beta, Part part) {
    return view(beta == 0 ? c.scalarMultiply(Double.NaN) : c, part);
  }

  private RealMatrix random(int rows, int columns) {
    double[][] entries = new double[rows][];
    Arrays.setAll(entries, i -> random.doubles(columns, -1, 1).toArray());
    return MatrixUtils.createRealMatrix(entries);
  }

  private int size() {
    return SIZES[random.nextInt(SIZES.length)];
  }

  private Op op() {
    return random.nextBoolean() ? Op.PLAIN : Op.TRANSPOSED;
  }

  private static RealMatrix apply(Op op, RealMatrix a) {
    return op == Op.PLAIN ? a : a.transpose();
  }
}
