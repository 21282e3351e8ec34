package dev.thincone.core.internal.judge;

import dev.thincone.core.Cone;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.problem.Block;
import java.util.Arrays;

/** The geometry of the blocks that are vectors. */
final class VectorCones {
  private VectorCones() {}

  /**
   * What the slack z of some vector blocks says.
   *
   * @param support the least zᵀx that the finite bounds allow, which belongs to the dual objective
   * @param violation the worst distance of z from the dual cone
   * @param lost each violation times the size of its part of x, summed
   */
  record Slack(double support, double violation, double lost) {
    static final Slack NONE = new Slack(0, 0, 0);

    Slack plus(Slack other) {
      return new Slack(
          support + other.support, Math.max(violation, other.violation), lost + other.lost);
    }
  }

  /** Moves x into the block's set. A second-order cone's head is raised as far as it must be. */
  static void clip(Block block, double[] x) {
    if (isRound(block)) {
      double shortfall = shortfall(block, x);
      if (block.cone() == Cone.SECOND_ORDER) {
        x[0] += shortfall;
      } else {
        x[0] += shortfall / Math.sqrt(2);
        x[1] += shortfall / Math.sqrt(2);
      }
    } else {
      Arrays.setAll(x, i -> Math.min(Math.max(x[i], block.lower(i)), block.upper(i)));
    }
  }

  /** Makes x a direction along which the block's set has no end. */
  static void clipToRecession(Block block, double[] x) {
    if (isRound(block)) {
      clip(block, x);
      return;
    }
    for (int i = 0; i < x.length; i++) {
      if (Double.isFinite(x[i] > 0 ? block.upper(i) : block.lower(i))) {
        x[i] = 0;
      }
    }
  }

  /** Measures the slack z beside a point x of the block's set. */
  static Slack measure(Block block, double[] x, double[] z) {
    if (isRound(block)) {
      double violation = shortfall(block, z);
      return new Slack(0, violation, violation * head(block, x));
    }
    double support = 0;
    double violation = 0;
    double lost = 0;
    for (int i = 0; i < z.length; i++) {
      double bound = z[i] > 0 ? block.lower(i) : block.upper(i);
      if (Double.isFinite(bound)) {
        support += bound * z[i];
      } else {
        violation = Math.max(violation, Math.abs(z[i]));
        lost += Math.abs(z[i] * x[i]);
      }
    }
    return new Slack(support, violation, lost);
  }

  private static boolean isRound(Block block) {
    return block.cone() == Cone.SECOND_ORDER || block.cone() == Cone.ROTATED_SECOND_ORDER;
  }

  /** The component along the cone's axis. */
  private static double head(Block block, double[] x) {
    return block.cone() == Cone.SECOND_ORDER ? x[0] : (x[0] + x[1]) / Math.sqrt(2);
  }

  /** How far x must move along the axis to reach the cone, which is its own dual. */
  private static double shortfall(Block block, double[] x) {
    if (block.cone() == Cone.SECOND_ORDER) {
      return Math.max(0, Math.sqrt(squares(x, 1)) - x[0]);
    }
    double head = head(block, x);
    double across = Math.sqrt(squares(x, 2) + (x[0] - x[1]) * (x[0] - x[1]) / 2);
    // The quotient equals across − head, without the cancellation when x₀ dwarfs x₁.
    return Math.max(
        0, head > 0 ? (squares(x, 2) - 2 * x[0] * x[1]) / (across + head) : across - head);
  }

  private static double squares(double[] x, int from) {
    return VectorKernels.scalar().dot(x, from, x, from, x.length - from);
  }
}
