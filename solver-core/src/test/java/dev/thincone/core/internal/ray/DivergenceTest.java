package dev.thincone.core.internal.ray;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DivergenceTest {
  /** The first of 100 iterations at which a ray is proposed; −1 if none is. */
  private static int firstSignal(IntToDoubleFunction residual, IntToDoubleFunction pressure) {
    var divergence = new Divergence();
    return IntStream.range(0, 100)
        .filter(
            k ->
                divergence.ofMultipliers(residual.applyAsDouble(k), pressure.applyAsDouble(k), 10)
                    == Divergence.Multipliers.DIVERGING)
        .findFirst()
        .orElse(-1);
  }

  @Test
  void aStuckResidualIsSignalledSoon() {
    assertThat(firstSignal(k -> 1, k -> Math.pow(5, k))).isEqualTo(2);
    assertThat(firstSignal(k -> 1, k -> 100 + k)).isEqualTo(6);
  }

  @Test
  void multipliersThatDwarfTheObjectiveAreSignalledAtOnce() {
    assertThat(firstSignal(k -> 1, k -> 1e4)).isEqualTo(1);
    assertThat(firstSignal(k -> Math.pow(0.8, k), k -> 1e4)).isEqualTo(-1);
  }

  @Test
  void aResidualThatMovesIsNot() {
    assertThat(firstSignal(k -> Math.pow(0.9, k), k -> 100 + k)).isEqualTo(-1);
    assertThat(firstSignal(k -> Math.pow(3, k), k -> Math.pow(9, k))).isEqualTo(-1);
  }

  @Test
  void norAreMultipliersThatSettle() {
    assertThat(firstSignal(k -> 1, k -> 1 + 1.0 / (1 + k))).isEqualTo(-1);
    assertThat(firstSignal(k -> 1, k -> -Math.pow(5, k))).isEqualTo(-1);
  }

  @Test
  void aGainThatNoMultiplierExplainsIsSignalledEverMoreRarely() {
    var unexplained = new Divergence();
    assertThat(IntStream.range(1, 20).filter(k -> unexplained.runsAway(-k, -k)))
        .containsExactly(3, 6, 12);
    var explained = new Divergence();
    assertThat(IntStream.range(1, 20).filter(k -> explained.runsAway(-k, -0.1 * k))).isEmpty();
  }

  @Test
  void aPointMustOutgrowItsConstraintsAndGain() {
    var divergence = new Divergence();
    assertThat(divergence.ofPoint(1e3, 1, -1e3)).isFalse();
    assertThat(divergence.ofPoint(1e9, 1, 1e9)).isFalse();
    assertThat(divergence.ofPoint(1e9, 1, -1e9)).isTrue();
    assertThat(divergence.ofPoint(2e9, 1, -2e9)).isFalse();
    assertThat(divergence.ofPoint(1e10, 1, -1e10)).isTrue();
  }
}
