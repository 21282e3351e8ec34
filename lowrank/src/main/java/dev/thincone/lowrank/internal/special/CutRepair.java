package dev.thincone.lowrank.internal.special;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import java.util.Arrays;

/**
 * Lowers the multipliers μ of a max-cut problem where the slack W − Diag μ is indefinite. On
 * networks that is at a few vertices whose neighbours' pulls nearly cancel, and which settle
 * thousands of sweeps after the rest.
 */
public final class CutRepair {
  private final double[] mu;
  private final double[] degrees;
  private final DiagonalShift search;

  /** The slack is scaled by the degrees, so that hubs do not slow the search. */
  public CutRepair(OffDiagonalCsr w, double[] mu, SolveContext context) {
    this.mu = mu;
    CsrPattern pattern = w.pattern();
    int[] start = pattern.start();
    degrees = new double[mu.length];
    Arrays.setAll(
        degrees, i -> Arrays.stream(w.values(), start[i], start[i + 1]).map(Math::abs).sum());
    double[] roots = Arrays.stream(degrees).map(d -> Math.sqrt(d + Double.MIN_NORMAL)).toArray();
    double[] diagonal = new double[mu.length];
    double[] scaled = new double[pattern.size()];
    for (int i = 0; i < mu.length; i++) {
      diagonal[i] = -mu[i] / roots[i] / roots[i];
      for (int slot = start[i]; slot < start[i + 1]; slot++) {
        scaled[slot] = w.values()[slot] / roots[i] / roots[pattern.column()[slot]];
      }
    }
    search = new DiagonalShift(diagonal, new OffDiagonalCsr(pattern, scaled), context);
  }

  /** The repaired multipliers. Each call searches further. */
  public double[] improve() {
    double[] repaired = search.improve();
    Arrays.setAll(repaired, i -> mu[i] - repaired[i] * degrees[i]);
    return repaired;
  }
}
