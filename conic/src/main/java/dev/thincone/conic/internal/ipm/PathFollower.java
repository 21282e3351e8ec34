package dev.thincone.conic.internal.ipm;

import dev.thincone.conic.internal.cone.ProductScaling;
import dev.thincone.conic.internal.cone.Scaling;
import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.normal.Damping;
import dev.thincone.conic.internal.normal.NormalEquations;
import dev.thincone.conic.internal.normal.NormalWeights;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Mehrotra's predictor and corrector on the homogeneous self-dual embedding. */
final class PathFollower {
  /**
   * The step goes this share of the way to the boundary when it is short, and the next when long.
   */
  private static final double SHORT_SHARE = 0.9;

  private static final double LONG_SHARE = 0.99;

  /** μ is to shrink by what the predictor leaves of it, to a power between these. */
  private static final double CAUTIOUS_POWER = 2;

  private static final double BOLD_POWER = 3;

  /** A predictor that reaches less far overstates the second-order term, which is cut to match. */
  private static final double TRUSTED_REACH = 0.3;

  /** A step that rounding has put outside the cone is halved, at most this often. */
  private static final int RETREATS = 6;

  /** The diagonal is raised by this share, and by so many times more whenever a pivot is lost. */
  private static final double LEAST_DAMPING = 1e-15;

  private static final double MORE_DAMPING = 10;
  private static final double MOST_DAMPING = 1e-9;

  /** Marks of one form differ by rounding alone. */
  private static final double SAME_FORM = 1e-12;

  private final ConicForm form;
  private final Scaling scaling;
  private final NormalWeights weights;
  private final NormalEquations normal;
  private final int repetitions;
  private final SolveContext context;
  private Residuals residuals;
  private HsdePoint limit;
  private @Nullable NewtonSystem system;
  private double damping = LEAST_DAMPING;

  /** Each step repeats its corrector while that helps, at most {@code repetitions} times. */
  PathFollower(
      ConicForm form, NormalEquations normal, int repetitions, Blas blas, SolveContext context) {
    this.repetitions = repetitions;
    this.context = context;
    this.form = form;
    this.normal = normal;
    scaling = new ProductScaling(form, blas, context);
    weights = NormalWeights.of(form.cones());
    double[] x = new double[form.width()];
    scaling.centre(x);
    var start = new HsdePoint(x, new double[form.height()], x, 1, 1);
    scaling.update(x, x, mu(start), weights);
    residuals = Residuals.of(form, start);
    limit = start;
  }

  /** The current point in one array: x, y, z, τ and κ, and a number that marks the form. */
  double[] state() {
    HsdePoint point = residuals.point();
    return Stream.of(
            point.x(), point.y(), point.z(), new double[] {point.tau(), point.kappa(), mark()})
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Moves to such a point, if it belongs to this form and is inside the cones. */
  void resume(double[] state) {
    int n = form.width();
    int end = 2 * n + form.height();
    if (state.length != end + 3 || !(Math.abs(state[end + 2] / mark() - 1) < SAME_FORM)) {
      return;
    }
    var saved =
        new HsdePoint(
            Arrays.copyOf(state, n),
            Arrays.copyOfRange(state, n, end - n),
            Arrays.copyOfRange(state, end - n, end),
            state[end],
            state[end + 1]);
    HsdePoint start = residuals.point();
    if (saved.tau() > 0
        && saved.kappa() > 0
        && scaling.update(saved.x(), saved.z(), mu(saved), weights)) {
      residuals = Residuals.of(form, saved);
    } else {
      scaling.update(start.x(), start.z(), mu(start), weights);
    }
  }

  private double mark() {
    return 1 + Norms.of(form.a().values()) + Norms.of(form.b()) + Norms.of(form.c());
  }

  /** The current point, measured. */
  Residuals residuals() {
    return residuals;
  }

  /**
   * Where the last predictor meets τ = 0. If the path ends in a ray, this is far nearer to it than
   * any point that rounding lets the path reach; it may lie just outside the cones.
   */
  HsdePoint limit() {
    return limit;
  }

  /**
   * The current point with its residuals removed at a fixed μ. On the path they fall only as fast
   * as μ, which rounding may stop first. The point may lie just outside the cones.
   */
  HsdePoint mended() {
    return residuals.point().plus(1, system().towardsFeasibility());
  }

  /** Takes one step, and returns its length. After a length of zero there can be no other. */
  double step() {
    HsdePoint point = residuals.point();
    NewtonSystem equations = system();
    if (context.mustStop()) {
      return 0;
    }
    double pair = point.tau() * point.kappa();
    double[] target = new double[form.width()];
    scaling.predict(target);
    HsdePoint predictor = equations.direction(1, target, -pair);
    limit = predictor.tau() < 0 ? point.plus(-point.tau() / predictor.tau(), predictor) : point;
    double reach = Math.min(1, longestStep(point, predictor));

    double centring = Math.pow(1 - reach, Math.max(CAUTIOUS_POWER, BOLD_POWER * reach * reach));
    Corrector best = correct(predictor, centring, Math.min(1, reach / TRUSTED_REACH), target);
    // The corrector's own second-order term is a better estimate than the predictor's.
    for (int k = 0; k < repetitions; k++) {
      Corrector next = correct(best.direction(), best.nextCentring(), best.nextLength(), target);
      if (!(next.progress() > best.progress())) {
        break;
      }
      best = next;
    }
    double share = SHORT_SHARE + (LONG_SHARE - SHORT_SHARE) * Math.min(reach, best.longest());
    return move(point, best.direction(), Math.min(1, share * best.longest()));
  }

  /**
   * Aims at σμ, less this share of the second-order term of the direction whose longest step was
   * found last. Overwrites the target.
   */
  private Corrector correct(HsdePoint last, double centring, double share, double[] target) {
    HsdePoint point = residuals.point();
    double mu = centring * mu(point);
    scaling.correct(mu, share, target);
    double pairTarget = mu - point.tau() * point.kappa() - share * last.tau() * last.kappa();
    HsdePoint direction = system().direction(1 - centring, target, pairTarget);
    return new Corrector(direction, centring, longestStep(point, direction));
  }

  private NewtonSystem system() {
    if (system == null) {
      factor();
      system = new NewtonSystem(residuals, scaling, weights, normal);
    }
    return system;
  }

  /** Refinement makes up for damping, but not for a dropped pivot. */
  private void factor() {
    while (!normal.factor(weights, new Damping(0, damping, damping / MORE_DAMPING)).isEmpty()
        && damping < MOST_DAMPING
        && !context.mustStop()) {
      damping *= MORE_DAMPING;
    }
  }

  private double move(HsdePoint point, HsdePoint direction, double fullLength) {
    double length = fullLength;
    for (int retreat = 0; retreat <= RETREATS && length > 0; retreat++, length /= 2) {
      HsdePoint next = point.plus(length, direction);
      if (mu(next) > 0 && scaling.update(next.x(), next.z(), mu(next), weights)) {
        residuals = Residuals.of(form, next);
        system = null;
        return length;
      }
    }
    return 0;
  }

  private double longestStep(HsdePoint point, HsdePoint d) {
    double pair = -Math.min(d.tau() / point.tau(), d.kappa() / point.kappa());
    return 1 / Math.max(0, Math.max(pair, scaling.inverseStep(d.x(), d.z())));
  }

  private double mu(HsdePoint point) {
    return point.complementarity() / (scaling.degree() + 1);
  }
}
