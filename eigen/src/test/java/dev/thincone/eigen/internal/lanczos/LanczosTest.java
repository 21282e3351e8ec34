package dev.thincone.eigen.internal.lanczos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Backend;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Complex;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.KnownSpectrum;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LanczosTest {
  private static final double TOLERANCE = 1e-9;

  @Property(tries = 25, seed = "6")
  void findsEveryCopyOfARepeatedEigenvalue(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int copies,
      @ForAll @IntRange(min = 6, max = 120) int n) {
    double[] values = new double[n];
    Arrays.setAll(values, k -> k < copies ? -1 : (double) k / n);
    KnownSpectrum operator = KnownSpectrum.of(values, seed);
    List<Eigenpair> pairs = smallest(operator, EigenRequest.smallest(6, TOLERANCE));

    assertThat(pairs.stream().mapToDouble(Eigenpair::value).toArray())
        .containsExactly(Arrays.copyOf(values, 6), within(TOLERANCE));
    for (Eigenpair pair : pairs) {
      assertThat(trueResidual(operator, pair)).isLessThan(10 * TOLERANCE);
      for (Eigenpair other : pairs) {
        assertThat(KnownSpectrum.dot(pair.vector(), other.vector()))
            .isCloseTo(pair == other ? 1 : 0, within(1e-10));
      }
    }
  }

  @Test
  void reportsTrueResidualsWhenTheBudgetRunsOut() {
    KnownSpectrum operator = evenlySpaced(500);
    for (Eigenpair pair :
        smallest(operator, EigenRequest.smallest(3, TOLERANCE).withMaxProducts(45))) {
      assertThat(pair.residual())
          .isGreaterThan(1e-3)
          .isCloseTo(trueResidual(operator, pair), within(1e-9));
    }
  }

  @Test
  void goodGuessSavesProducts() {
    KnownSpectrum operator = evenlySpaced(500);
    EigenRequest request = EigenRequest.smallest(1, TOLERANCE).withMaxProducts(15);
    assertThat(smallest(operator, request).get(0).value()).isGreaterThan(0.5);
    assertThat(
            smallest(operator, request.withStarts(List.of(operator.eigenvector(0)))).get(0).value())
        .isLessThan(1e-4);
  }

  @Test
  void guessOrthogonalToTheLowestEigenvectorDoesNotHideIt() {
    KnownSpectrum operator = evenlySpaced(200);
    EigenRequest request =
        EigenRequest.smallest(1, TOLERANCE).withStarts(List.of(operator.eigenvector(1)));
    assertThat(smallest(operator, request).get(0).value()).isCloseTo(0, within(TOLERANCE));
  }

  @Test
  void deflatedVectorsAreLeftOut() {
    KnownSpectrum operator = evenlySpaced(200);
    EigenRequest request =
        EigenRequest.smallest(2, TOLERANCE)
            .withDeflated(List.of(operator.eigenvector(0), operator.eigenvector(2)));
    assertThat(smallest(operator, request).stream().mapToDouble(Eigenpair::value).toArray())
        .containsExactly(new double[] {1, 3}, within(TOLERANCE));
  }

  @Test
  void copesWithZeroTinyAndBrokenOperators() {
    EigenRequest request = EigenRequest.smallest(3, TOLERANCE);
    assertThat(smallest(KnownSpectrum.of(new double[40], 1), request))
        .extracting(Eigenpair::value)
        .containsExactly(0.0, 0.0, 0.0);
    assertThat(smallest(evenlySpaced(2), request)).hasSize(2);
    assertThat(smallest(KnownSpectrum.of(new double[] {1, Double.NaN}, 1), request)).isEmpty();
  }

  private static KnownSpectrum evenlySpaced(int n) {
    return KnownSpectrum.of(IntStream.range(0, n).asDoubleStream().toArray(), 1);
  }

  private static List<Eigenpair> smallest(SymmetricOperator operator, EigenRequest request) {
    try (var context = new SolveContext(Settings.defaults())) {
      return new Lanczos(Blas.onDemand(Backend.JAVA, 1, notice -> {}), context)
          .smallest(operator, request);
    }
  }

  private static double trueResidual(SymmetricOperator operator, Eigenpair pair) {
    double[] residual = new double[operator.order()];
    operator.apply(pair.vector(), residual);
    Arrays.setAll(residual, i -> residual[i] - pair.value() * pair.vector()[i]);
    return Math.sqrt(KnownSpectrum.dot(residual, residual));
  }

  /** The ring with a phase t on each link has the eigenvalues 2cos(2πk/n + t), all distinct. */
  @Test
  void hermitianEigenvaluesAreFoundOnceEach() {
    int n = 40;
    double twist = 0.03;
    var ring =
        new SymmetricOperator() {
          @Override
          public int order() {
            return 2 * n;
          }

          @Override
          public boolean isComplex() {
            return true;
          }

          @Override
          public void apply(double[] x, double[] out) {
            double[] ix = Complex.timesI(x, 1);
            Arrays.setAll(
                out,
                k -> {
                  int next = (k + 2) % x.length;
                  int previous = (k + x.length - 2) % x.length;
                  return Math.cos(twist) * (x[next] + x[previous])
                      + Math.sin(twist) * (ix[next] - ix[previous]);
                });
          }
        };
    double[] expected =
        IntStream.range(0, n)
            .mapToDouble(k -> 2 * Math.cos(2 * Math.PI * k / n + twist))
            .sorted()
            .limit(4)
            .toArray();
    assertThat(
            smallest(ring, EigenRequest.smallest(4, TOLERANCE)).stream()
                .mapToDouble(Eigenpair::value)
                .toArray())
        .containsExactly(expected, within(TOLERANCE));
  }
}
