package dev.thincone.firstorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.internal.matrix.Vectors;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ProxesTest {
  /** The point u is x's projection if no point of the set lies further than u along x − u. */
  @Property(tries = 50, seed = "3")
  void projectionsAreNearestPoints(@ForAll long seed) {
    double[] x = new SplittableRandom(seed).doubles(16, -2, 2).toArray();
    for (ConvexSet set :
        List.of(
            Proxes.box(-1, 0.5),
            Proxes.ball(2),
            Proxes.simplex(),
            Proxes.spectraplex(),
            Proxes.fantope(2),
            Proxes.eigenvalues(0, 1))) {
      double[] u = applied(set, x);
      double[] inward = Vectors.sum(1, u, -1, x);
      assertThat(Vectors.dot(inward, u)).isCloseTo(set.minimumWith(inward), within(1e-10));
      assertThat(applied(set, u)).containsExactly(u, within(1e-12));
    }
  }

  @Test
  void closedForms() {
    assertThat(applied(Proxes.simplex(), 1, 0.5, -3))
        .containsExactly(new double[] {0.75, 0.25, 0}, within(1e-15));
    assertThat(applied(Proxes.ball(1), 3, 4))
        .containsExactly(new double[] {0.6, 0.8}, within(1e-15));
    assertThat(applied(Proxes.spectraplex(), 2, 2, 0, 2))
        .containsExactly(new double[] {0.5, 0.5, 0.5, 0.5}, within(1e-14));
    assertThat(applied(Proxes.fantope(2), 9, 0, 0, 0, 1, 0, 0, 0, 0.5))
        .containsExactly(new double[] {1, 0, 0, 0, 0.75, 0, 0, 0, 0.25}, within(1e-14));
    assertThat(applied(Proxes.split(2, Proxes.l1(2), Proxes.nonPositive()), -3, 1, 4))
        .containsExactly(new double[] {-1, 0, 0}, within(0.0));
  }

  @Test
  void theNuclearNormShrinksSingularValues() {
    double[] wide = {0, 3, 4, 1, 0, 0};
    assertThat(Proxes.nuclearNorm(2, 2).value(wide)).isCloseTo(12, within(1e-13));
    assertThat(applied(Proxes.nuclearNorm(2, 2), wide))
        .containsExactly(new double[] {0, 1.8, 2.4, 0, 0, 0}, within(1e-14));
    assertThat(applied(Proxes.nuclearNorm(2, 3), 0, 1, 3, 0, 4, 0))
        .containsExactly(new double[] {0, 0, 1.8, 0, 2.4, 0}, within(1e-14));
  }

  private static double[] applied(Prox prox, double... x) {
    double[] copy = x.clone();
    prox.apply(copy, 1);
    return copy;
  }
}
