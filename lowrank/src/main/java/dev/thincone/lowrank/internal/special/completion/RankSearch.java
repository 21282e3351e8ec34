package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.IntSummaryStatistics;
import java.util.Optional;

/**
 * Looks for a matrix of low rank that meets the samples. From random columns, alternating least
 * squares first acts as a power iteration. With enough columns the residual then collapses, and the
 * spare ones with it; with too few it levels off, and more are added.
 */
final class RankSearch {
  private static final int FIRST_RANK = 4;

  /** Beyond this rank a sweep costs as much as dozens of gradients. */
  private static final int MAX_RANK = 48;

  /**
   * The fewest samples for each unknown of the factors. With fewer, the least nuclear norm is
   * seldom at the lowest rank.
   */
  private static final double OVERSAMPLING = 3;

  /** The residual counts as collapsing if one sweep cuts it below this fraction. */
  private static final double COLLAPSE = 0.5;

  /**
   * The residual has levelled off if a sweep leaves more than this fraction of it, and a larger
   * fraction than the previous sweep left.
   */
  private static final double PLATEAU_RATE = 0.85;

  /** A singular value is spare if it adds less to the samples than this share of the residual. */
  private static final double SPARE = 0.5;

  /**
   * New columns must explain this multiple of the squared residual that they would explain by
   * fitting noise, which is their unknowns over the samples.
   */
  private static final double WORTHWHILE = 3;

  private static final int MAX_SWEEPS = 60;

  private final Samples samples;
  private final Alternation alternation;
  private final Blas blas;
  private final SolveContext context;
  private final int mostColumns;
  private final double norm;
  private Panel w;
  private double residual;

  /** The residual and the rank at which it last levelled off. */
  private double plateau;

  private int plateauRank;

  /** Starts from a guess that may have no columns. */
  RankSearch(
      Samples samples,
      Panel guess,
      MethodState saved,
      Alternation alternation,
      Blas blas,
      SolveContext context) {
    this.samples = samples;
    this.alternation = alternation;
    this.blas = blas;
    this.context = context;
    IntSummaryStatistics degrees = samples.degrees();
    mostColumns =
        (int)
            Math.min(
                Math.min(MAX_RANK, degrees.getMin() - 1), degrees.getAverage() / 2 / OVERSAMPLING);
    norm = Norms.of(samples.known().values()) / Math.sqrt(2);
    w = guess;
    residual = saved.positive("residual", norm);
    plateau = saved.positive("plateau", norm);
    plateauRank = (int) saved.number("plateauRank", 0);
  }

  /** The balanced factors so far. */
  Panel factor() {
    return w;
  }

  void save(MethodState state) {
    state.put("residual", residual).put("plateau", plateau).put("plateauRank", plateauRank);
  }

  /** Searches, and tells whether the factors have reached this relative residual. */
  boolean run(double accuracy) {
    if (w.columns() > mostColumns || mostColumns == 0) {
      return false;
    }
    if (w.columns() == 0) {
      widen();
    }
    double lastRate = Double.POSITIVE_INFINITY;
    for (int sweeps = 0; sweeps < MAX_SWEEPS && !context.mustStop(); sweeps++) {
      double rate = sweep();
      if (Double.isNaN(rate)) {
        break;
      }
      if (residual <= accuracy * norm) {
        return true;
      }
      if (rate > PLATEAU_RATE && rate > lastRate) {
        double explained = 1 - Math.pow(residual / plateau, 2);
        double unknowns = (double) Math.max(1, w.columns() - plateauRank) * samples.order();
        if (w.columns() == mostColumns || explained < WORTHWHILE * unknowns / samples.count()) {
          break;
        }
        plateau = residual;
        plateauRank = w.columns();
        widen();
        rate = Double.POSITIVE_INFINITY;
      }
      lastRate = rate;
      context.checkpoints().offer();
    }
    return false;
  }

  /** Returns the share of the residual that is left; NaN if the factors have broken down. */
  private double sweep() {
    double before = residual;
    residual = alternation.fit(w);
    double floor =
        residual < COLLAPSE * before ? SPARE * residual / Math.sqrt(samples.density()) : 0;
    Optional<Panel> balanced = SingularFactors.of(w, samples.height(), floor, blas);
    w = balanced.orElse(w);
    return balanced.isPresent() ? residual / before : Double.NaN;
  }

  /** Doubles the columns. The new ones are random on the right, and zero on the left. */
  private void widen() {
    int rank = Math.min(mostColumns, Math.max(FIRST_RANK, 2 * w.columns()));
    Panel wide = Panel.of(new double[Math.multiplyExact(w.rows(), rank)], w.rows(), rank);
    w.copyTo(wide);
    for (int i = samples.height(); i < wide.rows(); i++) {
      for (int c = w.columns(); c < rank; c++) {
        wide.values()[wide.at(i) + c] = context.random().nextDouble() - 0.5;
      }
    }
    w = wide;
  }
}
