package dev.thincone.lowrank.internal.special;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DiagonalShiftTest {
  /** The block [1, a; a, 1] has the eigenvalue 1 − a, and needs a − 1 on both its rows. */
  @Test
  void onlyTheIndefiniteBlocksAreShifted() {
    int blocks = 200;
    double[] offDiagonal = new double[blocks];
    Arrays.setAll(offDiagonal, b -> b % 20 == 0 ? 1 + 1e-4 * (b + 10) : 0.99 * b / blocks);
    double[] ones = new double[2 * blocks];
    Arrays.fill(ones, 1);
    OffDiagonalCsr p =
        OffDiagonalCsr.of(
            ones.length,
            sink -> {
              for (int b = 0; b < blocks; b++) {
                sink.add(b, blocks + b, offDiagonal[b]);
              }
            });
    try (var context = new SolveContext(Settings.defaults())) {
      double[] shift = new DiagonalShift(ones, p, context).improve();
      for (int i = 0; i < shift.length; i++) {
        double needed = Math.max(0, offDiagonal[i % blocks] - 1);
        assertThat(shift[i]).isBetween(needed, 1.5 * needed + 1e-9);
      }
    }
  }
}
