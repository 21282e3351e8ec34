package dev.thincone.internal.phase;

import dev.thincone.core.internal.parallel.Workers;
import dev.thincone.core.internal.problem.ImplicitData;
import dev.thincone.datasets.internal.phase.Measurements;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The rows aᴴXa = b of phase retrieval, where the aᴴ are the rows of a linear map. */
public record PhaseRows(Measurements map, int length, double[] b) implements ImplicitData {
  /** An intensity this far below the mean counts as half dark. */
  static final double DARK = 0.3;

  @Override
  public Action action(Workers workers) {
    return new PhaseAction(map, length, workers);
  }

  @Override
  public int rowCount() {
    return b.length;
  }

  @Override
  public long work() {
    return 2 * map.work();
  }

  /** The real form of aaᴴ has two eigenvalues ‖a‖². */
  @Override
  public void addSquaredRowNorms(double[] squares) {
    for (int row = 0; row < b.length; row++) {
      squares[row] += 2 * map.squaredNorm(row) * map.squaredNorm(row);
    }
  }

  /** ‖aaᴴU‖² = ‖a‖²·aᴴXa, and near a solution the last factor is b. */
  @Override
  public void addJacobianSquares(double meanSize, double evenness, double[] squares) {
    for (int row = 0; row < b.length; row++) {
      double norm = map.squaredNorm(row);
      squares[row] +=
          norm * ((1 - evenness) * Math.max(0, b[row]) + evenness * 2 * meanSize * norm);
    }
  }

  @Override
  public boolean mayHaveObjective() {
    return false;
  }

  @Override
  public double objectiveEntryBound() {
    return 0;
  }

  /** ‖x‖², estimated as if the rows pointed evenly in all directions. */
  public double signalEnergy() {
    return length * IntStream.range(0, b.length).mapToDouble(this::brightness).average().orElse(0);
  }

  /**
   * Multipliers near a certificate. From zero ones the descent finds x, but leaves a slack with
   * many negative eigenvalues. The slack I − Σ y·aaᴴ should instead be large wherever x is dark: so
   * y starts negative on dark rows, and rises on bright ones until xᴴZx = 0.
   */
  public double[] guessMultipliers() {
    double mean = signalEnergy() / length;
    double[] y = new double[b.length];
    if (mean == 0) {
      return y;
    }
    Arrays.setAll(y, row -> brightness(row) / (brightness(row) + DARK * mean));
    double weighted =
        IntStream.range(0, b.length).mapToDouble(row -> y[row] * brightness(row)).sum();
    double rise = mean * ((double) length + b.length) / weighted;
    Arrays.setAll(
        y, row -> map.squaredNorm(row) > 0 ? (rise * y[row] - 1) / map.squaredNorm(row) : 0);
    return y;
  }

  /** The intensity that a row of unit length would have seen. */
  private double brightness(int row) {
    return map.squaredNorm(row) > 0 ? Math.max(0, b[row]) / map.squaredNorm(row) : 0;
  }
}
