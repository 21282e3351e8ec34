package dev.thincone.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.internal.matrix.Panel;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

class ProductKernelsTest {
  @Property(tries = 60, seed = "7", shrinking = ShrinkingMode.OFF)
  void bothTwinsAddTheProductAndTouchNothingElse(
      @ForAll long seed,
      @ForAll @IntRange(max = 11) int rows,
      @ForAll @IntRange(max = 9) int inner,
      @ForAll @IntRange(max = 5) int lines,
      @ForAll boolean transposed) {
    var random = new SplittableRandom(seed);
    int stride = lines * RowKernels.WIDE;
    int from = random.nextInt(lines + 1) * RowKernels.WIDE;
    int rowStep = transposed ? 1 : inner;
    int columnStep = transposed ? rows : 1;
    double[] a = random.doubles(3 + (long) rows * inner).toArray();
    var b =
        new Panel(random.doubles(5 + (long) inner * stride).toArray(), 5, inner, stride, stride);
    var out =
        new Panel(random.doubles(9 + (long) rows * stride).toArray(), 2, rows, stride, stride);

    double[] expected = out.values().clone();
    for (int i = 0; i < rows; i++) {
      for (int p = 0; p < inner; p++) {
        for (int c = from; c < stride; c++) {
          expected[out.at(i) + c] += a[3 + i * rowStep + p * columnStep] * b.values()[b.at(p) + c];
        }
      }
    }
    for (ProductKernels kernels : List.of(ProductKernels.scalar(), ProductKernels.fastest())) {
      double[] sums = out.values().clone();
      kernels.addProduct(a, 3, rowStep, columnStep, b, from, out.in(sums));
      assertThat(sums).containsExactly(expected, within(1e-13));
    }
  }
}
