package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.Cone;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** ADMM's drift is rounded to a ray long before it is one to eight digits. */
class ProximalRaysTest {
  private static final Settings SETTINGS = Settings.defaults().withThreads(1).withIterationLimit(2);

  /** On an odd cycle of order n, Σ Xᵢ,ᵢ₊₁ is at least −cos(π/n) times the trace. */
  @Test
  void aDemandJustBeyondTheLeastEigenvalueIsInfeasible() {
    int n = 25;
    var builder = Problem.builder(Sense.MINIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, n);
    var random = new SplittableRandom(1);
    int demand = builder.addRow(Relation.EQUAL, -2.02 * n * Math.cos(Math.PI / n));
    for (int i = 0; i < n; i++) {
      builder.addEntry(builder.addRow(Relation.EQUAL, 1), block, i, i, 1);
      builder.addEntry(demand, block, i, (i + 1) % n, 1);
      builder.addObjectiveEntry(block, i, (i + 2) % n, random.nextGaussian());
    }
    assertProved(builder.build(), Status.PRIMAL_INFEASIBLE);
  }

  private static void assertProved(Problem problem, Status status) {
    Solution solution = Thincone.solve(problem, SETTINGS.withMethod(Method.ADMM));
    assertThat(solution.status()).isEqualTo(status);
    assertThat(Thincone.checkCertificate(problem, solution.point(), SETTINGS)).isPresent();
  }
}
