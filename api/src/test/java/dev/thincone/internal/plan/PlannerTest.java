package dev.thincone.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.Cone;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class PlannerTest {
  private static final int ORDER = 6000;

  @Test
  void aThinGraphGetsATrialOfLowRankAndThenItsCliques() {
    List<Choice> plan = plan(i -> i + 1, i -> i + 2);
    assertThat(plan)
        .extracting(Choice::method)
        .containsExactly(Method.LOWRANK, Method.IPM, Method.LOWRANK);
    assertThat(plan).extracting(Choice::onCliques).containsExactly(false, true, false);
    assertThat(plan.get(0).budget()).isFinite();
    assertThat(plan.get(2).budget()).isInfinite();
  }

  @Test
  void anExpanderIsLeftToLowRank() {
    var random = new SplittableRandom(1);
    IntUnaryOperator anyOther = i -> i + random.nextInt(1, ORDER);
    assertThat(plan(anyOther, anyOther, anyOther))
        .singleElement()
        .extracting(Choice::budget)
        .isEqualTo(Choice.UNLIMITED);
  }

  /** The plan for maximising the entries on a graph's edges, under a bound on each Xᵢᵢ. */
  private static List<Choice> plan(IntUnaryOperator... neighbours) {
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, ORDER);
    for (int i = 0; i < ORDER; i++) {
      builder.addEntry(builder.addRow(Relation.AT_MOST, 1), block, i, i, 1);
      for (IntUnaryOperator neighbour : neighbours) {
        builder.addObjectiveEntry(block, i, neighbour.applyAsInt(i) % ORDER, 1);
      }
    }
    try (var context = new SolveContext(Settings.defaults().withThreads(1))) {
      var solvers = new Solvers(ProblemData.of(builder.build()), context);
      return Planner.plan(solvers.structure(), solvers).toList();
    }
  }
}
