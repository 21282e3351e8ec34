package dev.thincone.eigen.internal.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Backend;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class EliminationTest {
  @Test
  void anArrowHasNoFill() {
    for (int n : new int[] {2, 50, 5000}) {
      var arrow = new TestMatrix(n);
      for (int j = 1; j < n; j++) {
        arrow.link(0, j, 1);
      }
      assertThat(arrow.elimination().nonzeros()).isEqualTo(2L * n - 1);
    }
  }

  @Test
  void aFullMatrixCostsASixthOfTheCube() {
    int n = 40;
    var full = new TestMatrix(n);
    for (int at = 0; at < n * n; at++) {
      full.add(at / n, at % n, 1);
    }
    Elimination elimination = full.elimination();
    assertThat(elimination.nonzeros()).isEqualTo(n * (n + 1) / 2);
    assertThat(elimination.multiplyAdds()).isEqualTo(n * (n + 1) * (n + 2) / 6.0);
    assertThat(elimination.bytes()).isGreaterThan(Double.BYTES * n * n);
  }

  /** On a k × k grid the band has k³ nonzeros, and nested dissection about 31/4·k²·log₂k. */
  @Test
  void aGridFillsFarLessThanItsBand() {
    int side = 64;
    assertThat(TestMatrix.grid(side, 0).elimination().nonzeros()).isLessThan(side * side * 20L);
  }

  /** These rows are too short to count as dense from the start. */
  @Test
  void aBorderAddsNoMoreThanItsOwnRows() {
    int side = 50;
    int n = side * side;
    int border = 10;
    TestMatrix matrix = TestMatrix.grid(side, border);
    var random = new SplittableRandom(1);
    for (int k = 0; k < border * 400; k++) {
      matrix.link(n + k % border, random.nextInt(n), 1);
    }
    assertThat(matrix.elimination().nonzeros())
        .isLessThan(TestMatrix.grid(side, 0).elimination().nonzeros() + (long) border * n);
  }

  @Test
  void shuffledOverlappingCliquesHaveNoFill() {
    int n = 1100;
    var matrix = new TestMatrix(n);
    for (int i = 0; i < n; i++) {
      for (int j = Math.max(0, (i - 100) / 250 * 250); j < i; j++) {
        matrix.add(13 * i % n, 13 * j % n, 1);
      }
    }
    assertThat(matrix.elimination().nonzeros()).isEqualTo(matrix.values().length);
  }

  @Test
  void aLimitAdmitsExactlyWhatItCovers() {
    TestMatrix grid = TestMatrix.grid(40, 0);
    double needed = grid.elimination().multiplyAdds();
    assertThat(grid.eliminationWithin(needed, () -> {})).isPresent();
    assertThat(grid.eliminationWithin(needed - 1, () -> {})).isEmpty();
  }

  /** Polls come at a fixed number of scanned entries, and so measure the work. */
  @Test
  void anExpanderIsGivenUpEarly() {
    int n = 20_000;
    var expander = new TestMatrix(n);
    var random = new SplittableRandom(1);
    for (int k = 0; k < 4 * n; k++) {
      expander.add(random.nextInt(n), random.nextInt(n), 1);
    }
    int[] polls = new int[2];
    assertThat(expander.eliminationWithin(1e9, () -> polls[0]++)).isEmpty();
    assertThat(expander.eliminationWithin(1e15, () -> polls[1]++)).isPresent();
    assertThat(polls[0]).isLessThan(polls[1]);
  }

  /** A plane cuts a cube with k² vertices, where minimum degree leaves far larger cliques. */
  @Test
  void dissectionBeatsMinimumDegreeOnACube() {
    int side = 20;
    var cube = new TestMatrix(side * side * side);
    for (int v = 0; v < cube.order(); v++) {
      for (int stride = 1; stride < cube.order(); stride *= side) {
        if (v / stride % side > 0) {
          cube.link(v, v - stride, 1);
        }
      }
    }
    Elimination first = cube.elimination();
    assertThat(first.dissected(0.7 * first.multiplyAdds(), () -> {})).isPresent();
    assertThat(first.dissected(Math.pow(side, 6) / 100, () -> {})).isEmpty();
  }

  /** These matrices have isolated vertices, several components, cliques and dense rows. */
  @Test
  void aDissectedOrderSolvesAnyPattern() {
    var random = new SplittableRandom(5);
    Blas blas = Blas.onDemand(Backend.AUTO, 1, notice -> {}).forWork(0);
    for (int repeat = 0; repeat < 20; repeat++) {
      int n = random.nextInt(1, 500);
      TestMatrix matrix = TestMatrix.quasiDefinite(n, n, random);
      Elimination dissected =
          matrix.elimination().dissected(Double.POSITIVE_INFINITY, () -> {}).orElseThrow();
      var ldl = new SparseLdl(dissected, n, blas);
      ldl.factor(matrix.values(), new double[n], () -> {});
      double[] x = random.doubles(n).toArray();
      double[] solved = matrix.times(x);
      ldl.solve(solved);
      assertThat(solved).containsExactly(x, within(1e-10));
    }
  }

  @Test
  void refusesMalformedColumns() {
    assertThatThrownBy(() -> Elimination.of(2, new int[] {0, 1, 2}, new int[] {1, 1}, () -> {}))
        .hasMessageContaining("diagonal");
    assertThatThrownBy(() -> Elimination.of(2, new int[] {0, 2, 3}, new int[] {0, 2, 1}, () -> {}))
        .hasMessageContaining("row 2");
  }
}
