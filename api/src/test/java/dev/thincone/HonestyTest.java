package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.datasets.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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

  @Test
  void noVerdictIsFalse() {
    List<Integer> unsolved =
        IntStream.range(0, PROBLEMS).parallel().filter(seed -> !check(seed)).boxed().toList();
    System.out.printf(
        "%d problems, no false verdict, %d decided by auto%n",
        PROBLEMS, PROBLEMS - unsolved.size());
    assertThat(unsolved).hasSizeLessThanOrEqualTo(PROBLEMS / 100);
  }

  /** Solves by {@code auto} and by one more method, and tells whether the first gave a verdict. */
  private static boolean check(int seed) {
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
    try {
      // No solution comes near this bound, which hallar needs; an unbounded problem would reach it.
      if (method != Method.HALLAR || KINDS.get(seed % KINDS.size()) != Status.DUAL_INFEASIBLE) {
        Problem bounded = method == Method.HALLAR ? problem.withTraceBound(1000) : problem;
        planted.assertNotContradictedBy(
            Thincone.solve(
                bounded,
                SETTINGS
                    .withMethod(method)
                    .withIterationLimit(method == Method.PDLS ? LONG_ITERATIONS : ITERATIONS)),
            SETTINGS.tolerance());
      }
      return planted.assertNotContradictedBy(
          Thincone.solve(problem, SETTINGS), SETTINGS.tolerance());
    } catch (AssertionError | RuntimeException failure) {
      throw new AssertionError("problem " + seed + ", beside " + method + ": " + failure, failure);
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
