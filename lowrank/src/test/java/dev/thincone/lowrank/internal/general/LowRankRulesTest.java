package dev.thincone.lowrank.internal.general;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.driver.InnerSolver;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.Schedule;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.lowrank.internal.hallar.LancelotSchedule;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The rules for penalty, accuracy, rank and effort, one decision at a time. */
class LowRankRulesTest {
  private static final double TOLERANCE = 1e-5;

  @Test
  void penaltyRisesOnlyWhileThePrimalErrorLeadsAndIsSlow() {
    var schedule = new BalancingSchedule(TOLERANCE);
    double first = schedule.penalty();
    update(schedule, 1e-1, 1e-4, true);
    update(schedule, 1e-2, 1e-4, true);
    assertThat(schedule.penalty()).isEqualTo(first);
    update(schedule, 9e-3, 1e-4, true);
    assertThat(schedule.penalty()).isGreaterThan(first);
  }

  @Test
  void penaltyFallsWhenInnerSolvesCannotKeepUp() {
    var schedule = new BalancingSchedule(TOLERANCE);
    double first = schedule.penalty();
    update(schedule, 1e-4, 1e-2, false);
    assertThat(schedule.penalty()).isLessThan(first);
  }

  @Test
  void accuracyTightensBehindAStuckDualErrorAndAfterEachRefutation() {
    var schedule = new BalancingSchedule(TOLERANCE);
    update(schedule, 1e-5, 1e-2, true);
    double before = schedule.accuracy();
    update(schedule, 1e-5, 1e-2, true);
    assertThat(schedule.accuracy()).isLessThan(before / 2);

    update(schedule, 1e-6, 1e-6, true);
    before = schedule.accuracy();
    update(schedule, 1e-6, 1e-6, true);
    assertThat(schedule.accuracy()).isLessThan(before).isLessThan(TOLERANCE);
  }

  @Test
  void lancelotEitherTightensOrRaisesThePenalty() {
    var schedule = new LancelotSchedule(TOLERANCE);
    double accuracy = schedule.accuracy();
    update(schedule, 0.5, 0, true);
    assertThat(schedule.accuracy()).isEqualTo(accuracy);
    assertThat(schedule.penalty()).isEqualTo(2);
    update(schedule, 1e-3, 0, true);
    assertThat(schedule.accuracy()).isLessThan(accuracy);
    assertThat(schedule.penalty()).isEqualTo(2);
  }

  @Property(tries = 100, seed = "17")
  void widenedRanksGrowFillTheirPaddingAndFitTheBlock(
      @ForAll @IntRange(min = 1, max = 500) int rank, @ForAll boolean far) {
    int widened = RankRule.widened(rank, 10_000, far ? 1 : 0);
    assertThat(widened)
        .isGreaterThan(rank)
        .isEqualTo(RowKernels.strideFor(widened))
        .isLessThanOrEqualTo(2 * rank + RowKernels.WIDE);
    assertThat(RankRule.widened(rank, rank + 1, 1)).isEqualTo(rank + 1);
  }

  @Test
  void aRestoredScheduleGoesOnAsTheSavedOneDoes() {
    var schedule = new BalancingSchedule(1e-5);
    update(schedule, 1e-2, 1e-4, true);
    var state = new MethodState();
    schedule.save(state);
    var restored = new BalancingSchedule(1e-5);
    restored.restore(state);
    update(schedule, 1e-3, 1e-4, true);
    update(restored, 1e-3, 1e-4, true);
    assertThat(restored.penalty()).isEqualTo(schedule.penalty());
    assertThat(restored.accuracy()).isEqualTo(schedule.accuracy());
  }

  @Test
  void surveysAreSkippedOnlyWhileAllGoesWell() {
    var effort = new EffortRule();
    assertThat(effort.surveyBudget(5, 1, false)).isPositive();
    assertThat(effort.surveyBudget(5, 1, false)).isZero();
    assertThat(effort.surveyBudget(5, 1, true)).isPositive();
    assertThat(effort.surveyBudget(5, 2, false)).isPositive();
    assertThat(effort.surveyBudget(500, 2, false)).isPositive();
  }

  private static void update(Schedule schedule, double primal, double dual, boolean converged) {
    schedule.update(
        new Estimate(1, 0, 0, 1, 0, 0, 1, primal, dual, 0),
        new InnerSolver.Outcome(dual, converged));
  }
}
