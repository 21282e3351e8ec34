package dev.thincone.core.internal.kernel;

import static dev.thincone.core.internal.matrix.Diagonals.HEIGHT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.thincone.core.internal.matrix.Columns;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Diagonals;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The layout by diagonals, and its kernels against the scalar ones by rows. */
class DiagonalsTest {
  @Property(tries = 60, seed = "5")
  void everySlotLiesInItsRowAndColumn(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int order) {
    CsrPattern rows = pattern(order, new SplittableRandom(seed));
    Diagonals diagonals = Diagonals.covering(rows, HEIGHT * rows.size()).orElseThrow();
    int[] places = diagonals.slotsOf(rows);

    assertThat(places).doesNotHaveDuplicates();
    for (int i = 0; i < order; i++) {
      int first = diagonals.slotsBefore(i - i % HEIGHT);
      for (int e = rows.start()[i]; e < rows.start()[i + 1]; e++) {
        int j = rows.column()[e];
        assertThat(places[e]).isEqualTo(diagonals.slotAt(i, j));
        assertThat(places[e]).isBetween(first, diagonals.slotsBefore(i + 1) - 1);
        assertThat(places[e] % HEIGHT).isEqualTo(i % HEIGHT);
        assertThat(diagonals.column()[places[e] / HEIGHT] + i % HEIGHT).isEqualTo(j);
      }
    }
  }

  @Test
  void tooMuchPaddingOrARepeatedPositionIsRefused() {
    var apart = new CsrPattern(new int[] {0, 1, 2}, new int[] {1, 0});
    var repeated = new CsrPattern(new int[] {0, 2, 4}, new int[] {1, 1, 0, 0});

    assertThat(Diagonals.covering(apart, 2 * HEIGHT)).isPresent();
    assertThat(Diagonals.covering(apart, 2 * HEIGHT - 1)).isEmpty();
    assertThat(Diagonals.covering(repeated, 100 * HEIGHT)).isEmpty();
  }

  @Property(tries = 100, seed = "6")
  void aLevelIsWithinASixteenthOfItsWeight(@ForAll @DoubleRange(min = -23, max = 7.9) double log) {
    double weight = Math.pow(2, log);

    assertThat(WeightLevels.table(3)[WeightLevels.of(weight) & 0xff])
        .isCloseTo(3 * weight, within(3 * weight / 16));
  }

  @Test
  void kernelsAgreeWithThoseByRows() {
    assumeTrue(DiagonalKernels.find().isPresent());
    var random = new SplittableRandom(7);
    try (var workers = new Workers(1)) {
      for (int order = 1; order <= 35; order++) {
        var columns = new Columns(order);
        for (int rank : new int[] {2, 1}) {
          Panel u = Panel.of(random.doubles((long) order * rank, -1, 1).toArray(), order, rank);
          columns.copy(u, workers);
          compare(pattern(order, random), u, columns, random);
        }
      }
    }
  }

  private static void compare(CsrPattern rows, Panel u, Columns columns, SplittableRandom random) {
    DiagonalKernels kernels = DiagonalKernels.find().orElseThrow();
    Diagonals diagonals = Diagonals.covering(rows, HEIGHT * rows.size()).orElseThrow();
    int[] places = diagonals.slotsOf(rows);
    int n = u.rows();
    var penalty =
        new DiagonalKernels.Penalty(
            new double[diagonals.size()], new byte[diagonals.size()], WeightLevels.table(0.3));
    double[] products = new double[rows.size()];
    RowKernels.scalar().products(u, rows, 0, n, products);
    double[] weights = new double[rows.size()];
    double[] placedWeights = new double[diagonals.size()];
    double value = 0;
    for (int e = 0; e < places.length; e++) {
      double q = random.nextGaussian();
      byte level = WeightLevels.of(Math.exp(4 * random.nextGaussian()));
      double rho = penalty.table()[level & 0xff];
      penalty.multipliers()[places[e]] = q;
      penalty.levels()[places[e]] = level;
      weights[e] = q + rho * products[e];
      placedWeights[places[e]] = weights[e];
      value += (q + rho * products[e] / 2) * products[e];
    }
    double[] expected = random.doubles(u.length()).toArray();
    double[] summed = expected.clone();
    double[] fused = expected.clone();
    RowKernels.scalar().accumulate(u, rows, 0, n, weights, 0, expected);

    double[] placed = new double[diagonals.size()];
    kernels.products(columns, diagonals, 0, n, placed);
    int cut = n / 2 / HEIGHT * HEIGHT;
    kernels.accumulate(columns, diagonals, 0, cut, placedWeights, 0, u.in(summed));
    kernels.accumulate(
        columns, diagonals, cut, n, placedWeights, diagonals.slotsBefore(cut), u.in(summed));
    double sum =
        kernels.addGradient(columns, diagonals, 0, cut, penalty, u.in(fused))
            + kernels.addGradient(columns, diagonals, cut, n, penalty, u.in(fused));

    assertThat(Arrays.stream(places).mapToDouble(e -> placed[e]).toArray())
        .containsExactly(products, within(1e-14));
    assertThat(summed).containsExactly(expected, within(1e-11));
    assertThat(fused).containsExactly(expected, within(1e-11));
    assertThat(sum).isCloseTo(value, within(1e-10));
  }

  /** Each row has a random third of the columns, from right to left. */
  private static CsrPattern pattern(int order, SplittableRandom random) {
    int[] start = new int[order + 1];
    IntStream.Builder column = IntStream.builder();
    for (int i = 0; i < order; i++) {
      start[i + 1] = start[i];
      for (int j = order - 1; j >= 0; j--) {
        if (random.nextInt(3) == 0) {
          column.add(j);
          start[i + 1]++;
        }
      }
    }
    return new CsrPattern(start, column.build().toArray());
  }
}
