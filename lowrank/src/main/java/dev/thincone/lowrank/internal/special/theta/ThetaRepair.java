package dev.thincone.lowrank.internal.special.theta;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.matrix.SlicedMatrix;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.lowrank.internal.special.DiagonalShift;
import java.util.Arrays;

/**
 * Makes the multipliers P of a theta problem dual feasible where they are not.
 *
 * <p>Any P on the edges with I + P ⪰ 0 proves ϑ ≤ vᵀ(I + P)⁻¹v. If I + P has an eigenvalue −ε, the
 * judge's uniform shift costs εϑ. On networks that eigenvector typically lives on one small clique.
 * With a {@link DiagonalShift} d, the multipliers Pᵢⱼ/√((1 + dᵢ)(1 + dⱼ)) are feasible, and cost
 * about ε times the weight of that clique alone.
 */
final class ThetaRepair {
  /**
   * Extra shift of every diagonal entry, as a fraction of the tolerance, for eigenvalues that the
   * search has not resolved.
   */
  private static final double MARGIN = 0.3;

  /** The graph; its values are the numbers of its edges. */
  private final OffDiagonalCsr graph;

  private final double[] v;
  private final double[] multipliers;
  private final SolveContext context;
  private final double margin;
  private final DiagonalShift search;

  /** Multipliers by edge, and their value vᵀ(I + P)⁻¹v. */
  record Dual(double[] multipliers, double value) {}

  ThetaRepair(OffDiagonalCsr graph, double[] v, double[] multipliers, SolveContext context) {
    this.graph = graph;
    this.v = v;
    this.multipliers = multipliers;
    this.context = context;
    margin = MARGIN * context.settings().tolerance();
    double[] bySlot = Arrays.stream(graph.values()).map(edge -> multipliers[(int) edge]).toArray();
    search = new DiagonalShift(ones(), new OffDiagonalCsr(graph.pattern(), bySlot), context);
  }

  /** The repaired multipliers, given a guess x of (I + P)⁻¹v. Each call searches further. */
  Dual improve(double[] x) {
    double[] roots = Arrays.stream(search.improve()).map(d -> Math.sqrt(1 + d + margin)).toArray();
    double[] repaired = new double[multipliers.length];
    listEdges((i, j, e) -> repaired[(int) e] = multipliers[(int) e] / (roots[i] * roots[j]));
    var matrix =
        new SlicedMatrix(ones(), sink -> listEdges((i, j, e) -> sink.add(i, j, repaired[(int) e])));
    return new Dual(repaired, value(matrix, x));
  }

  private double[] ones() {
    double[] ones = new double[v.length];
    Arrays.fill(ones, 1);
    return ones;
  }

  private void listEdges(OffDiagonalCsr.Sink sink) {
    CsrPattern pattern = graph.pattern();
    for (int i = 0; i < v.length; i++) {
      for (int slot = pattern.start()[i]; slot < pattern.start()[i + 1]; slot++) {
        if (pattern.column()[slot] < i) {
          sink.add(i, pattern.column()[slot], graph.values()[slot]);
        }
      }
    }
  }

  /** vᵀM⁻¹v from below, as the maximum of 2vᵀx − xᵀMx by conjugate gradients from this x. */
  private double value(SlicedMatrix m, double[] x) {
    double[] product = new double[x.length];
    m.multiply(x, product, context.workers());
    double[] residual = Vectors.sum(1, v, -1, product);
    double[] direction = residual.clone();
    double value = Vectors.dot(v, x) + Vectors.dot(residual, x);
    double squares = Vectors.dot(residual, residual);
    // M is at least margin·I, so squares/margin is all that can still be gained.
    double enough = margin * margin * value / 10;
    for (int k = DiagonalShift.steps(graph, context);
        k > 0 && squares > enough && !context.mustStop();
        k--) {
      m.multiply(direction, product, context.workers());
      context.countPass(graph.pattern().size() + 4L * v.length, 0);
      double curvature = Vectors.dot(direction, product);
      if (!(curvature > 0)) {
        break;
      }
      value += squares * squares / curvature;
      Vectors.add(-squares / curvature, product, residual);
      double next = Vectors.dot(residual, residual);
      Vectors.combine(1, residual, next / squares, direction, direction);
      squares = next;
    }
    return value;
  }
}
