package dev.thincone.internal.phase;

import dev.thincone.datasets.internal.phase.Measurements;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The least loss of the intensities |Ax|² over complex signals x. Its convex relaxation is the
 * least loss of A(X) = diag(AXAᴴ) over X ⪰ 0.
 *
 * @param length the entries of x
 */
public record FitProblem(Measurements map, int length, Loss loss) {
  /** The number of measurements. */
  public int count() {
    return loss.b().length;
  }

  /** The number of measurements of positive weight. */
  public long used() {
    return Arrays.stream(loss.weights()).filter(weight -> weight > 0).count();
  }

  /** The measurements in use, less the signal's real unknowns other than its overall phase. */
  public long degreesOfFreedom() {
    return used() - (2L * length - 1);
  }

  /** The intensity that each row would see of an even signal as bright as the measured one. */
  double[] typicalIntensities() {
    double light = 0;
    double squares = 0;
    for (int k = 0; k < count(); k++) {
      if (loss.weights()[k] > 0) {
        light += Math.max(0, loss.b()[k]);
        squares += map.squaredNorm(k);
      }
    }
    double brightness = squares > 0 ? light / squares : 0;
    return IntStream.range(0, count()).mapToDouble(k -> brightness * map.squaredNorm(k)).toArray();
  }
}
