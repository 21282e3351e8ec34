package dev.thincone.core.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.parallel.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactorProductTest {
  @ParameterizedTest
  @CsvSource({"1, 1, false", "67, 200, false", "201, 201, true", "130, 7, true"})
  void agreesWithInnerProducts(int order, int rank, boolean triangular) {
    double[] u = new SplittableRandom(1).doubles((long) order * rank, -1, 1).toArray();
    Arrays.setAll(u, at -> triangular && at % rank > at / rank ? 0 : u[at]);
    try (var workers = new Workers(2)) {
      var product = new FactorProduct(u, order, rank, workers);
      double error = 0;
      for (int i = 0; i < order; i++) {
        for (int j = i; j < order; j++) {
          double expected = VectorKernels.scalar().dot(u, i * rank, u, j * rank, rank);
          error = Math.max(error, Math.abs(product.get(i, j) - expected));
        }
      }
      assertThat(error).isLessThan(1e-12);
    }
  }
}
