package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.datasets.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Planted problems in disguise: no method may give a false verdict, and {@code auto} must give
 * nearly all. The long run is {@code -Dthincone.problems=10000}.
 */
class HonestyTest {
  private static final int PROBLEMS = Integer.getInteger("thincone.problems", 120);
  private static final List<Status> KINDS =
      List.of(Status.OPTIMAL, Status.PRIMAL_INFEASIBLE, Status.DUAL_INFEASIBLE);
  private static final List<Method> METHODS =
      Arrays.stream(Method.values()).filter(method -> method != Method.AUTO).toList();
  private static final Settings SETTINGS = Settings.defaults().withThreads(1);

  /** A method that cannot finish is not waited for; least squares has long iterations. */
  private static final int ITERATIONS = 12;

  private static final int LONG_ITERATIONS = 7;

  /** Which of a problem's two solves gave a verdict, and what is wrong with them, if anything. */
  private record Outcome(boolean byAuto, boolean byOther, Optional<String> failure) {}

  @Test
  void noVerdictIsFalse() {
    List<Outcome> outcomes =
        IntStream.range(0, PROBLEMS).parallel().mapToObj(HonestyTest::check).toList();
    List<String> failures =
        outcomes.stream().flatMap(outcome -> outcome.failure().stream()).toList();
    long byAuto = outcomes.stream().filter(Outcome::byAuto).count();
    System.out.printf(
        "%d problems, %d false verdicts, %d decided by auto, %d by the other method%n",
        PROBLEMS, failures.size(), byAuto, outcomes.stream().filter(Outcome::byOther).count());
    assertThat(failures).isEmpty();
    assertThat(PROBLEMS - byAuto).isLessThanOrEqualTo(PROBLEMS / 100);
  }

  /** Problems of the long run whose objective, or that of a part, can pass for zero too early. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "zero beside a huge cost and a loose bound, 8658, true",
    "zero in a part without interior beside a huge row, 7611, true",
    "a tiny constant beside a huge cost, 7050, true",
    "a tiny optimum while x drifts along the null space of Q, 9855, true",
    "the same in one part; it may stall, 6486, false",
    "a linear part with only a loose bound, 11295, true",
    "a conic part with only a loose bound, 17535, true",
    "a variable held at zero below a loose bound, 19914, true"
  })
  void anObjectiveNearZeroIsRight(String name, int seed, boolean decided) {
    PlantedCones planted =
        new PlantedCones(Status.OPTIMAL, seed).besideHugeNumbers().disguised(8).inOtherUnits(4);
    Solution solution = Thincone.solve(planted.problem(), SETTINGS);
    assertThat(planted.assertNotContradictedBy(solution, SETTINGS.tolerance()) || !decided)
        .as(name)
        .isTrue();
  }

  /** Solves by {@code auto} and by one more method. */
  private static Outcome check(int seed) {
    Method method = METHODS.get(seed / KINDS.size() % METHODS.size());
    boolean semidefinite =
        method == Method.LOWRANK || method == Method.HALLAR || method == Method.PDLS;
    PlantedCones planted = new PlantedCones(KINDS.get(seed % KINDS.size()), seed, semidefinite);
    // A trace bound has no unit, and would cut off a huge row.
    if (method == Method.HALLAR) {
      planted.disguised(8);
    } else {
      planted.besideHugeNumbers().disguised(8).inOtherUnits(4);
    }
    Problem problem = planted.problem();
    boolean byOther = false;
    try {
      // No solution comes near this bound, which hallar needs; an unbounded problem would reach it.
      if (method != Method.HALLAR || KINDS.get(seed % KINDS.size()) != Status.DUAL_INFEASIBLE) {
        Problem bounded = method == Method.HALLAR ? problem.withTraceBound(1000) : problem;
        byOther =
            planted.assertNotContradictedBy(
                Thincone.solve(
                    bounded,
                    SETTINGS
                        .withMethod(method)
                        .withIterationLimit(method == Method.PDLS ? LONG_ITERATIONS : ITERATIONS)),
                SETTINGS.tolerance());
      }
      boolean byAuto =
          planted.assertNotContradictedBy(Thincone.solve(problem, SETTINGS), SETTINGS.tolerance());
      return new Outcome(byAuto, byOther, Optional.empty());
    } catch (AssertionError | RuntimeException failure) {
      String text = "problem " + seed + ", beside " + method + ": " + failure;
      return new Outcome(false, byOther, Optional.of(text));
    }
  }

  @Test
  void concurrentSolvesGiveTheBitsOfLoneOnes() {
    Problem theta = Theta.of(Graph.random(60, 200, 1)).problem();
    Problem cut = MaxCut.of(Graph.random(300, 900, 1)).problem();
    List<Supplier<Point>> solves = new ArrayList<>();
    for (Method method : List.of(Method.LOWRANK, Method.SSN, Method.ADMM, Method.IPM)) {
      Settings settings = SETTINGS.withMethod(method).withThreads(1 + solves.size() % 2);
      solves.add(() -> Thincone.solve(theta, settings).point());
    }
    solves.add(() -> Thincone.solve(cut, SETTINGS.withThreads(3)).point());
    List<Point> alone = solves.stream().map(Supplier::get).toList();
    List<CompletableFuture<Point>> together =
        solves.stream()
            .map(solve -> CompletableFuture.supplyAsync(solve, task -> new Thread(task).start()))
            .toList();
    for (int k = 0; k < alone.size(); k++) {
      assertThat(together.get(k).join().multipliers()).isEqualTo(alone.get(k).multipliers());
      assertThat(together.get(k).join().blocks().get(0).toArray())
          .isEqualTo(alone.get(k).blocks().get(0).toArray());
    }
  }
}
