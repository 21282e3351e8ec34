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
import dev.thincone.core.internal.restate.DualForm;
import dev.thincone.core.internal.restate.LowRankPresolve;
import dev.thincone.core.internal.restate.MergedBlocks;
import dev.thincone.core.internal.restate.ScalarElimination;
import dev.thincone.core.internal.restate.SemidefiniteForm;
import dev.thincone.core.internal.structure.Restatement;
import dev.thincone.internal.plan.CholeskyRoots;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/** Each restatement, against the interior-point method on the problem as given. */
class RestatementsTest {
  private static final Settings IPM =
      Settings.defaults().withMethod(Method.IPM).withTolerance(1e-8).withThreads(1);
  private static final Settings LOOSE = IPM.withTolerance(1e-6);
  private static final int SEEDS = 36;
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
    for (boolean linked : new boolean[] {false, true}) {
      check(
          linked,
          ALL,
          (given, context) -> LowRankPresolve.of(given, new CholeskyRoots(context), context));
    }
  }

  @Test
  void theSemidefiniteForm() {
    check(false, ALL, SemidefiniteForm::of);
  }

  @Test
  void theDualForm() {
    check(
        true,
        ALL,
        (given, context) -> DualForm.of(given, 1e-12, new CholeskyRoots(context), context));
  }

  private static void check(
      boolean linked,
      List<Cone> cones,
      BiFunction<ProblemData, SolveContext, Restatement> restate) {
    List<Status> statuses =
        List.of(Status.OPTIMAL, Status.PRIMAL_INFEASIBLE, Status.DUAL_INFEASIBLE);
    Set<Status> seen = EnumSet.noneOf(Status.class);
    int compared = 0;
    int rays = 0;
    int proofs = 0;
    try (var context = new SolveContext(IPM)) {
      for (int seed = 0; seed < SEEDS; seed++) {
        var program = new SparseProgram(seed, statuses.get(seed % 3), linked, cones);
        ProblemData given = ProblemData.of(program.problem(cones.contains(Cone.BOX)));
        Restatement form = restate.apply(given, context);
        Solution expected = Thincone.solve(given, IPM);
        if (!form.isIdentity() && statuses.contains(expected.status())) {
          PointData found = PointData.of(Thincone.solve(form.problem(), IPM).point());
          if (expected.status().isOptimal()) {
            compare(given, form, found, expected, "seed " + seed);
            compared++;
          } else {
            Optional<Solution> proof = Thincone.checkCertificate(given, form.liftRay(found), IPM);
            proof.map(Solution::status).ifPresent(seen::add);
            proofs += proof.isPresent() ? 1 : 0;
            rays++;
          }
        }
      }
    }
    assertThat(seen).containsExactlyInAnyOrder(Status.PRIMAL_INFEASIBLE, Status.DUAL_INFEASIBLE);
    // The judge holds each equation to its own terms, and so refuses a few rays for their noise.
    assertThat((double) proofs).isGreaterThan(0.8 * rays);
    assertThat(compared).isGreaterThan(SEEDS / 4);
  }

  private static void compare(
      ProblemData given, Restatement form, PointData found, Solution expected, String name) {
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
