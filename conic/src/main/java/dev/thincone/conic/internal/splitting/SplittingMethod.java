package dev.thincone.conic.internal.splitting;

import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.DivergenceRay;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.StepAbandoned;
import java.util.Optional;

/**
 * A first-order method whose every step costs a projection or a few. It adapts its own penalty or
 * step length.
 */
public interface SplittingMethod {
  /** The errors cost a product with A, so they are measured once in this many steps. */
  int MEASURE_PERIOD = 5;

  /** Takes a step. If it is abandoned, {@link #iterate} still lies in the cones. */
  void step(boolean measured);

  /** The errors at the last measured step. */
  Errors errors();

  /** The step length in x, or the penalty. */
  double sigma();

  /** A copy of the current point. */
  Iterate iterate();

  /** A ray of the form, if the change from one of the method's iterates to another suggests one. */
  default Optional<Iterate> ray(ConicForm whole, Iterate from, Iterate to) {
    return DivergenceRay.ray(whole, from, to);
  }

  /** Adds what a checkpoint should keep beside the point. */
  default void save(MethodState state) {}

  /** Goes on from such a state, as far as it has what {@link #save} adds. */
  default void restore(MethodState state) {}

  /** The steps in an outer iteration, which must be enough to show progress. */
  default int batch() {
    return 100;
  }

  /**
   * Takes steps until both errors are this small, or this many. If a step is abandoned, those
   * before it are kept.
   *
   * @throws StepAbandoned if the first step is
   */
  default Errors run(double accuracy, int maxSteps, SolveContext context) {
    for (int steps = 1; ; steps++) {
      boolean last = steps == maxSteps || context.mustStop();
      boolean measured = last || steps % MEASURE_PERIOD == 0;
      try {
        step(measured);
      } catch (StepAbandoned abandoned) {
        if (steps == 1) {
          throw abandoned;
        }
        return errors();
      }
      context.countSplittingStep();
      context.checkpoints().offer();
      if (last || (measured && !(errors().worst() > accuracy))) {
        return errors();
      }
    }
  }
}
