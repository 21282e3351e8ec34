package dev.thincone.lowrank.internal.general;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.lowrank.internal.factor.Factors;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The step that raises the rank: X moves along Σ |λ|·vvᵀ, for negative eigenpairs of the slack. */
public final class Escape {
  /** Fraction of the trace that the line search's first trial gives to the new columns. */
  private static final double TRIAL_SHARE = 1e-3;

  /** The largest factor by which the new columns' trace grows from one trial to the next. */
  private static final double MAX_EXTRAPOLATION = 30;

  private static final int MAX_TRIALS = 8;

  private Escape() {}

  /**
   * The factors at about the minimum of the subproblem on that ray, on which it is nearly
   * quadratic; U itself if no trial goes downhill.
   *
   * @param trace sets the scale of the first trial
   * @param change makes wider factors feasible, in place, and returns their value less that of U
   */
  public static Factors along(
      List<Direction> directions,
      ProblemData problem,
      Factors u,
      double trace,
      ToDoubleFunction<Factors> change,
      SolveContext context) {
    double total = -directions.stream().mapToDouble(Direction::value).sum();
    double slope = -directions.stream().mapToDouble(d -> d.value() * d.value()).sum() / (2 * total);
    double mass = TRIAL_SHARE * trace;
    Factors best = u;
    double least = 0;
    for (int trial = 0; trial < MAX_TRIALS && !context.mustStop(); trial++) {
      double weight = mass / total;
      Factors grown = Direction.addAll(problem, u, directions, d -> -weight * d.value());
      double value = change.applyAsDouble(grown);
      boolean improved = value < least;
      if (improved) {
        best = grown;
        least = value;
      }
      double curvature = value - slope * mass;
      double factor =
          curvature > 0
              ? Math.min(MAX_EXTRAPOLATION, -slope * mass / (2 * curvature))
              : MAX_EXTRAPOLATION;
      if (least < 0 && (!improved || (factor > 0.5 && factor < 2))) {
        break;
      }
      mass *= factor;
    }
    return best;
  }
}
