package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thincone.core.Cancellation;
import dev.thincone.core.Cone;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.Progress;
import dev.thincone.core.ProgressListener;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The conic methods stop in the middle of a step or of their set-up, with an honest point. */
class ConicStoppingTest {
  private static final int BLOCKS = 8000;

  /** Tiny calls of BLAS poll at least once in this many, and each projection makes one or more. */
  private static final int CALLS_PER_POLL = 5000;

  private final Cancellation cancellation = new Cancellation();
  private final Settings settings =
      Settings.defaults().withThreads(1).withCancellation(cancellation);

  /** Each block's projection counts as a pass, and a step projects every block up to four times. */
  @ParameterizedTest
  @EnumSource(names = {"SSN", "ADMM", "DSABD", "PDLS"})
  void aStepOverManyBlocksIsAbandonedAndEarlierOnesAreKept(Method method) {
    long cancelAt = 4 * BLOCKS + 100;
    Solution solution =
        Thincone.solve(
            blocks(BLOCKS), settings.withMethod(method).withListener(cancellingAt(cancelAt)));
    assertThat(solution.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(solution.passes()).isBetween(cancelAt, cancelAt + CALLS_PER_POLL);
    double atOrigin = Math.sqrt(BLOCKS) / (1 + Math.sqrt(BLOCKS));
    assertThat(solution.measures().primalResidual()).isLessThan(0.99 * atOrigin);
  }

  @Test
  void aSolveStoppedInPresolveEndsAtTheOrigin() {
    cancellation.cancel();
    Solution solution = Thincone.solve(blocks(3), settings.withMethod(Method.IPM));
    assertThat(solution.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(solution.measures().primalObjective()).isZero();
  }

  @Test
  void aSaddlePointIsNotOptimalBecauseTheConvexityCheckWasAbandoned() {
    var builder = Problem.builder(Sense.MINIMIZE);
    int x = builder.addBlock(Cone.FREE, 2);
    builder
        .addQuadraticEntry(x, 0, x, 0, 1)
        .addQuadraticEntry(x, 1, x, 1, 1)
        .addQuadraticEntry(x, 0, x, 1, 5);
    cancellation.cancel();
    assertThatThrownBy(() -> Thincone.solve(builder.build(), settings))
        .hasMessageContaining("not convex");
  }

  @Test
  void aCorrelationWithoutAnyStepIsTheIdentity() {
    cancellation.cancel();
    var answer = NearestCorrelation.of(new double[][] {{1, 3}, {3, 1}}).solve(settings);
    assertThat(answer.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(answer.matrix()).isDeepEqualTo(new double[][] {{1, 0}, {0, 1}});
    // The nearest correlation matrix is all ones, at the distance ½·2·(3 − 1)².
    assertThat(answer.lowerBound()).isLessThanOrEqualTo(4);
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "ADMM"})
  void aQuadraticProgramStopsAfterTheProductInHand(Method method) {
    int[] products = {0};
    var answer =
        QuadraticSdp.of(blocks(1))
            .withObjective(
                x -> {
                  products[0]++;
                  cancellation.cancel();
                  return x.clone();
                })
            .solve(settings.withMethod(method));
    assertThat(answer.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(products[0]).as("one product, and the judge's").isEqualTo(2);
  }

  @Test
  void aDescriptionIgnoresACancellation() {
    var builder = Problem.builder(Sense.MINIMIZE);
    builder.addCoefficient(builder.addRow(Relation.EQUAL, 1), builder.addBlock(Cone.FREE, 1), 0, 1);
    cancellation.cancel();
    assertThat(Description.of(builder.build(), settings).method()).isEqualTo(Method.IPM);
  }

  private ProgressListener cancellingAt(long pass) {
    return new ProgressListener() {
      @Override
      public void onProgress(Progress progress) {}

      @Override
      public void onPass(long passes) {
        if (passes == pass) {
          cancellation.cancel();
        }
      }
    };
  }

  /** Independent 2 × 2 blocks of unit trace. */
  private static Problem blocks(int count) {
    var random = new SplittableRandom(1);
    var builder = Problem.builder(Sense.MINIMIZE);
    for (int k = 0; k < count; k++) {
      int block = builder.addBlock(Cone.SEMIDEFINITE, 2);
      int row = builder.addRow(Relation.EQUAL, 1);
      builder.addEntry(row, block, 0, 0, 1).addEntry(row, block, 1, 1, 1);
      builder.addObjectiveEntry(block, 0, 1, random.nextDouble(1, 2));
    }
    return builder.build();
  }
}
