package dev.thincone.eigen.internal.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.thincone.core.Backend;
import dev.thincone.core.Cancellation;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DenseCholeskyTest {
  private static final Blas BLAS = Blas.of(Backend.AUTO, 1, notice -> {});

  /** In BBᵀ every period-th row of B is the sum of two earlier ones; the last is also given NaN. */
  @ParameterizedTest
  @CsvSource({"1, 9", "12, 5", "60, 3", "300, 999", "300, 7", "300, 140"})
  void dropsExactlyTheDependentRows(int n, int period) {
    var random = new SplittableRandom(n + period);
    RealMatrix b = MatrixUtils.createRealMatrix(n, n + 20);
    var dependent = new BitSet();
    for (int i = 0; i < n; i++) {
      b.setRow(i, random.doubles(n + 20L, -1, 1).toArray());
      if (i % period == period - 1) {
        b.setRowVector(i, b.getRowVector(i - 1).add(b.getRowVector(random.nextInt(i))));
        dependent.set(i);
      }
    }
    RealMatrix a = b.multiply(b.transpose());
    Matrix lower = Matrix.zeros(n + 2, n + 1).part(2, 1, n, n);
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        boolean spoilt = i < j || (i == dependent.length() - 1 && j == 0);
        lower.values()[lower.at(i, j)] = spoilt ? Double.NaN : a.getEntry(i, j);
      }
    }
    double[] floors = new double[n];
    Arrays.setAll(floors, j -> 1e-10 * a.getEntry(j, j));
    BitSet dropped = DenseCholesky.factor(lower, floors, BLAS);
    assertThat(dropped).isEqualTo(dependent);

    double[] x = random.doubles(n, -1, 1).toArray();
    dependent.stream().forEach(j -> x[j] = 0);
    double[] solution = a.operate(x);
    DenseCholesky.solve(lower, dropped, solution, BLAS);
    assertArrayEquals(x, solution, 1e-9);
  }

  @Test
  void stopsWhenAsked() {
    int n = 1500;
    Matrix lower = Matrix.zeros(n, n);
    IntStream.range(0, n).forEach(j -> lower.values()[lower.at(j, j)] = 4);
    var cancellation = new Cancellation();
    cancellation.cancel();
    var context =
        new SolveContext(Settings.defaults().withThreads(1).withCancellation(cancellation));
    assertThatThrownBy(() -> DenseCholesky.factor(lower, new double[n], BLAS.stoppedBy(context)))
        .isInstanceOf(StepAbandoned.class);
    assertThat(lower.get(n - 1, n - 1)).isEqualTo(4);
  }
}
