package dev.thincone.lowrank.internal.special.theta;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.parallel.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gauss–Seidel sweeps on the augmented Lagrangian of
 *
 * <pre>min Σ ‖uᵢ‖² − 2vᵢ·eᵀuᵢ   subject to   rᵢⱼ = uᵢᵀuⱼ = 0 on the edges,</pre>
 *
 * for a unit vector e. In one row that is a convex quadratic, on which conjugate gradients take a
 * few steps while the neighbours' rows stay in cache. An edge's multiplier p moves as soon as both
 * its rows have.
 */
final class ThetaCoordinateDescent {

  /**
   * Conjugate gradients on a row of U stop when its squared gradient has fallen to this fraction.
   */
  private static final double ROW_ACCURACY = 0.03;

  private static final int AT = Panel.ALIGNED;

  /** The most conjugate-gradient steps on one row of U in a sweep. */
  private static final int MAX_ROW_STEPS = 8;

  /** The steps for each row of U that the count of work assumes. */
  private static final int TYPICAL_ROW_STEPS = 4;

  /** The sweeps that even an easy graph takes; it predicts the work, for the choice of kernels. */
  private static final int FEWEST_SWEEPS = 60;

  /** The most sweeps over one group of {@link Hotspots}. */
  private static final int GROUP_SWEEPS = 100;

  /**
   * A group of hotspots is done when its squared gradient has fallen to this fraction of its peak.
   */
  private static final double GROUP_ACCURACY = 0.003;

  /** The most that the barrier on the rows' lengths takes from a diagonal entry of the slack. */
  private static final double MAX_MARGIN = 0.2;

  private final OffDiagonalCsr graph;
  private final int[] classStarts;
  private final int[] edgeOf;
  private final double[] v;
  private final SolveContext context;
  private final double[] multipliers;
  private final double[] penalties;
  private final double[] residuals;

  /** Each ‖uᵢ‖² at the last balance. */
  private final double[] sizes;

  /** What the barrier on the lengths of U's rows takes from each diagonal entry of the slack. */
  private final double[] margins;

  /** The rows that stay as they are, with the multipliers of their edges. */
  private final BitSet held = new BitSet();

  private final int largestDegree;
  private Panel u = Panel.of(new double[0], 0, 0);
  private double[] e = {};
  private @Nullable Panel push;
  private double omega;
  private double dualStep;

  /** The graph's values are the numbers of its edges. No edge joins two rows of a class. */
  ThetaCoordinateDescent(
      OffDiagonalCsr graph, int[] classStarts, double[] v, SolveContext context) {
    this.graph = graph;
    this.classStarts = classStarts;
    this.v = v;
    this.context = context;
    edgeOf = new int[graph.values().length];
    Arrays.setAll(edgeOf, slot -> (int) graph.values()[slot]);
    multipliers = new double[edgeOf.length / 2];
    penalties = new double[multipliers.length];
    residuals = new double[multipliers.length];
    sizes = new double[v.length];
    margins = new double[v.length];
    int[] start = graph.pattern().start();
    largestDegree = IntStream.range(0, v.length).map(i -> start[i + 1] - start[i]).max().orElse(0);
  }

  Panel factor() {
    return u;
  }

  /** The multiplier of each edge; the caller may change them. */
  double[] multipliers() {
    return multipliers;
  }

  /** Goes on from U, in place, with the e and the scale of U that suit it best. */
  void setFactor(Panel factor) {
    u = factor;
    push = null;
    context.expectWork(FEWEST_SWEEPS * work(edgeOf.length + (long) v.length));
    double[] image = image();
    double norm = Norms.of(image);
    e = Vectors.scaled(1 / norm, image);
    double scale = norm / Norms.squared(u.values());
    Vectors.combine(scale, u.values(), 0, u.values(), u.values());
    var work = new Workspace();
    for (int i = 0; i < v.length; i++) {
      int first = graph.pattern().start()[i];
      System.arraycopy(u.values(), u.at(i), work.d, AT, u.stride());
      work.project(i);
      for (int slot = first; slot < graph.pattern().start()[i + 1]; slot++) {
        residuals[edgeOf[slot]] = work.slopes[slot - first];
      }
    }
  }

  /** Subtracts ⟨push, U⟩ from the halved objective, until the factor is next set. */
  void setPush(Panel force) {
    push = force;
  }

  /**
   * The dual value vᵀ(I − margins + P)⁻¹v of some multipliers, from below, by its quotient at x =
   * Ue. The error is of second order, as it must be: scaled by too low a value, they give a bound
   * that is off by n/ϑ times as much.
   */
  double dualValue(double[] p) {
    double[] x = projections();
    double form = 0;
    CsrPattern pattern = graph.pattern();
    for (int i = 0; i < x.length; i++) {
      form += (1 - margins[i]) * x[i] * x[i];
      for (int slot = pattern.start()[i]; slot < pattern.start()[i + 1]; slot++) {
        form += p[edgeOf[slot]] * x[i] * x[pattern.column()[slot]];
      }
    }
    double along = Vectors.dot(v, x);
    return form > 0 ? along * along / form : along;
  }

  /** Returns Ue. At the solution vᵢ times its entry i is vertex i's share of ϑ. */
  double[] projections() {
    double[] x = new double[v.length];
    Arrays.setAll(x, i -> VectorKernels.scalar().dot(u.values(), u.at(i), e, 0, e.length));
    return x;
  }

  /** Returns Uᵀv. */
  private double[] image() {
    double[] image = new double[u.stride()];
    context.rows(u.stride()).addWeightedSum(u, v, 0, v.length, image);
    return image;
  }

  /**
   * Gives each edge's penalty about this curvature, and returns ‖U‖². Also linearises a barrier
   * −μ·Σ log ‖uᵢ‖² whose gap is this share of the trace. It leaves the slack a margin on short
   * rows, whose multipliers are the last to settle.
   */
  double balance(double stiffness, double evenness, double barrier) {
    context.rows(u.stride()).rowDots(u, u.values(), 0, sizes.length, sizes);
    double trace = Arrays.stream(sizes).sum();
    double mu = barrier * trace / sizes.length;
    CsrPattern pattern = graph.pattern();
    for (int i = 0; i < sizes.length; i++) {
      margins[i] = mu > 0 ? mu / (sizes[i] + mu / MAX_MARGIN) : 0;
      for (int slot = pattern.start()[i]; slot < pattern.start()[i + 1]; slot++) {
        double own = (sizes[i] + sizes[pattern.column()[slot]]) / 2;
        penalties[edgeOf[slot]] = stiffness / (own + evenness * (trace / sizes.length - own));
      }
    }
    return trace;
  }

  /** √Σ βᵢⱼrᵢⱼ², which is about the norm of the penalties' share of the gradient. */
  double penaltyNorm() {
    double sum = 0;
    for (int edge = 0; edge < residuals.length; edge++) {
      sum += penalties[edge] * residuals[edge] * residuals[edge];
    }
    return Math.sqrt(sum);
  }

  double residualNorm() {
    return Norms.of(residuals);
  }

  /** Updates every row, and returns the norm of the gradients that it met. */
  double sweep(SweepRule rule) {
    omega = rule.overRelaxation();
    dualStep = rule.dualStep();

    int[] start = graph.pattern().start();
    double squares = 0;
    for (int c = 1; c < classStarts.length; c++) {
      int from = classStarts[c - 1];
      int to = classStarts[c];
      int parts = context.workers().parts(work(start[to] - start[from]));
      Workers.PartSums part =
          (p, sum) -> {
            var work = new Workspace();
            int end = graph.boundary(from, to, p + 1, parts);
            for (int i = graph.boundary(from, to, p, parts); i < end; i++) {
              sum[0] += work.update(i);
            }
          };
      squares += context.workers().sumsOfParts(parts, 1, part)[0];
    }
    context.countPass(work(edgeOf.length + (long) v.length));
    return Math.sqrt(squares);
  }

  /** Repeats the last sweep on the {@link Hotspots} alone. No thread's group affects another's. */
  void settleHotspots() {
    Hotspots spots = Hotspots.of(graph.pattern(), edgeOf, residuals, sizes);
    held.set(0, v.length);
    held.andNot(spots.members());
    int count = spots.groups().size();
    var next = new AtomicInteger();
    context
        .workers()
        .run(
            Math.max(1, Math.min(count, context.workers().threads())),
            part -> {
              var work = new Workspace();
              for (int k = next.getAndIncrement(); k < count; k = next.getAndIncrement()) {
                work.settle(spots.groups().get(k));
              }
            });
    held.clear();
  }

  /** The multiply-adds that a sweep spends on this many slots. */
  private long work(long slots) {
    return 2 * TYPICAL_ROW_STEPS * slots * u.stride();
  }

  /** One thread's vectors. */
  private final class Workspace {
    private final RowKernels rows = context.rows(u.stride());
    private final VectorKernels vectors = context.vectors();
    private final int width = u.stride();
    private final Panel gradient = u.newRow();
    private final Panel direction = u.newRow();
    private final double[] g = gradient.values();
    private final double[] d = direction.values();

    /** By neighbour: uⱼᵀd, and a coefficient of uⱼ. */
    private final double[] slopes = new double[largestDegree + RowKernels.SPARE];

    private final double[] weights = new double[largestDegree];

    void project(int i) {
      rows.neighbourDots(u, graph.pattern(), i, direction, slopes);
    }

    void settle(int[] group) {
      double largest = 0;
      for (int k = 0; k < GROUP_SWEEPS; k++) {
        double squares = 0;
        for (int i : group) {
          squares += update(i);
        }
        largest = Math.max(largest, squares);
        if (squares <= GROUP_ACCURACY * largest) {
          return;
        }
      }
    }

    double update(int i) {
      int first = graph.pattern().start()[i];
      int degree = graph.pattern().start()[i + 1] - first;
      for (int t = 0; t < degree; t++) {
        int edge = edgeOf[first + t];
        weights[t] = multipliers[edge] + penalties[edge] * residuals[edge];
      }
      vectors.combine(1 - margins[i], u.values(), u.at(i), -v[i], e, 0, g, AT, width);
      if (push != null) {
        vectors.axpy(-1, push.values(), push.at(i), g, AT, push.columns());
      }
      rows.addNeighbours(u, graph.pattern(), i, weights, 0, gradient);
      double squares = vectors.dot(g, AT, g, AT, width);
      descend(i, first, degree, squares);
      for (int slot = first; slot < first + degree; slot++) {
        int j = graph.pattern().column()[slot];
        if (j < i && !held.get(j)) {
          int edge = edgeOf[slot];
          multipliers[edge] += dualStep * penalties[edge] * residuals[edge];
        }
      }
      return squares;
    }

    /** Conjugate gradients on I + Σ βⱼuⱼuⱼᵀ; the row and its residuals go ω times as far. */
    private void descend(int i, int first, int degree, double firstSquares) {
      System.arraycopy(g, AT, d, AT, width);
      double squares = firstSquares;
      double length = squares;
      for (int step = 1; squares > Double.MIN_NORMAL; step++) {
        project(i);
        double alpha = squares / (length + bend(first, degree));
        move(first, degree, alpha);
        vectors.axpy(-omega * alpha, d, AT, u.values(), u.at(i), width);
        if (step == MAX_ROW_STEPS) {
          return;
        }
        vectors.axpy(-alpha, d, AT, g, AT, width);
        rows.addNeighbours(u, graph.pattern(), i, weights, 0, gradient);
        double left = vectors.dot(g, AT, g, AT, width);
        if (step > 1 && left <= ROW_ACCURACY * firstSquares) {
          return;
        }
        double share = left / squares;
        vectors.combine(1, g, AT, share, d, AT, d, AT, width);
        length = left + share * share * length;
        squares = left;
      }
    }

    /** The penalties' curvature along the direction. */
    private double bend(int first, int degree) {
      double sum = 0;
      for (int t = 0; t < degree; t++) {
        weights[t] = penalties[edgeOf[first + t]] * slopes[t];
        sum += weights[t] * slopes[t];
      }
      return sum;
    }

    private void move(int first, int degree, double alpha) {
      for (int t = 0; t < degree; t++) {
        residuals[edgeOf[first + t]] -= omega * alpha * slopes[t];
        weights[t] *= -alpha;
      }
    }
  }
}
