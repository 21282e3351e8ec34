package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.Cone;
import dev.thincone.core.Measures;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.restate.LowRankPresolve;
import dev.thincone.core.internal.restate.MergedBlocks;
import dev.thincone.core.internal.restate.ScalarElimination;
import dev.thincone.core.internal.structure.Restatement;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** Each restatement, against the interior-point method on the problem as given. */
class RestatementsTest {
  private static final Settings IPM =
      Settings.defaults().withMethod(Method.IPM).withTolerance(1e-8).withThreads(1);
  private static final Settings LOOSE = IPM.withTolerance(1e-6);
  private static final int SEEDS = Integer.getInteger("seeds", 60);
  private static final List<Cone> SEMIDEFINITE = List.of(Cone.SEMIDEFINITE, Cone.NONNEGATIVE);
  private static final List<Cone> ALL =
      List.of(
          Cone.SEMIDEFINITE,
          Cone.NONNEGATIVE,
          Cone.FREE,
          Cone.BOX,
          Cone.BOX,
          Cone.SECOND_ORDER,
          Cone.ROTATED_SECOND_ORDER);

  @Test
  void eliminatingScalars() {
    check(false, ALL, (given, context) -> ScalarElimination.of(given, 100, 1e-12, context));
  }

  @Test
  void mergingAllBlocks() {
    check(false, SEMIDEFINITE, (given, context) -> MergedBlocks.all(given));
  }

  @Test
  void theWholePresolve() {
    check(false, SEMIDEFINITE, LowRankPresolve::of);
  }

  private static void check(
      boolean linked,
      List<Cone> cones,
      BiFunction<ProblemData, SolveContext, Restatement> restate) {
    List<Status> statuses =
        List.of(Status.OPTIMAL, Status.PRIMAL_INFEASIBLE, Status.DUAL_INFEASIBLE);
    Set<Status> seen = EnumSet.noneOf(Status.class);
    int compared = 0;
    try (var context = new SolveContext(IPM)) {
      for (int seed = 0; seed < SEEDS; seed++) {
        var program = new SparseProgram(seed, statuses.get(seed % 3), linked, cones);
        ProblemData given = ProblemData.of(program.problem(cones.contains(Cone.BOX)));
        Restatement form = restate.apply(given, context);
        Solution expected = Thincone.solve(given, IPM);
        if (!form.isIdentity() && statuses.contains(expected.status())) {
          compare(given, form, expected, "seed " + seed);
          seen.add(expected.status());
          compared++;
        }
      }
    }
    assertThat(seen).containsExactlyInAnyOrderElementsOf(statuses);
    assertThat(compared).isGreaterThan(SEEDS / 4);
  }

  private static void compare(ProblemData given, Restatement form, Solution expected, String name) {
    Solution restated = Thincone.solve(form.problem(), IPM);
    PointData found = PointData.of(restated.point());
    if (!expected.status().isOptimal()) {
      assertThat(Thincone.checkCertificate(given, form.liftRay(found), IPM).map(Solution::status))
          .as(name + " " + expected.status() + " " + restated.status())
          .hasValue(expected.status());
      return;
    }
    double optimum = expected.measures().primalObjective();
    assertOptimal(given, form.lift(found), optimum, name + ", lifted");
    PointData start = form.restrict(PointData.of(expected.point()));
    assertOptimal(form.problem(), start, optimum, name + ", restricted");
  }

  private static void assertOptimal(Problem problem, Point point, double optimum, String name) {
    Measures measures = Thincone.measure(problem, point, LOOSE);
    double[] errors = {
      measures.primalResidual(),
      measures.dualResidual(),
      measures.gap(),
      Math.abs(measures.primalObjective() - optimum) / (1 + Math.abs(optimum))
    };
    assertThat(Arrays.stream(errors).max().orElseThrow())
        .as(name + ": " + Arrays.toString(errors))
        .isLessThan(LOOSE.tolerance());
  }
}
