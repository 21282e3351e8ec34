package dev.thincone.eigen.internal.bound;

import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.eigen.internal.factor.Elimination;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The work that Lanczos has spent on one block's slacks in a solve, and the analysis of their
 * pattern once that work has paid for it.
 */
final class PatternAccount {
  /** The share of the heap that a factor may take beside the problem and the running method. */
  private static final double HEAP_SHARE = 0.3;

  /**
   * An analysis that finds no factor is repeated when the work spent has grown this many times, so
   * that all of them together cost a bounded share of it.
   */
  private static final double GROWTH = 8;

  /** An analysis looks for a factor whose arithmetic costs up to this many times the work spent. */
  private static final double FORESIGHT = 8;

  private double spent;
  private double due;
  private int[] starts = {};
  private int[] rows = {};
  private @Nullable Elimination elimination;

  /** A slack, with the analysis of its pattern. */
  record Analysed(BorderedMatrix matrix, Elimination elimination) {}

  void spend(double work) {
    spent += work;
  }

  double spent() {
    return spent;
  }

  /** The analysis of the last slack, if it had an affordable factor. */
  Optional<Elimination> known() {
    return Optional.ofNullable(elimination);
  }

  /** False for a while after an analysis has found no factor. */
  boolean mayAnalyse() {
    return spent >= due;
  }

  /** Sorts a slack's entries, and analyses their pattern unless it is the known one. */
  Optional<Analysed> analyse(SymmetricOperator slack, Runnable poll) {
    double bytes = HEAP_SHARE * (double) Runtime.getRuntime().maxMemory();
    BorderedMatrix matrix =
        slack.explicit().flatMap(terms -> BorderedMatrix.of(terms, bytes)).orElse(null);
    if (matrix == null) {
      elimination = null;
    } else if (elimination == null
        || !Arrays.equals(starts, matrix.starts())
        || !Arrays.equals(rows, matrix.rows())) {
      double limit =
          FORESIGHT * FactorCost.PANEL_SPEED * Math.max(spent, FactorCost.WARM_UP / GROWTH);
      elimination = matrix.analyse(limit, bytes, poll).orElse(null);
    }
    if (matrix == null || elimination == null) {
      due = GROWTH * spent;
      return Optional.empty();
    }
    starts = matrix.starts();
    rows = matrix.rows();
    return Optional.of(new Analysed(matrix, elimination));
  }
}
