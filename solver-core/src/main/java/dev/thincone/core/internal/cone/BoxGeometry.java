package dev.thincone.core.internal.cone;

import dev.thincone.core.internal.problem.Block;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Free, nonnegative and box variables: each lies in an interval of its own. */
public record BoxGeometry(Block block) implements VectorGeometry {

  /** The bound on which a slack of this sign presses; infinite if that sign is not allowed. */
  public double pressedBound(int i, double z) {
    return z > 0 ? block.lower(i) : block.upper(i);
  }

  @Override
  public void clip(double[] x) {
    Arrays.setAll(x, i -> Math.min(Math.max(x[i], block.lower(i)), block.upper(i)));
  }

  @Override
  public void clipToRecession(double[] x) {
    Arrays.setAll(x, i -> Double.isFinite(x[i] > 0 ? block.upper(i) : block.lower(i)) ? 0 : x[i]);
  }

  @Override
  public Slack measure(double[] x, double[] z) {
    double support = 0;
    double violation = 0;
    double lost = 0;
    for (int i = 0; i < z.length; i++) {
      double bound = pressedBound(i, z[i]);
      if (Double.isFinite(bound)) {
        support += bound * z[i];
      } else {
        violation = Math.max(violation, Math.abs(z[i]));
        lost += Math.abs(z[i] * x[i]);
      }
    }
    return new Slack(support, violation, lost);
  }

  @Override
  public double[] leastProducts(double[] z, double error) {
    return IntStream.range(0, z.length)
        .mapToDouble(i -> Math.min(leastProduct(i, z[i] - error), leastProduct(i, z[i] + error)))
        .toArray();
  }

  private double leastProduct(int i, double z) {
    return z == 0 ? 0 : z * pressedBound(i, z);
  }
}
