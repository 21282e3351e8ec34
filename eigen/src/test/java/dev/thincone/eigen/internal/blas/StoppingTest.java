package dev.thincone.eigen.internal.blas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Backend;
import dev.thincone.core.Cancellation;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.eigen.internal.blas.Blas.Op;
import dev.thincone.eigen.internal.blas.Blas.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What dense work does when the solve is cancelled in the middle of it. */
class StoppingTest {
  private static final int N = 130;
  private static final double LONGEST_CALL = 5e4;
  private static final double[] VALUES = IntStream.range(0, N).mapToDouble(k -> k + 2).toArray();
  private static final KnownSpectrum MATRIX = KnownSpectrum.of(VALUES, 1);

  private final List<String> calls = new ArrayList<>();

  @Test
  void everyLargeOperationEndsAfterThePieceInHand() {
    Map<String, Consumer<Blas>> operations =
        Map.of(
            "gemm", blas -> blas.multiply(1, dense(), Op.PLAIN, dense(), Op.PLAIN, 0, dense()),
            "symm", blas -> blas.multiplySymmetric(dense(), dense(), dense()),
            "syrk", blas -> blas.addSquare(1, dense(), Op.PLAIN, 0, dense()),
            "syr2k", blas -> blas.addSymmetrised(1, dense(), dense(), 0, dense()),
            "trmm", blas -> blas.multiplyTriangular(Side.LEFT, dense(), Op.PLAIN, dense()),
            "trsm", blas -> blas.solveTriangular(Side.RIGHT, dense(), Op.PLAIN, dense()),
            "potrf", blas -> blas.cholesky(dense()),
            "latrd", blas -> blas.decompose(dense()));
    operations.forEach(
        (routine, operation) -> {
          var cancellation = new Cancellation();
          Blas blas = cancellingAt(routine, cancellation).stoppedBy(context(cancellation));
          assertThatThrownBy(() -> operation.accept(blas), routine)
              .isInstanceOfSatisfying(
                  StepAbandoned.class, e -> assertThat(e.reason()).isEqualTo(Status.INTERRUPTED));
          assertThat(calls.subList(calls.indexOf(routine), calls.size())).containsExactly(routine);
        });
  }

  @Test
  void manySmallCallsAreAbandonedToo() {
    var cancellation = new Cancellation();
    Blas blas = cancellingAt("potrf", cancellation).stoppedBy(context(cancellation));
    assertThatThrownBy(
            () -> IntStream.range(0, 10_000).forEach(k -> blas.cholesky(Matrix.zeros(2, 2))))
        .isInstanceOf(StepAbandoned.class);
  }

  @Test
  void panelsGiveTheEigenvalues() {
    var cancellation = new Cancellation();
    Blas blas = cancellingAt("none", cancellation).stoppedBy(context(cancellation));
    assertThat(blas.decompose(dense())).containsExactly(VALUES, within(1e-11));
    assertThat(calls).filteredOn("latrd"::equals).hasSizeGreaterThan(2);
  }

  @Test
  void theBounderTurnsToLanczosInsteadOfThrowing() {
    var cancellation = new Cancellation();
    var bounder = new DenseBounder(cancellingAt("latrd", cancellation), context(cancellation));
    for (int block = 0; block < 2; block++) {
      Interval smallest = bounder.smallest(MATRIX, (enclosure, products) -> products >= 40);
      assertThat(VALUES[0]).isBetween(smallest.lower(), smallest.upper());
      assertThat(calls).containsOnlyOnce("latrd").doesNotContain("sterf");
    }
  }

  private Blas cancellingAt(String routine, Cancellation cancellation) {
    calls.clear();
    return WatchedLibrary.blas(
        Backend.JAVA,
        LONGEST_CALL,
        call -> {
          calls.add(call);
          if (call.equals(routine)) {
            cancellation.cancel();
          }
        });
  }

  private static SolveContext context(Cancellation cancellation) {
    return new SolveContext(Settings.defaults().withThreads(1).withCancellation(cancellation));
  }

  private static Matrix dense() {
    return Matrix.in(MATRIX.toDense(), N, N);
  }
}
