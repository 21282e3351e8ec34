package dev.thincone.conic.internal.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** The acceleration on affine maps, whose fixed points are known. */
class AndersonTest {
  /** Plain steps would shrink the last error by only 2% in all; the memory wraps round twice. */
  @Test
  void aSlowContractionConvergesInAFewSteps() {
    double[] rates = {0.9, 0.3, 0.02, 0.001};
    var anderson = new Anderson(rates.length, 8);
    double[] v = new double[rates.length];
    double[] g = new double[rates.length];
    for (int step = 0; step < 20; step++) {
      Arrays.setAll(g, i -> rates[i] * (i + 1 - v[i]));
      anderson.advance(v, g);
    }
    assertThat(v).containsExactly(new double[] {1, 2, 3, 4}, within(1e-6));
  }

  @Test
  void aWorsePointGivesWayToThePlainStepBeforeIt() {
    var anderson = new Anderson(1, 3);
    double[] v = {0};
    anderson.advance(v, new double[] {4});
    anderson.advance(v, new double[] {2});
    assertThat(v[0]).as("the secant's zero").isCloseTo(8, within(1e-6));
    anderson.advance(v, new double[] {-3});
    assertThat(v).containsExactly(6);
  }

  @Test
  void aSteadyDriftAndARestAreLeftAlone() {
    for (double drift : new double[] {1, 0}) {
      var anderson = new Anderson(1, 3);
      double[] v = {0};
      for (int step = 0; step < 10; step++) {
        anderson.advance(v, new double[] {drift});
      }
      assertThat(v).containsExactly(10 * drift);
    }
  }
}
