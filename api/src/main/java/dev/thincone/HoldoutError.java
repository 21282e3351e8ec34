package dev.thincone;

/** How well held-out entries are predicted, beside two predictors that need no solver. */
public final class HoldoutError {
  private final int count;
  private final double rmse;
  private final double rowMeanRmse;
  private final double columnMeanRmse;

  HoldoutError(int count, double rmse, double rowMeanRmse, double columnMeanRmse) {
    this.count = count;
    this.rmse = rmse;
    this.rowMeanRmse = rowMeanRmse;
    this.columnMeanRmse = columnMeanRmse;
  }

  /** The number of entries held out. */
  public int count() {
    return count;
  }

  /** The root mean square error of the completion. */
  public double rmse() {
    return rmse;
  }

  /** That of each row's mean; a row without fitted entries takes the overall mean. */
  public double rowMeanRmse() {
    return rowMeanRmse;
  }

  /** That of each column's mean, likewise. */
  public double columnMeanRmse() {
    return columnMeanRmse;
  }
}
