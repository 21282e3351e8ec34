package dev.thincone.core.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SolveDriverTest {

  /** Points are their own errors. After the last one the method throws. */
  private static Iteration<Double, String> method(
      RuntimeException end, SolveContext context, Double... errors) {
    Iterator<Double> points = List.of(errors).iterator();
    return new Iteration<>() {
      @Override
      public Optional<Step<Double, String>> step() {
        if (!points.hasNext()) {
          throw end;
        }
        double error = points.next();
        context.countPass(10);
        var progress = new Estimate(context.countIteration(), 0, 0, 0, 0, 0, 1, error, 0, 0);
        return Optional.of(
            new Step<>(progress, error, error, Optional.of("done").filter(v -> error == 0)));
      }

      @Override
      public boolean hasStalled() {
        return false;
      }
    };
  }

  @Test
  void aBreakdownKeepsTheBestPointForTheNextMethod() {
    try (var context = new SolveContext(Settings.defaults())) {
      var driver = new SolveDriver<Double, String>(context);
      var breakdown = new NumericalBreakdown("overflow");
      assertThat(driver.run(method(breakdown, context, 3.0, 1.0, Double.NaN, 2.0))).isEmpty();
      assertThat(driver.reason()).isEqualTo(Status.STALLED);
      assertThat(driver.best()).contains(1.0);
      assertThat(driver.run(method(breakdown, context, 5.0, 0.0))).contains("done");
    }
  }

  @Test
  void anAbandonedStepEndsWithItsReason() {
    try (var context = new SolveContext(Settings.defaults())) {
      var driver = new SolveDriver<Double, String>(context);
      assertThat(driver.run(method(new StepAbandoned(Status.TIME_LIMIT), context, 2.0))).isEmpty();
      assertThat(driver.reason()).isEqualTo(Status.TIME_LIMIT);
      assertThat(driver.best()).contains(2.0);
    }
  }

  @Test
  void anyOtherExceptionPropagates() {
    try (var context = new SolveContext(Settings.defaults())) {
      var bug = new ArithmeticException("integer overflow");
      assertThatThrownBy(
              () -> new SolveDriver<Double, String>(context).run(method(bug, context, 1.0)))
          .isSameAs(bug);
    }
  }

  @Test
  void aMethodNearItsEndMayOverdrawItsBudgetButNotForEver() {
    try (var context = new SolveContext(Settings.defaults())) {
      var driver = new SolveDriver<Double, String>(context);
      var never = new IllegalStateException();

      driver.allow(15);
      assertThat(driver.run(method(never, context, 1.0, 1e-4, 1e-3, 0.0))).contains("done");
      driver.allow(15);
      assertThat(driver.run(method(never, context, 1.0, 1e-4, 1e-4, 1e-4, 1e-4))).isEmpty();
    }
  }

  @Test
  void aBudgetAndAnIterationLimitEndARun() {
    try (var context = new SolveContext(Settings.defaults().withIterationLimit(3))) {
      var driver = new SolveDriver<Double, String>(context);
      var never = new IllegalStateException();
      driver.allow(15);
      driver.run(method(never, context, 4.0, 3.0));
      assertThat(driver.reason()).isEqualTo(Status.STALLED);
      assertThat(driver.hasBudget()).isFalse();
      driver.allow(Double.POSITIVE_INFINITY);
      driver.run(method(never, context, 2.0));
      assertThat(driver.reason()).isEqualTo(Status.ITERATION_LIMIT);
    }
  }
}
