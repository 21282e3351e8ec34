package dev.thincone.conic.internal.splitting;

import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.MethodState;

/** A first-order method whose every step costs a projection or a few. It scales itself. */
public interface SplittingMethod {
  /** Takes a step. */
  void sweep(boolean measured);

  /** The errors at the last measured step. */
  Errors errors();

  /** The step length in x, or the penalty. */
  double sigma();

  /** A copy of the current point. */
  Iterate iterate();

  /** Adds what a checkpoint should keep beside the point. */
  default void save(MethodState state) {}

  /** Goes on from such a state, as far as it has what {@link #save} adds. */
  default void restore(MethodState state) {}

  /** The sweeps in an outer iteration, which must be enough to show progress. */
  default int batch() {
    return 100;
  }

  /** Sweeps until both errors are this small, or this often. */
  default Errors run(double accuracy, int maxSweeps, SolveContext context) {
    int period = 5;
    for (int sweeps = 1; ; sweeps++) {
      boolean last = sweeps == maxSweeps || context.mustStop();
      boolean measured = last || sweeps % period == 0;
      sweep(measured);
      context.countSweep();
      context.checkpoints().offer();
      if (last || (measured && !(errors().worst() > accuracy))) {
        return errors();
      }
    }
  }
}
