package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Method;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.model.Expression;
import dev.thincone.model.Model;
import dev.thincone.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NearestCorrelationTest {
  private static final Settings SETTINGS = Settings.defaults().withTolerance(1e-8);
  private static final double[][] CHAIN = {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}};

  /** From Higham, "Computing the Nearest Correlation Matrix: A Problem from Finance". */
  @Test
  void highamsExample() {
    NearestCorrelation.Answer answer = NearestCorrelation.of(CHAIN).solve(SETTINGS);
    assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
    assertThat(answer.matrix()[0]).containsExactly(new double[] {1, 0.7607, 0.1573}, within(5e-5));
  }

  @Test
  void anEntryWithoutWeightIsFree() {
    NearestCorrelation.Answer answer = NearestCorrelation.of(CHAIN, CHAIN).solve(SETTINGS);
    assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
    assertThat(answer.matrix()[0]).containsExactly(new double[] {1, 1, 1}, within(1e-3));
  }

  @Property(tries = 8, seed = "15")
  void weightedProblemsAgreeWithTheInteriorPointMethod(@ForAll long seed) {
    int n = 7;
    var random = new SplittableRandom(seed);
    double[][] target = new double[n][n];
    double[][] weights = new double[n][n];
    var model = new Model();
    Variable x = model.psd(n);
    List<Expression> misses = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        target[i][j] = random.nextDouble(-1, 1);
        target[j][i] = target[i][j];
        weights[i][j] = random.nextDouble(0.1, 3);
        weights[j][i] = weights[i][j];
        misses.add(
            x.get(i, j).minus(target[i][j]).times(weights[i][j] * (i == j ? Math.sqrt(0.5) : 1)));
      }
    }
    model.constrain(x.diagonal().equalTo(1));
    model.minimize(Expression.stack(misses).squaredNorm());
    double optimum = model.solve(SETTINGS.withMethod(Method.IPM)).objective();
    NearestCorrelation problem = NearestCorrelation.of(target, weights);
    NearestCorrelation.Answer early = problem.solve(SETTINGS.withIterationLimit(1));

    assertThat(problem.solve(SETTINGS).objective()).isCloseTo(optimum, within(1e-5));
    assertThat(early.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(optimum).isStrictlyBetween(early.lowerBound(), early.objective());
  }

  /**
   * Clarabel, SCS and CVXOPT give this value for a weight of 1000, which all but fixes its entry.
   */
  @Test
  void aVeryHeavyWeightIsStillCertified() {
    double[][] target = {
      {1, 0.9, 0.7, 0.1}, {0.9, 1, -0.4, 0.6}, {0.7, -0.4, 1, 0.8}, {0.1, 0.6, 0.8, 1}
    };
    double[][] weights = {{1, 1e5, 1, 1}, {1e5, 1, 1, 1}, {1, 1, 1, 1}, {1, 1, 1, 1}};
    NearestCorrelation.Answer answer =
        NearestCorrelation.of(target, weights).solve(Settings.defaults().withThreads(1));
    assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
    assertThat(answer.objective()).isCloseTo(0.4377291, within(1e-5));
  }

  @Test
  void oneVariableNeedsNoWork() {
    NearestCorrelation.Answer answer = NearestCorrelation.of(new double[][] {{3}}).solve(SETTINGS);
    assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
    assertThat(answer.objective()).isEqualTo(2);
  }
}
