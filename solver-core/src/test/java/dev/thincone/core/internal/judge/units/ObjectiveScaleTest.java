package dev.thincone.core.internal.judge.units;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ObjectiveScaleTest {
  private static final double NO_SIZE = Double.POSITIVE_INFINITY;

  private static boolean isZero(ObjectiveScale scale, double objective) {
    return scale.unit(objective, 1).zero();
  }

  @Test
  void aHugeIdleCostDoesNotDecideWhatIsZero() {
    var scale = new ObjectiveScale(1e-5, 0);
    scale.primal().add(1e-12, NO_SIZE, 1);
    scale.primal().add(1e-6, NO_SIZE, 1e9);
    assertThat(isZero(scale, 1e-6)).isFalse();
    assertThat(isZero(scale, 1e-9)).isTrue();
  }

  @Test
  void aTinyConstantIsZeroOnlyIfTermsCancelIt() {
    var scale = new ObjectiveScale(1e-5, 1e-9);
    scale.primal().add(1e-20, 1, 1);
    assertThat(isZero(scale, 1e-9)).isFalse();
    scale.primal().add(1, 1, 1);
    assertThat(isZero(scale, 1e-9)).isTrue();
  }

  @Test
  void aConstantThatIsRoundingNoiseIsZero() {
    var scale = new ObjectiveScale(1e-5, 1e-17);
    scale.primal().add(1e-20, 1, 1);
    assertThat(isZero(scale, 1e-17)).isTrue();
  }

  /** The minimum of x²/2 − 10⁻⁶x is −5·10⁻¹³, and no constraint gives x a size. */
  @Test
  void curvatureGivesAnUnconstrainedObjectiveItsSize() {
    var scale = new ObjectiveScale(1e-5, 0);
    scale.primal().add(1e-12, NO_SIZE, 1e-6);
    scale.primal().add(1e-12, NO_SIZE, 1);
    scale.addCurvature(5e-13, 5e-13);
    assertThat(isZero(scale, 1e-15)).isFalse();
    assertThat(scale.unit(-5e-13, 1).value()).isEqualTo(1e-12);
  }
}
