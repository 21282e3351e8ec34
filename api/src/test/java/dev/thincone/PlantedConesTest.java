package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random problems over every cone, with planted answers. */
class PlantedConesTest {
  private static final Settings SETTINGS = Settings.defaults().withTolerance(1e-7);

  @Property(tries = 150, seed = "20", shrinking = ShrinkingMode.OFF)
  void autoFindsOptimaAndRays(@ForAll long seed, @ForAll @IntRange(max = 2) int kind) {
    Status status =
        List.of(Status.OPTIMAL, Status.PRIMAL_INFEASIBLE, Status.DUAL_INFEASIBLE).get(kind);
    check(new PlantedCones(status, seed), Method.AUTO);
  }

  @Property(tries = 150, seed = "21", shrinking = ShrinkingMode.OFF)
  void scaleAndRedundantRowsChangeNothing(@ForAll long seed, @ForAll @IntRange(max = 2) int kind) {
    Status status =
        List.of(Status.OPTIMAL, Status.PRIMAL_INFEASIBLE, Status.DUAL_INFEASIBLE).get(kind);
    check(new PlantedCones(status, seed).disguised(4), Method.AUTO);
  }

  @ParameterizedTest
  @EnumSource(names = {"SSN", "ASNCG", "ADMM", "IPM", "DSABD"})
  void everyConicMethodTakesEveryCone(Method method) {
    for (int seed = 0; seed < 30; seed++) {
      check(new PlantedCones(Status.OPTIMAL, seed).disguised(1), method);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SSN", "ADMM"})
  void aNearlyOptimalStartSavesWork(Method method) {
    long cold = 0;
    long warm = 0;
    for (int seed = 0; seed < 15; seed++) {
      Problem problem = new PlantedCones(Status.OPTIMAL, seed).disguised(0).problem();
      Settings settings = SETTINGS.withMethod(method);
      Point rough = Thincone.solve(problem, SETTINGS.withTolerance(1e-6)).point();
      Solution refined = Thincone.solve(problem, settings, rough);
      assertThat(refined.status()).isEqualTo(Status.OPTIMAL);
      assertThat(Thincone.solve(problem, settings, refined.point()).iterations()).isZero();
      warm += refined.passes();
      cold += Thincone.solve(problem, settings).passes();
    }
    assertThat(warm).isLessThan(cold / 2);
  }

  @Property(tries = 40, seed = "22", shrinking = ShrinkingMode.OFF)
  void aSolvableProblemHasNoCertificate(@ForAll long seed) {
    Problem problem = new PlantedCones(Status.OPTIMAL, seed).problem();
    Point optimum = Thincone.solve(problem, SETTINGS).point();
    assertThat(Thincone.checkCertificate(problem, optimum, SETTINGS)).isEmpty();
  }

  private static void check(PlantedCones planted, Method method) {
    planted.assertAnsweredBy(
        Thincone.solve(planted.problem(), SETTINGS.withMethod(method)), SETTINGS.tolerance());
  }
}
