package dev.thincone.conic.internal.splitting;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.conic.internal.cone.Projection;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.normal.Gram;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns the drift of y into a ray of infeasibility, long before it is one by itself. Most of its
 * gain bᵀy is given up for a move of its slack −Aᵀy towards the identity e, into the interior of
 * the cones. That can succeed where some ray lies in the interior, as on an infeasible problem with
 * a fixed trace.
 */
final class RayRounding {
  /** The fraction of the gain that is given up. */
  private static final double SPENT = 0.9;

  /** Without a factor of AAᵀ, conjugate gradients stop at this relative residual. */
  private static final double FORCING = 1e-10;

  private final ConicForm form;
  private final Gram gram;
  private final Projection projection;

  /** The u whose Aᵀu is nearest to e; null until it is needed. */
  private double @Nullable [] fit;

  RayRounding(ConicForm form, Gram gram, Projection projection) {
    this.form = form;
    this.gram = gram;
    this.projection = projection;
  }

  /** A ray near the change from one iterate to the next, at the cost of a projection. */
  Optional<Iterate> between(Iterate from, Iterate to) {
    try {
      if (fit == null) {
        fit = gram.solve(form.a().times(identity()), FORCING);
      }
      return dualRay(Vectors.sum(1, to.y(), -1, from.y()), fit);
    } catch (StepAbandoned abandoned) {
      return Optional.empty();
    }
  }

  private Optional<Iterate> dualRay(double[] y, double[] u) {
    double gain = Vectors.dot(form.b(), y);
    if (!(gain > 0)) {
      return Optional.empty();
    }
    Vectors.add(-length(gain, Vectors.dot(form.b(), u), y, u), u, y);
    // By Moreau's decomposition, this is the projection of −Aᵀy on the dual cones.
    double[] image = form.a().transposeTimes(y);
    double[] z = Vectors.sum(1, projected(image), -1, image);
    return Optional.of(Iterate.dualRay(y, z)).filter(form::isRay);
  }

  /**
   * The multiple of the inward direction to add, given the gain that a unit of it loses. It is at
   * most as long as the drift.
   */
  private static double length(double gain, double loss, double[] drift, double[] inward) {
    double longest = Norms.of(inward) > 0 ? Norms.of(drift) / Norms.of(inward) : 0;
    return loss > 0 ? Math.min(longest, SPENT * gain / loss) : longest;
  }

  private double[] projected(double[] v) {
    double[] out = new double[v.length];
    projection.project(v, 0, out);
    return out;
  }

  private double[] identity() {
    ProductCone cones = form.cones();
    double[] e = new double[form.width()];
    Arrays.fill(e, cones.free(), cones.linear(), 1);
    for (int k = 0; k < cones.soc().count(); k++) {
      e[cones.soc().start(k)] = 1;
    }
    for (int k = 0; k < cones.psd().count(); k++) {
      int at = cones.psd().start(k);
      for (int below = cones.psd().order(k); below > 0; at += below--) {
        e[at] = 1;
      }
    }
    return e;
  }
}
