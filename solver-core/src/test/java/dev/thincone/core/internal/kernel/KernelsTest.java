package dev.thincone.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Panel;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** One contract for both twins, against the definitions written out, on awkward lengths. */
class KernelsTest {
  private static final double ROUNDING = 1e-12;
  private static final int ROWS = 13;
  private static final int FROM = 2;
  private static final int TO = 11;

  @net.jqwik.api.Example
  void theVectorTwinsLoadWithTheirModule() {
    boolean present = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    assertThat(VectorKernels.fastest().equals(VectorKernels.scalar())).isNotEqualTo(present);
    assertThat(RowKernels.fastest().equals(RowKernels.scalar())).isNotEqualTo(present);
  }

  @Property(tries = 60, seed = "2")
  void vectorLoops(@ForAll long seed, @ForAll @IntRange(max = 70) int n, @ForAll boolean simd) {
    VectorKernels kernels = simd ? VectorKernels.fastest() : VectorKernels.scalar();
    var random = new SplittableRandom(seed);
    double[] x = random.doubles(n + 3, -1, 1).toArray();
    double[] y = random.doubles(n + 1, -1, 1).toArray();
    double[] out = new double[n];

    assertThat(kernels.dot(x, 3, y, 1, n))
        .isCloseTo(
            IntStream.range(0, n).mapToDouble(k -> x[k + 3] * y[k + 1]).sum(), within(ROUNDING));
    kernels.multiply(x, 3, y, 1, out, 0, n);
    assertEntries(out, k -> x[k + 3] * y[k + 1]);
    kernels.combine(2, x, 3, -3, y, 1, out, 0, n);
    kernels.axpy(5, x, 3, out, 0, n);
    assertEntries(out, k -> 7 * x[k + 3] - 3 * y[k + 1]);
  }

  @Property(tries = 20, seed = "3")
  void descentLoops(@ForAll long seed, @ForAll @IntRange(max = 5) int lines, @ForAll boolean simd) {
    VectorKernels kernels = simd ? VectorKernels.fastest() : VectorKernels.scalar();
    var random = new SplittableRandom(seed);
    int n = lines * RowKernels.WIDE;
    double[][] v =
        Stream.generate(() -> random.doubles(n, -1, 1).toArray()).limit(6).toArray(double[][]::new);
    var state =
        new DescentState(v[0].clone(), v[1].clone(), v[2].clone(), v[3].clone(), v[4], v[5]);
    double[] sums = new double[5];

    kernels.addDescentProducts(state, 0, n, sums);
    List<IntToDoubleFunction> partners =
        List.of(
            k -> v[2][k],
            k -> v[5][k] * v[4][k],
            k -> v[5][k] * v[1][k],
            k -> v[4][k],
            k -> v[1][k]);
    assertEntries(
        sums,
        s ->
            IntStream.range(0, n)
                .mapToDouble(k -> v[4][k] * partners.get(s).applyAsDouble(k))
                .sum());
    kernels.descend(state, 0.25, 2, 3, 4, 0, n);
    assertEntries(state.d(), k -> 2 * v[2][k] + v[5][k] * (3 * v[1][k] + 4 * v[4][k]));
    assertEntries(state.x(), k -> 0.75 * v[0][k] + 0.25 * v[3][k]);
    assertEntries(state.g(), k -> 0.75 * v[1][k] + 0.25 * v[4][k]);
    assertEntries(state.trial(), k -> state.x()[k] + state.d()[k]);
  }

  @Property(tries = 100, seed = "4")
  void sparseLoops(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int rank, @ForAll boolean simd) {
    var random = new SplittableRandom(seed);
    Panel u = panel(rank, random);
    int[] start = new int[ROWS + 1];
    Arrays.setAll(start, i -> i == 0 ? 0 : start[i - 1] + random.nextInt(6));
    var pattern = new CsrPattern(start, random.ints(start[ROWS], 0, ROWS).toArray());
    double[] weights = random.doubles(pattern.size() + 1, -1, 1).toArray();
    double[] products = new double[pattern.size() * RowKernels.WIDE];
    double[] sums = u.values().clone();
    double[] expected = u.values().clone();

    kernels(u, simd).products(u, pattern, FROM, TO, products);
    kernels(u, simd).accumulate(u, pattern, FROM, TO, weights, 1, sums);
    for (int i = FROM; i < TO; i++) {
      for (int e = start[i]; e < start[i + 1]; e++) {
        int t = e - start[FROM];
        int j = pattern.column()[e];
        assertThat(products[t]).isCloseTo(dot(u, i, u, j), within(ROUNDING));
        for (int c = 0; c < rank; c++) {
          expected[u.at(i) + c] += weights[1 + t] * u.values()[u.at(j) + c];
        }
      }
    }
    assertThat(sums).containsExactly(expected, within(ROUNDING));
  }

  @Property(tries = 60, seed = "6")
  void neighbourLoops(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int rank, @ForAll boolean simd) {
    var random = new SplittableRandom(seed);
    Panel u = panel(rank, random);
    int degree = random.nextInt(11);
    var pattern =
        new CsrPattern(new int[] {0, 2, 2 + degree}, random.ints(2 + degree, 0, ROWS).toArray());
    double[] weights = random.doubles(degree + 1, -1, 1).toArray();
    Panel sum = u.newRow();
    kernels(u, simd).addNeighbours(u, pattern, 1, weights, 1, sum);
    assertEntries(
        sum.packed(),
        c ->
            IntStream.range(0, degree)
                .mapToDouble(t -> weights[1 + t] * u.values()[u.at(pattern.column()[2 + t]) + c])
                .sum());
    double[] dots = new double[degree + RowKernels.SPARE];
    kernels(u, simd).neighbourDots(u, pattern, 1, sum, dots);
    assertEntries(Arrays.copyOf(dots, degree), t -> dot(sum, 0, u, pattern.column()[2 + t]));
  }

  @Property(tries = 60, seed = "5")
  void rowLoops(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int rank, @ForAll boolean simd) {
    var random = new SplittableRandom(seed);
    Panel u = panel(rank, random);
    Panel v = panel(rank, random);
    RowKernels kernels = kernels(u, simd);
    double[] scales = random.doubles(ROWS, -1, 1).toArray();
    double[] dots = new double[ROWS];
    double[] sums = new double[u.stride()];
    double[] out = v.values().clone();

    kernels.rowDots(u, v.values(), FROM, TO, dots);
    assertEntries(dots, i -> i >= FROM && i < TO ? dot(u, i, v, i) : 0);
    kernels.addWeightedSum(u, scales, FROM, TO, sums);
    assertEntries(
        sums,
        c -> IntStream.range(FROM, TO).mapToDouble(i -> scales[i] * u.values()[u.at(i) + c]).sum());
    kernels.scaleRows(u.in(out), scales, FROM, TO);
    kernels.addScaledRows(u, scales, FROM, TO, out);
    kernels.addOuterProduct(scales, sums, FROM, TO, u.in(out));
    assertEntries(
        out,
        k ->
            k < u.at(FROM) || k >= u.at(TO)
                ? v.values()[k]
                : scales[(k - u.offset()) / u.stride()]
                    * (v.values()[k] + u.values()[k] + sums[(k - u.offset()) % u.stride()]));
  }

  private static RowKernels kernels(Panel u, boolean simd) {
    return simd && u.stride() >= RowKernels.WIDE ? RowKernels.fastest() : RowKernels.scalar();
  }

  private static Panel panel(int rank, SplittableRandom random) {
    int stride = RowKernels.strideFor(rank);
    var padded = new Panel(new double[3 + ROWS * stride], 3, ROWS, rank, stride);
    Panel.of(random.doubles((long) ROWS * rank, -1, 1).toArray(), ROWS, rank).copyTo(padded);
    return padded;
  }

  private static double dot(Panel u, int i, Panel v, int j) {
    return IntStream.range(0, u.columns())
        .mapToDouble(c -> u.values()[u.at(i) + c] * v.values()[v.at(j) + c])
        .sum();
  }

  private static void assertEntries(double[] actual, IntToDoubleFunction expected) {
    assertThat(actual)
        .containsExactly(
            IntStream.range(0, actual.length).mapToDouble(expected).toArray(), within(ROUNDING));
  }
}
