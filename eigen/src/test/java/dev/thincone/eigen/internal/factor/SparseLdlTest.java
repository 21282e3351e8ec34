package dev.thincone.eigen.internal.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.thincone.core.Backend;
import dev.thincone.core.Status;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SparseLdlTest {
  private static final Blas BLAS = Blas.of(Backend.AUTO, 1, notice -> {});

  @Property(tries = 60, seed = "1")
  void solvesQuasiDefiniteSystems(@ForAll @IntRange(min = 1, max = 400) int n, @ForAll long seed) {
    var random = new SplittableRandom(seed);
    int firstNegative = random.nextInt(n + 1);
    assertSolves(TestMatrix.quasiDefinite(n, firstNegative, random), firstNegative, random);
  }

  @Property(tries = 30, seed = "7")
  void solvesForAllColumnsOfAPanel(
      @ForAll @IntRange(min = 1, max = 300) int n,
      @ForAll @IntRange(min = 1, max = 9) int columns,
      @ForAll long seed) {
    var random = new SplittableRandom(seed);
    TestMatrix matrix = TestMatrix.quasiDefinite(n, n, random);
    var ldl = new SparseLdl(matrix.elimination(), n, BLAS);
    ldl.factor(matrix.values(), new double[n], () -> {});
    double[][] x = new double[columns][];
    Panel panel = new Panel(new double[3 + n * (columns + 2)], 3, n, columns, columns + 2);
    for (int c = 0; c < columns; c++) {
      x[c] = random.doubles(n, -1, 1).toArray();
      panel.addToColumn(c, 1, matrix.times(x[c]));
    }

    ldl.solve(panel);

    double[] solution = new double[n];
    for (int c = 0; c < columns; c++) {
      panel.copyColumn(c, solution);
      assertArrayEquals(x[c], solution, 1e-9);
    }
  }

  @Example
  void solvesWithSupernodesOfSeveralPanels() {
    var random = new SplittableRandom(2);
    var matrix = new TestMatrix(900);
    for (int i = 0; i < 900; i++) {
      for (int j = i < 600 ? 0 : 400; j < i; j++) {
        matrix.add(7 * i % 900, 7 * j % 900, random.nextDouble(-1, 1));
      }
    }
    matrix.dominate(500);
    assertSolves(matrix, 500, random);
  }

  /** A Laplacian has one dependent row in each component. */
  @Property(tries = 30, seed = "3")
  void dropsDependentRows(@ForAll @IntRange(min = 1, max = 5) int components, @ForAll long seed) {
    var random = new SplittableRandom(seed);
    int n = components * random.nextInt(1, 150);
    var matrix = new TestMatrix(n);
    for (int v = components; v < n; v++) {
      for (int k = random.nextInt(6); k >= 0; k--) {
        matrix.link(v, v - components * random.nextInt(1, v / components + 1), 1 + k);
      }
    }
    double[] floors = new double[n];
    Arrays.fill(floors, 1e-8);
    var ldl = new SparseLdl(matrix.elimination(), n, BLAS);
    BitSet dropped = ldl.factor(matrix.values(), floors, () -> {});
    assertThat(dropped.stream().map(j -> j % components))
        .hasSize(components)
        .doesNotHaveDuplicates();

    double[] x = random.doubles(n, -1, 1).toArray();
    dropped.stream().forEach(j -> x[j] = 0);
    double[] solution = matrix.times(x);
    ldl.solve(solution);
    assertArrayEquals(x, solution, 1e-9);
    assertThat(dropped.stream()).allMatch(j -> solution[j] == 0);

    double[] y = random.doubles(n, -1, 1).toArray();
    double[] image = new double[n];
    double[] product = new double[n];
    int[] lastRow = {0};
    ldl.forEachFactorEntry(
        (row, column, value) -> {
          assertThat(row >= lastRow[0]).isTrue();
          lastRow[0] = row;
          image[row] += value * y[column];
        });
    ldl.forEachFactorEntry((row, column, value) -> product[column] += value * image[row]);
    assertArrayEquals(matrix.times(y), product, 1e-9);
  }

  @Property(tries = 20, seed = "4")
  void dropsByFloorAndNotANumber(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    int n = 150;
    TestMatrix matrix = TestMatrix.quasiDefinite(n, 90, random);
    int[] chosen = random.ints(0, n).distinct().limit(3).toArray();
    double[] x = random.doubles(n, -1, 1).toArray();
    Arrays.stream(chosen).forEach(j -> x[j] = 0);
    double[] solution = matrix.times(x);
    double[] floors = new double[n];
    floors[chosen[0]] = 1e9;
    floors[chosen[1]] = 1e9;
    matrix.add(chosen[2], chosen[2], Double.NaN);
    matrix.add(chosen[0], chosen[2], Double.NaN);
    var ldl = new SparseLdl(matrix.elimination(), 90, BLAS);
    assertThat(ldl.factor(matrix.values(), floors, () -> {}).stream().toArray())
        .containsExactlyInAnyOrder(chosen);
    ldl.solve(solution);
    assertArrayEquals(x, solution, 1e-11);
  }

  @Example
  void stopsAndStartsAfresh() {
    TestMatrix matrix = TestMatrix.grid(80, 0);
    int n = matrix.order();
    matrix.dominate(n);
    var ldl = new SparseLdl(matrix.elimination(), n, BLAS);
    int[] polls = {0};
    Runnable poll =
        () -> {
          if (++polls[0] == 2) {
            throw new StepAbandoned(Status.INTERRUPTED);
          }
        };
    assertThatThrownBy(() -> ldl.factor(matrix.values(), new double[n], poll))
        .isInstanceOf(StepAbandoned.class);
    assertThatThrownBy(() -> ldl.solve(new double[n])).isInstanceOf(IllegalStateException.class);
    assertSolves(ldl, matrix, new SplittableRandom(5));
  }

  @Example
  void acceptsOrderZero() {
    assertSolves(new TestMatrix(0), 0, new SplittableRandom(6));
  }

  private static void assertSolves(TestMatrix matrix, int firstNegative, SplittableRandom random) {
    var ldl = new SparseLdl(matrix.elimination(), firstNegative, BLAS);
    // The negated matrix drops every pivot, and must leave no trace in the next factor.
    double[] negated = Arrays.stream(matrix.values()).map(value -> -value).toArray();
    assertThat(ldl.factor(negated, new double[matrix.order()], () -> {}).cardinality())
        .isEqualTo(matrix.order());
    assertSolves(ldl, matrix, random);
  }

  private static void assertSolves(SparseLdl ldl, TestMatrix matrix, SplittableRandom random) {
    int n = matrix.order();
    assertThat(ldl.factor(matrix.values(), new double[n], () -> {}).isEmpty()).isTrue();
    double[] x = random.doubles(n, -1, 1).toArray();
    double[] solution = matrix.times(x);
    ldl.solve(solution);
    assertArrayEquals(x, solution, 1e-11);
  }
}
