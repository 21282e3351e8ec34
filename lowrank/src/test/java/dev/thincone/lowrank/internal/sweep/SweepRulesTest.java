package dev.thincone.lowrank.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.judge.SlackOperator;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.eigen.internal.lanczos.LanczosBounder;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepRulesTest {
  private static final double TOLERANCE = 1e-5;

  @ParameterizedTest
  @CsvSource({"1, 1, true", "1, 2, false", "1e-3, 1, false", "1e4, 2, true"})
  void sweepsGiveWayByThePowerAtWhichTheirErrorFalls(double first, int power, boolean crawls) {
    var pace = new Pace(false, TOLERANCE);
    boolean gaveWay = false;
    for (int sweeps = 20; sweeps <= 200; sweeps += 20) {
      pace.observe(sweeps, 0, first / Math.pow(sweeps, power));
      gaveWay |= pace.crawls();
    }
    assertThat(gaveWay).isEqualTo(crawls);
  }

  @Test
  void thePenaltyFollowsTheLeadingErrorAndSurvivesACheckpoint() {
    var pace = new Pace(false, TOLERANCE);
    double first = pace.stiffness();
    pace.observe(60, 1e-2, 1e-4);
    var state = new MethodState();
    pace.save(state);
    var resumed = new Pace(false, TOLERANCE);
    resumed.restore(state);
    assertThat(resumed.stiffness()).isGreaterThan(first);

    resumed.observe(80, 1e-4, 1e-2);
    assertThat(resumed.stiffness()).isCloseTo(first, within(1e-12));
  }

  @Test
  void anInequalityLeavesWhileItIsFarAndReturnsForGoodOnceViolated() {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, 2);
    for (Relation relation : List.of(Relation.EQUAL, Relation.AT_MOST, Relation.AT_LEAST)) {
      builder.addEntry(builder.addRow(relation, 0), 0, 0, 1, 1);
    }
    var terms = new PenaltyTerms(ProblemData.of(builder.build()));
    var screen = new Screen(BitSet.valueOf(new long[] {0b111}));

    assertThat(settle(screen, terms, 1)).containsExactly(0, 1);
    assertThat(settle(screen, terms, -1)).containsExactly(0, 2);
    assertThat(settle(screen, terms, 1)).containsExactly(0, 1, 2);
  }

  /** The repaired slack must be semidefinite, at the cost in the dual objective that is claimed. */
  @Test
  void aRepairAroundAnAnchorMakesTheSlackSemidefinite() {
    int n = 7;
    var random = new SplittableRandom(5);
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, n);
    builder.addEntry(builder.addRow(Relation.EQUAL, 8), 0, 0, 0, 2);
    for (int i = 1; i < n; i++) {
      int row = builder.addRow(Relation.EQUAL, i);
      builder.addEntry(row, 0, i, i, 3).addEntry(row, 0, 0, i, -1).addEntry(row, 0, 0, 0, -0.1);
      builder.addObjectiveEntry(0, i, i, random.nextDouble());
      builder.addObjectiveEntry(0, i - 1, i, random.nextDouble());
    }
    ProblemData problem = ProblemData.of(builder.build());
    try (var context = new SolveContext(Settings.defaults())) {
      var repair = new SphereRepair(new SweepPlan(problem), new double[n], context);
      IntStream.range(0, 20).forEach(round -> repair.improve());
      double[] y = repair.improve();

      var slack = new SlackOperator(problem.blocks().get(0), problem.sign(), y, context);
      Interval smallest = new LanczosBounder(context).smallest(slack, (at, steps) -> steps >= n);
      assertThat(smallest.upper()).isPositive();
      assertThat(IntStream.range(0, n).mapToDouble(k -> y[k] * problem.rightHandSide(k)).sum())
          .isCloseTo(repair.cost(), within(1e-9));
    }
  }

  /** The working constraints, after two looks at the same residuals. */
  private static int[] settle(Screen screen, PenaltyTerms terms, double residual) {
    IntStream.range(0, 3).forEach(k -> terms.setResidual(k, residual));
    screen.update(terms, new double[] {1, 1, 1});
    screen.update(terms, new double[] {1, 1, 1});
    return screen.working().stream().toArray();
  }
}
