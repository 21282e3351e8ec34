package dev.thincone.conic.internal.ipm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.conic.internal.cone.psd.Packing;
import dev.thincone.conic.internal.cone.psd.PsdCone;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.conic.internal.normal.NormalPlan;
import dev.thincone.core.Backend;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Repetitions of the corrector: when they are afforded, and what they save. */
class CorrectorTest {
  private static final Blas BLAS = Blas.of(Backend.AUTO, 1, notice -> {});
  private static final int ORDER = 15;

  @Test
  void onlyASolveThatIsCheapBesideTheStepIsRepeated() {
    assertThat(Corrector.repetitions(100, 30)).isZero();
    assertThat(Corrector.repetitions(100, 5)).isEqualTo(2);
    assertThat(Corrector.repetitions(100, 1e-6)).isEqualTo(8);
  }

  @Test
  void repetitionsReachTheOptimumInFewerSteps() {
    assertThat(stepsForThetaOfACycle(8)).isLessThan(stepsForThetaOfACycle(0));
  }

  /** Lovász's number of an odd cycle is n·cos(π/n) / (1 + cos(π/n)). */
  private static int stepsForThetaOfACycle(int repetitions) {
    var cones = new ProductCone(Map.of(PsdCone.INSTANCE, new int[] {ORDER}));
    var entries = new CsrMatrix.Builder(0);
    double[] c = new double[cones.length()];
    for (int j = 0; j < ORDER; j++) {
      int next = (j + 1) % ORDER;
      entries.add(0, Packing.index(ORDER, j, j), 1);
      entries.add(1 + j, Packing.index(ORDER, Math.max(j, next), Math.min(j, next)), 1);
      for (int i = j; i < ORDER; i++) {
        c[Packing.index(ORDER, i, j)] = i == j ? -1 : -Packing.ROOT_TWO;
      }
    }
    double[] b = new double[ORDER + 1];
    b[0] = 1;
    CsrMatrix a = entries.build(b.length, c.length);
    var context = new SolveContext(Settings.defaults().withThreads(1));
    var path =
        new PathFollower(
            new ConicForm(a, b, c, new double[0], cones, 1, 0),
            NormalPlan.ofCongruences(a, cones, () -> {}).allocate(BLAS, context),
            repetitions,
            BLAS,
            context);
    int steps = 0;
    for (; steps < 30 && path.residuals().error() > 1e-8; steps++) {
      path.step();
    }
    double cosine = Math.cos(Math.PI / ORDER);
    assertThat(-path.residuals().primalObjective())
        .isCloseTo(ORDER * cosine / (1 + cosine), within(1e-6));
    return steps;
  }
}
