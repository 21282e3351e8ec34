package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.ProblemStructure;
import dev.thincone.core.internal.structure.ThetaShape;
import dev.thincone.datasets.Graph;
import dev.thincone.internal.plan.Solvers;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a modelling tool writes takes the route of the direct form. Optima have closed forms. */
class PresolveRoutesTest {
  private static final int ORDER = 61;
  private static final Graph PALEY = TestGraphs.paley(ORDER);

  /** The graph is vertex-transitive, so the bound is n·λ_max(L) / 4. */
  private static final double CUT = ORDER * (ORDER + Math.sqrt(ORDER)) / 8;

  private static final Settings SETTINGS = Settings.defaults().withThreads(1);

  private static WrittenForms cut(WrittenForms.Disguise disguise) {
    return new WrittenForms(MaxCut.of(PALEY).problem(), disguise);
  }

  private static ProblemStructure structureOf(Problem problem) {
    try (var context = new SolveContext(SETTINGS)) {
      return new Solvers(ProblemData.of(problem), context).structure();
    }
  }

  private static Solution assertSolved(Problem problem, double optimum) {
    Solution solution = Thincone.solve(problem, SETTINGS);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.method()).isEqualTo(Method.LOWRANK);
    assertThat(solution.measures().primalObjective()).isCloseTo(optimum, within(5e-5 * optimum));
    return solution;
  }

  @ParameterizedTest
  @EnumSource
  void everyFormOfMaxCutIsMixed(WrittenForms.Disguise disguise) {
    WrittenForms forms = cut(disguise);
    for (Problem problem : List.of(forms.named(), forms.inequality(), forms.slackOfCut())) {
      assertThat(assertSolved(problem, CUT).stage()).isEqualTo("mixing");
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyFormOfThetaHasItsShape(WrittenForms.Disguise disguise) {
    var forms = new WrittenForms(Theta.of(TestGraphs.cycle(ORDER)).problem(), disguise);
    double cosine = Math.cos(Math.PI / ORDER);
    for (Problem problem : List.of(forms.named(), forms.inequality())) {
      assertThat(structureOf(problem).shape(ThetaShape.class)).isPresent();
      assertSolved(problem, ORDER * cosine / (1 + cosine));
    }
  }
}
