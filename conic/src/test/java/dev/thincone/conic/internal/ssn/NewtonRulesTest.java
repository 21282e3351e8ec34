package dev.thincone.conic.internal.ssn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.thincone.conic.internal.splitting.Errors;
import dev.thincone.conic.internal.splitting.PenaltyBalance;
import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.driver.InnerSolver;
import dev.thincone.core.internal.driver.MethodState;
import org.junit.jupiter.api.Test;

/** The rules for σ, τ and ε, and for sharing work. */
class NewtonRulesTest {
  /** In this model x travels 400 times as far as z, and the errors meet at σ = 400 too. */
  @Test
  void admmFindsTheBalance() {
    var rule = new PenaltyBalance();
    for (int k = 0; k < 200; k++) {
      rule.record(
          new Errors(rule.sigma() / 400, 400 / rule.sigma()),
          new double[] {400.0 * k},
          new double[] {k});
    }
    assertThat(rule.sigma()).isCloseTo(400, withinPercentage(5));
  }

  @Test
  void admmStaysFiniteWhenNothingMovesOrOnlyOneSideDoes() {
    var resting = new PenaltyBalance();
    var drifting = new PenaltyBalance();
    for (int k = 0; k < 100_000; k++) {
      resting.record(new Errors(0, 0), new double[1], new double[1]);
      drifting.record(new Errors(0, 1), new double[] {k}, new double[1]);
    }
    assertThat(resting.sigma()).isEqualTo(1);
    assertThat(drifting.sigma()).isBetween(1e4, 1e9);
  }

  @Test
  void newtonPenaltyFollowsTheEffort() {
    assertThat(penaltyAfter(2, true)).isGreaterThan(penaltyAfter(8, true));
    assertThat(penaltyAfter(8, true)).isGreaterThan(1);
    assertThat(penaltyAfter(25, true)).isEqualTo(1);
    assertThat(penaltyAfter(30, false)).isLessThan(1);
    assertThat(penaltyAfter(0, false)).as("after a turn of ADMM").isEqualTo(1);
  }

  @Test
  void cutStepsRaiseTheRegularisation() {
    var rule = new Regularisation();
    double first = rule.at(1e-3);
    rule.record(0.1);
    double raised = rule.at(1e-3);
    rule.record(1);
    assertThat(raised).isGreaterThan(first).isGreaterThan(rule.at(1e-3));
    assertThat(rule.at(0)).isZero();
  }

  @Test
  void theProximalWeightFallsOnlyWhileThePrimalErrorLingers() {
    var weight = new ProximalWeight();
    double first = weight.value();
    weight.record(new Errors(1e-3, 1e-4), 1e-5);
    weight.record(new Errors(1e-6, 1e-12), 1e-5);
    assertThat(weight.value()).isEqualTo(first);
    for (int k = 0; k < 1000; k++) {
      weight.record(new Errors(1e-3, 1e-9), 1e-5);
    }
    assertThat(weight.value()).isPositive().isLessThan(first / 1000);
  }

  @Test
  void workGoesToTheSmallerErrorButNeverAllOfIt() {
    assertThat(admmTurns(1e-3, 1e-3)).isBetween(449, 451);
    assertThat(admmTurns(1e-3, 2e-3)).isBetween(599, 601);
    assertThat(admmTurns(1e-9, 1)).isBetween(799, 801);
    assertThat(admmTurns(1, 0)).isBetween(99, 101);
  }

  /** Of 900 equal turns, with a checkpoint between any two. */
  private static int admmTurns(double admmError, double newtonError) {
    var shares = new WorkShares();
    shares.admm().reach(new Errors(admmError, 0));
    shares.newton().reach(new Errors(0, newtonError));
    int turns = 0;
    for (int k = 0; k < 900; k++) {
      turns += shares.admmIsDue() ? 1 : 0;
      (shares.admmIsDue() ? shares.admm() : shares.newton()).spend(1);
      var state = new MethodState();
      shares.save(state);
      shares = new WorkShares();
      shares.restore(state);
    }
    return turns;
  }

  private static double penaltyAfter(int steps, boolean solved) {
    var schedule = new GrowingSchedule(1e-6, () -> steps);
    schedule.update(
        new Estimate(1, 0, 0, 1, 0, 0, 1, 1e-2, 1e-4, 0), new InnerSolver.Outcome(1e-4, solved));
    return schedule.penalty();
  }
}
