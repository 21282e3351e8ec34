package dev.thincone.internal.completion;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The weights that a search tries, from λ_max down, and the rule that ends it. */
public final class WeightGrid {
  /**
   * The ratio of successive weights. The validation error is flat over such a step at its minimum.
   */
  private static final double RATIO = 0.8;

  /** The ratio while the validation error is nearly all shrinkage, and so far from its minimum. */
  private static final double LONG_RATIO = 0.5;

  /** The error is nearly all shrinkage if it falls at least as fast as this power of the weight. */
  private static final double PROPORTIONAL = 0.9;

  /** A weight is rounded up to this many digits, so that a user can type it again. */
  private static final MathContext DIGITS = new MathContext(3, RoundingMode.CEILING);

  /** A relative change of the error below this may be no more than the looseness of the solves. */
  private static final double NOTICEABLE = 1e-3;

  /**
   * The search takes at least this many steps after its last gain, since one rise may be chance.
   */
  private static final int PATIENCE = 2;

  /**
   * A level error ends the search only if the training error is below this share of it. Otherwise
   * the completion may so far have fitted only a few outliers.
   */
  private static final double OVERFITTED = 0.5;

  /**
   * Data without noise gains from every step. The search ends at this share of λ_max, where the
   * shrinkage is as small as the error of a solve at the default tolerance.
   */
  private static final double SMALLEST_SHARE = 1e-5;

  private final double largest;
  private double share = 1;
  private double ratio = RATIO;
  private double lastError = Double.NaN;
  private double leastError = Double.POSITIVE_INFINITY;
  private double errorAtLastGain = Double.POSITIVE_INFINITY;
  private int stepsWithoutGain;
  private boolean done;

  /** Starts at λ_max. If that is 0, every weight gives the same completion, and 1 is tried. */
  public WeightGrid(double largest) {
    this.largest = largest > 0 ? largest : 1;
    done = !(largest > 0);
  }

  /** The weight to try next. */
  public double weight() {
    return BigDecimal.valueOf(largest * share).round(DIGITS).doubleValue();
  }

  /** Takes the errors at that weight and moves on. Returns whether it is the best so far. */
  public boolean record(double trainingRmse, double validationRmse) {
    boolean best = validationRmse < leastError;
    leastError = best ? validationRmse : leastError;
    boolean gain = validationRmse < (1 - NOTICEABLE) * errorAtLastGain;
    errorAtLastGain = gain ? validationRmse : errorAtLastGain;
    stepsWithoutGain = gain ? 0 : stepsWithoutGain + 1;

    ratio = validationRmse < Math.pow(ratio, PROPORTIONAL) * lastError ? LONG_RATIO : RATIO;
    lastError = validationRmse;
    share *= ratio;

    boolean risen = validationRmse > (1 + NOTICEABLE) * leastError;
    boolean overfitted = trainingRmse < OVERFITTED * validationRmse;
    done |= (stepsWithoutGain >= PATIENCE && (risen || overfitted)) || share < SMALLEST_SHARE;
    return best;
  }

  /** Whether no smaller weight is worth a try. */
  public boolean isDone() {
    return done;
  }
}
