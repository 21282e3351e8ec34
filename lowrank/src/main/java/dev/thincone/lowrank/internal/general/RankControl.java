package dev.thincone.lowrank.internal.general;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.lanczos.EigenRequest;
import dev.thincone.eigen.internal.lanczos.Eigenpair;
import dev.thincone.eigen.internal.lanczos.Lanczos;
import dev.thincone.lowrank.internal.factor.Factors;
import dev.thincone.lowrank.internal.factor.PrincipalAxes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Raises the rank. A short Lanczos run finds the slack's clearly negative eigenvectors, which
 * become new columns. Faint ones would take it thousands of steps, so they are left to spare
 * columns: short ones, which the minimiser lengthens if they can do any good and shrinks if not.
 */
final class RankControl {
  /**
   * An eigenvector becomes a column only if its eigenvalue is at least this fraction of the most
   * negative one.
   */
  private static final double WORTHWHILE = 0.2;

  /** Lanczos's relative residual. The eigenvalues only steer the search, so it can be loose. */
  private static final double EIGEN_TOLERANCE = 0.3;

  /** A new spare column has this share of the squared length at which it would count as used. */
  private static final double FRESH_SPARE = 0.3;

  private final ProblemData problem;
  private final FactoredSubproblem subproblem;
  private final Lanczos lanczos;
  private final SolveContext context;

  /** The eigenpairs that the last {@link #survey} found, smallest eigenvalue first. */
  private List<Direction> lowest = List.of();

  /**
   * The number of leading entries of {@link #lowest} that are negative enough to become columns.
   */
  private int escapes;

  RankControl(ProblemData problem, FactoredSubproblem subproblem, Blas blas, SolveContext context) {
    this.problem = problem;
    this.subproblem = subproblem;
    this.context = context;
    lanczos = new Lanczos(blas, context);
  }

  /**
   * Looks for eigenvalues of the slack below −threshold, within a budget of products for each
   * block. Returns the lowest Rayleigh quotient met, which is NaN if the slack is not finite. Once
   * the solve must stop, the remaining blocks are skipped.
   */
  double survey(Factors u, double threshold, int budget) {
    lowest = new ArrayList<>();
    for (int k = 0; k < problem.blockCount() && (k == 0 || !context.mustStop()); k++) {
      SymmetricOperator slack = subproblem.slack(k);
      if (isDiagonal(k)) {
        lowest.add(Direction.ofDiagonal(k, slack, WORTHWHILE));
        continue;
      }
      int count = RankRule.directionsWanted(u.panel(k).columns());
      EigenRequest request =
          EigenRequest.smallest(count, threshold)
              .withRelativeTolerance(EIGEN_TOLERANCE)
              .withMaxProducts(budget + 2 * count);
      for (Eigenpair pair : lanczos.smallest(slack, request)) {
        lowest.add(new Direction(k, pair.value(), pair.vector()));
      }
    }
    lowest.sort(Comparator.comparingDouble(Direction::value));
    double least = lowest.isEmpty() ? Double.NaN : lowest.get(0).value();
    escapes =
        least < -threshold
            ? (int) lowest.stream().filter(d -> d.value() <= WORTHWHILE * least).count()
            : 0;
    return least;
  }

  /** Whether the last survey found a direction to follow. */
  boolean canEscape() {
    return escapes > 0;
  }

  /** Whether some block, on its principal axes, has no column below this share of its trace. */
  boolean isFull(Factors u, double spareShare) {
    return IntStream.range(0, problem.blockCount())
        .anyMatch(
            k -> {
              Panel panel = u.panel(k);
              return !isDiagonal(k)
                  && panel.columns() < panel.rows()
                  && PrincipalAxes.significant(panel, spareShare) == panel.columns();
            });
  }

  /**
   * Widens factors that are on their principal axes: spare columns give way to the directions that
   * the survey found, and new spare ones fill the block up. The trace sets the scale of the first
   * trial.
   */
  Factors widen(Factors u, double trace, double spareShare, double dualError) {
    int[] targets = u.ranks();
    List<Panel> used = new ArrayList<>();
    for (int k = 0; k < targets.length; k++) {
      Panel panel = u.panel(k);
      int significant = PrincipalAxes.significant(panel, spareShare);
      used.add(
          new Panel(panel.values(), panel.offset(), panel.rows(), significant, panel.stride()));
      if (!isDiagonal(k) && significant == panel.columns()) {
        targets[k] = RankRule.widened(significant, panel.rows(), dualError);
      }
    }
    Factors grown = Factors.copyOf(used);
    if (canEscape()) {
      double start = subproblem.value(grown);
      grown =
          Escape.along(
              lowest.subList(0, escapes),
              problem,
              grown,
              trace,
              wider -> subproblem.value(wider) - start,
              context);
    }
    double[] traces = IntStream.range(0, targets.length).mapToDouble(grown::trace).toArray();
    List<Direction> spares = spares(grown.ranks(), targets);
    lowest = List.of();
    escapes = 0;
    return Direction.addAll(
        problem, grown, spares, d -> FRESH_SPARE * spareShare * traces[d.block()]);
  }

  /** The survey's other vectors, which are smooth, and then random ones. */
  private List<Direction> spares(int[] ranks, int[] targets) {
    List<Direction> spares = new ArrayList<>();
    for (Direction direction : lowest.subList(escapes, lowest.size())) {
      if (ranks[direction.block()]++ < targets[direction.block()]) {
        spares.add(direction);
      }
    }
    for (int k = 0; k < ranks.length; k++) {
      for (int c = ranks[k]; c < targets[k]; c++) {
        spares.add(Direction.random(k, problem.length(k), context));
      }
    }
    return spares;
  }

  private boolean isDiagonal(int block) {
    return problem.blocks().get(block).isDiagonal();
  }
}
