package dev.thincone.firstorder.internal.accelerated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.firstorder.Proxes;
import dev.thincone.firstorder.SmoothFunction;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AippTest {
  private static final AdaptiveFista.Parameters PARAMETERS =
      new AdaptiveFista.Parameters(0.5, 1e-6, 1e-3, 0.25, 2);

  /** The function ½ Σ dᵢ(xᵢ − cᵢ)². */
  private static SmoothFunction quadratic(double[] d, double[] c) {
    return (x, gradient) -> {
      Arrays.setAll(gradient, i -> d[i] * (x[i] - c[i]));
      return IntStream.range(0, x.length).mapToDouble(i -> gradient[i] * (x[i] - c[i]) / 2).sum();
    };
  }

  @Test
  void fistaIsAcceleratedOnAStronglyConvexFunction() {
    double[] centre = {1, -2, 3};
    var fista =
        new AdaptiveFista(
            quadratic(new double[] {1, 100, 10_000}, centre),
            Proxes.everywhere(),
            PARAMETERS,
            new double[3],
            1);
    int steps = 1;
    while (fista.step() == AdaptiveFista.State.RUNNING) {
      steps++;
    }
    assertThat(fista.point()).containsExactly(centre, within(1e-5));
    // The plain gradient method needs the condition number times ln 10⁶, or 138,000 steps.
    assertThat(steps).isLessThan(10_000);
  }

  @Test
  void fistaNoticesThatAFunctionIsNotStronglyConvex() {
    var fista =
        new AdaptiveFista(
            quadratic(new double[] {-1, 5}, new double[2]),
            Proxes.everywhere(),
            PARAMETERS,
            new double[] {1, 1},
            1);
    assertThat(
            Stream.generate(fista::step)
                .filter(state -> state != AdaptiveFista.State.RUNNING)
                .findFirst())
        .contains(AdaptiveFista.State.FAILED);
  }

  @Property(tries = 20, seed = "8")
  void aippFindsTheLowestEigenvectorOnTheBall(@ForAll long seed) {
    double[] start = new SplittableRandom(seed).doubles(4, 0.01, 0.5).toArray();
    var aipp =
        new Aipp(
            quadratic(new double[] {3, -2, -1, 40}, new double[4]), Proxes.ball(2), () -> false);
    Aipp.Result result = aipp.minimise(start, 100, 1e-6);

    assertThat(result.residual()).isLessThanOrEqualTo(1e-6);
    assertThat(Arrays.stream(result.point()).map(Math::abs).toArray())
        .containsExactly(new double[] {0, 2, 0, 0}, within(1e-5));
  }

  @Test
  void aippReturnsItsStartWhenToldToStop() {
    double[] start = {0.5};
    Aipp.Result result =
        new Aipp(quadratic(new double[] {1}, new double[1]), Proxes.ball(1), () -> true)
            .minimise(start, 1, 1e-6);
    assertThat(result.point()).containsExactly(0.5);
    assertThat(result.residual()).isInfinite();
  }
}
