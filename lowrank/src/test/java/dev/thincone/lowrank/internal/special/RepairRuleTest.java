package dev.thincone.lowrank.internal.special;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RepairRuleTest {
  private final RepairRule rule = new RepairRule(1000);

  @BeforeEach
  void theFirstRefusalIsLeftToTheSweeps() {
    assertThat(isDueAfterRefusal(1000)).isFalse();
  }

  @Test
  void aRepairNeedsARefusalAndAsMuchWorkAsItTakes() {
    assertThat(rule.isDue(5000, 100)).isFalse();
    assertThat(isDueAfterRefusal(1099)).isFalse();
    assertThat(isDueAfterRefusal(1100)).isTrue();
  }

  @Test
  void aCheapRepairGoesOnForAFewRounds() {
    for (int round = 0; round < 3; round++) {
      assertThat(isDueAfterRefusal(1100)).isTrue();
      rule.repaired(1100, 0.1);
    }
    assertThat(isDueAfterRefusal(1100)).isFalse();
  }

  @Test
  void aCostlyRepairIsFollowedBySweepsInProportionToTheSolve() {
    assertThat(isDueAfterRefusal(9000)).isTrue();
    rule.repaired(9000, 3.375);
    assertThat(isDueAfterRefusal(9000)).isFalse();
    assertThat(isDueAfterRefusal(12_990)).isFalse();
    assertThat(isDueAfterRefusal(13_010)).isTrue();
  }

  private boolean isDueAfterRefusal(long work) {
    rule.refused(work);
    return rule.isDue(work, 100);
  }
}
