package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.Measures;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.restate.DualForm;
import dev.thincone.core.internal.restate.LowRankPresolve;
import dev.thincone.core.internal.restate.MergedBlocks;
import dev.thincone.core.internal.restate.PinnedCosts;
import dev.thincone.core.internal.restate.ScalarElimination;
import dev.thincone.core.internal.restate.SemidefiniteForm;
import dev.thincone.core.internal.restate.SplitVariables;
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
  void joiningSplitVariables() {
    check(
        true,
        List.of(Cone.FREE, Cone.NONNEGATIVE),
        (given, context) -> {
          Restatement split = SemidefiniteForm.of(given, context);
          Restatement joined = SplitVariables.of(split.problem());
          return joined.isIdentity() ? Restatement.none(given) : split.then(joined);
        });
  }

  /** ϑ of a cycle, with costs on its edges. */
  @Test
  void costsOfEntriesThatAreZero() {
    ProblemBuilder builder =
        new WrittenForms(Theta.of(TestGraphs.cycle(5)).problem(), WrittenForms.Disguise.NONE)
            .direct(null);
    builder.addObjectiveEntry(0, 0, 1, -1).addObjectiveEntry(0, 2, 3, 0.7);
    ProblemData given = ProblemData.of(builder.build());
    Restatement form = PinnedCosts.of(given, 1e-12);
    assertThat(form.problem().blocks().get(0).objective().size()).isZero();
    PointData found = PointData.of(Thincone.solve(form.problem(), IPM).point());
    compare(given, form, found, Thincone.solve(given, IPM), "pentagon");
  }

  @Test
  void aCostOfAnotherEntryIsKept() {
    ProblemBuilder builder =
        new WrittenForms(Theta.of(TestGraphs.cycle(5)).problem(), WrittenForms.Disguise.NONE)
            .direct(null);
    ProblemData given = ProblemData.of(builder.addObjectiveEntry(0, 0, 2, 1e-6).build());
    assertThat(PinnedCosts.of(given, 1e-12).isIdentity()).isTrue();
  }

  @Test
  void theLowRankMethodTakesEveryCone() {
    Settings lowRank = Settings.defaults().withMethod(Method.LOWRANK).withThreads(1);
    int solved = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem given = new SparseProgram(seed, Status.OPTIMAL, seed % 2 == 0, ALL).problem(true);
      Solution solution = Thincone.solve(given, lowRank);
      if (solution.status().isOptimal()) {
        double optimum = Thincone.solve(given, IPM).measures().primalObjective();
        assertThat(solution.measures().primalObjective())
            .as("seed " + seed)
            .isCloseTo(optimum, within(1e-4 * (1 + Math.abs(optimum))));
        solved++;
      }
    }
    assertThat(solved).isGreaterThan(9 * SEEDS / 10);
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
