package dev.thincone.core.internal.cone;

import dev.thincone.core.DenseMatrix;
import java.util.Arrays;

/** The geometry of a block that is a vector x, with the dual slack z. */
public sealed interface VectorGeometry extends Geometry permits BoxGeometry, SecondOrderGeometry {

  /**
   * What the slack z of some vector blocks says.
   *
   * @param support the least zᵀx that the finite bounds allow, which belongs to the dual objective
   * @param violation the worst distance of z from the dual cone
   * @param lost each violation times the size of its part of x, summed
   */
  record Slack(double support, double violation, double lost) {
    /** That of no block. */
    public static final Slack NONE = new Slack(0, 0, 0);

    /** That of these blocks and some more. */
    public Slack plus(Slack other) {
      return new Slack(
          support + other.support, Math.max(violation, other.violation), lost + other.lost);
    }
  }

  /** Moves x into the set. */
  void clip(double[] x);

  /** Makes x a direction along which the set has no end. */
  void clipToRecession(double[] x);

  /** Measures the slack z beside a point x of the set. */
  Slack measure(double[] x, double[] z);

  /**
   * Terms that add up to the least zᵀx on the set, for any z whose entries are within this error.
   */
  double[] leastProducts(double[] z, double error);

  @Override
  default double[] sizes(DenseMatrix point) {
    return Arrays.stream(point.toArray()).map(Math::abs).toArray();
  }
}
