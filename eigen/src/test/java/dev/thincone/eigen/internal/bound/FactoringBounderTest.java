package dev.thincone.eigen.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thincone.core.Backend;
import dev.thincone.core.Cancellation;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.spectrum.Congruence;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.spectrum.SparsePlusLowRank;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FactoringBounderTest {
  /** Lanczos would need some 10⁵ steps for this width on the paths below. */
  private static final double WIDTH = 1e-9;

  private static final int FEW_PASSES = 1000;

  private final SolveContext context = new SolveContext(Settings.defaults().withThreads(1));
  private final FactoringBounder bounder = new FactoringBounder(context);

  @ParameterizedTest
  @ValueSource(doubles = {0, -3e-10, -1e-6, -0.5, 2e-4, 7})
  void enclosesThePathsEigenvalueInFewPasses(double smallest) {
    Explicit path = path(5000, smallest);
    Interval found = bounder.smallest(path, (at, products) -> at.width() <= WIDTH);
    assertEncloses(found, smallest, WIDTH);
    assertThat(context.passes()).isLessThan(FEW_PASSES);
  }

  /** The entry pins vertex 0, and the rest has the eigenvalue 4·sin²(π/(4n − 2)). */
  @ParameterizedTest
  @ValueSource(doubles = {1e12, 1e25})
  void aHugeDiagonalEntryCostsNoAccuracy(double huge) {
    int n = 300;
    Explicit pinned = path(n, 0).plus(sink -> sink.add(0, 0, huge));
    Interval found = bounder.smallest(pinned, (at, products) -> at.width() <= 1e-12);
    assertEncloses(found, 4 * Math.pow(Math.sin(Math.PI / (4 * n - 2)), 2), 1e-12);
  }

  @Test
  void aNegativeRankOneTermBecomesABorder() {
    int n = 5000;
    double[] ones = DoubleStream.generate(() -> 1).limit(n).toArray();
    var term = new RankOne(0, -1e-6 / n, ones);
    var matrix = new Explicit(n, path(n, 0).entries(), List.of(term), context);
    assertEncloses(bounder.smallest(matrix, (at, products) -> at.width() <= WIDTH), -1e-6, WIDTH);
    assertThat(context.passes()).isLessThan(FEW_PASSES);
  }

  /** The term lifts the constant vector, so the sparse part alone would give a wrong upper end. */
  @Test
  void aPositiveRankOneTermIsLeftToLanczos() {
    int n = 2000;
    double[] ones = DoubleStream.generate(() -> 1).limit(n).toArray();
    var matrix =
        new Explicit(n, path(n, 0).entries(), List.of(new RankOne(0, 1.0 / n, ones)), context);
    Interval found = bounder.smallest(matrix, (at, products) -> at.width() <= WIDTH);
    assertEncloses(found, 2 - 2 * Math.cos(Math.PI / n), WIDTH);
  }

  /** By Sylvester's law of inertia, only the sign of λ_min survives a congruence. */
  @ParameterizedTest
  @ValueSource(doubles = {-1e-8, 1e-8})
  void decidesTheSignUnderABadScaling(double smallest) {
    int n = 3000;
    double[] factors =
        new SplittableRandom(1).doubles(n, -6, 6).map(e -> Math.pow(10, e)).toArray();
    Interval found =
        bounder.smallest(
            new Congruence(path(n, smallest), factors),
            (at, products) -> at.lower() > 0 || at.upper() < 0 || products > 10 * FEW_PASSES);
    assertThat(smallest > 0 ? found.lower() : -found.upper()).isPositive();
  }

  @Test
  void aGoalThatCannotBeMetEndsAtTheRoundingLevel() {
    assertEncloses(bounder.smallest(path(5000, -1e-3), (at, products) -> false), -1e-3, 1e-13);
  }

  @Test
  void aLooseGoalNeverAsksForTheEntries() {
    int[] listings = {0};
    Explicit path = path(5000, 0).plus(sink -> listings[0]++);
    bounder.smallest(path, (at, products) -> at.width() <= 1e-3);
    assertThat(listings[0]).isEqualTo((int) context.passes());
  }

  @Test
  void aKnownPatternIsFactoredSooner() {
    bounder.smallest(path(5000, 0), (at, products) -> at.lower() >= -WIDTH);
    long first = context.passes();
    bounder.smallest(path(5000, 1e-10), (at, products) -> at.lower() >= -WIDTH);
    assertThat(context.passes() - first).isLessThan(first / 4);
    Explicit cycle =
        path(5000, -1e-7)
            .plus(
                sink -> {
                  sink.add(0, 0, 1);
                  sink.add(4999, 4999, 1);
                  sink.add(0, 4999, -1);
                });
    assertEncloses(bounder.smallest(cycle, (at, products) -> at.width() <= WIDTH), -1e-7, WIDTH);
  }

  @Test
  void aCancelledFactorisationLeavesAValidEnclosure() {
    var cancellation = new Cancellation();
    try (var stoppable = new SolveContext(Settings.defaults().withCancellation(cancellation))) {
      var path = new Explicit(5000, path(5000, 0).entries(), List.of(), stoppable);
      SymmetricOperator cancelling =
          new SymmetricOperator() {
            @Override
            public int order() {
              return path.order();
            }

            @Override
            public void apply(double[] x, double[] out) {
              path.apply(x, out);
            }

            @Override
            public Optional<SparsePlusLowRank> explicit() {
              cancellation.cancel();
              return path.explicit();
            }
          };
      Interval found =
          new FactoringBounder(stoppable)
              .smallest(cancelling, (at, products) -> stoppable.mustStop());
      assertEncloses(found, 0, 1);
      assertThat(found.width()).isGreaterThan(1e-5);
    }
  }

  /** A Laplacian with integer weights is singular exactly, so no positive shift may pass. */
  @Test
  void theRigorousAllowanceProvesNothingFalseAndLoadsNoLibrary() {
    var random = new SplittableRandom(3);
    // No library can be loaded for zero threads, unless a back end is preset.
    int threads = System.getProperty("thincone.backend", "").isEmpty() ? 0 : 1;
    Blas blas = Blas.onDemand(Backend.AUTO, threads, notice -> {}).forWork(1e6);
    for (int repeat = 0; repeat < 20; repeat++) {
      int n = random.nextInt(2, 200);
      int[] draws = random.ints(15L * n, 0, n).toArray();
      Consumer<OffDiagonalCsr.Sink> laplacian =
          sink -> {
            for (int k = 0; k < draws.length; k += 3) {
              if (draws[k] != draws[k + 1]) {
                sink.add(draws[k], draws[k], draws[k + 2]);
                sink.add(draws[k + 1], draws[k + 1], draws[k + 2]);
                sink.add(draws[k], draws[k + 1], -draws[k + 2]);
              }
            }
          };
      BorderedMatrix matrix =
          BorderedMatrix.of(new SparsePlusLowRank(n, draws.length, laplacian, List.of()), 1e9)
              .orElseThrow();
      var cholesky =
          new ShiftedCholesky(
              matrix,
              matrix.analyse(1e9, 1e9, () -> {}).orElseThrow(),
              ShiftedCholesky.Allowance.RIGOROUS,
              blas);
      assertThat(cholesky.isAbove(0, () -> {})).isFalse();
      assertThat(cholesky.isAbove(-1e-7, () -> {})).isTrue();
    }
  }

  private static void assertEncloses(Interval found, double smallest, double width) {
    assertThat(smallest).isBetween(found.lower(), found.upper() + 1e-14);
    assertThat(found.width()).isLessThanOrEqualTo(width);
  }

  /** The Laplacian of a path, plus a multiple of the identity. */
  private Explicit path(int n, double shift) {
    return new Explicit(
        n,
        sink -> {
          for (int i = 0; i < n; i++) {
            sink.add(i, i, (i == 0 || i == n - 1 ? 1 : 2) + shift);
            if (i > 0) {
              sink.add(i - 1, i, -1);
            }
          }
        },
        List.of(),
        context);
  }

  private record Explicit(
      int order,
      Consumer<OffDiagonalCsr.Sink> entries,
      List<RankOne> rankOnes,
      SolveContext context)
      implements SymmetricOperator {
    Explicit plus(Consumer<OffDiagonalCsr.Sink> more) {
      return new Explicit(order, entries.andThen(more), rankOnes, context);
    }

    @Override
    public void apply(double[] x, double[] out) {
      context.countPass(4L * order);
      Arrays.fill(out, 0);
      entries.accept(
          (i, j, value) -> {
            out[i] += value * x[j];
            out[j] += i == j ? 0 : value * x[i];
          });
      rankOnes.forEach(
          term -> Vectors.add(term.weight() * Vectors.dot(term.vector(), x), term.vector(), out));
    }

    @Override
    public Optional<SparsePlusLowRank> explicit() {
      return Optional.of(new SparsePlusLowRank(order, 2L * order, entries, rankOnes));
    }
  }
}
