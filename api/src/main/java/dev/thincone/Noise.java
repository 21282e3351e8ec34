package dev.thincone;

import dev.thincone.core.Problem;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.core.internal.problem.Hints;
import dev.thincone.core.internal.problem.NoiseModel;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How far a completion or a phase retrieval may depart from its data. Noise in data that must be
 * fitted exactly drives the rank up, and the answer fits the noise. Immutable.
 */
public final class Noise {
  static final String ADVICE =
      "allow for noise with --noise-bound or --regularization (Noise in the API)";

  private static final Noise NONE = new Noise(NoiseModel.NONE);

  private final NoiseModel misfit;

  private Noise(NoiseModel misfit) {
    this.misfit = misfit;
  }

  /** The data is fitted exactly: A(X) = b. */
  public static Noise none() {
    return NONE;
  }

  /**
   * The data is fitted to ‖A(X) − b‖₂ ≤ δ. For noise of standard deviation σ on m values, δ is
   * about σ√m.
   *
   * @throws IllegalArgumentException if δ is negative or not finite
   */
  public static Noise bound(double delta) {
    return new Noise(new NoiseModel(Checks.nonNegative("the noise bound", delta), 0));
  }

  /**
   * The term ‖A(X) − b‖₂² / 2λ is added to the objective, which is the same as weighting the norm
   * by λ against half the squared error. A larger λ gives a lower rank. For a completion, {@link
   * RegularizationPath} tries several or chooses one.
   *
   * @throws IllegalArgumentException if λ is negative or not finite
   */
  public static Noise regularization(double lambda) {
    return new Noise(new NoiseModel(0, Checks.nonNegative("the regularization weight", lambda)));
  }

  /**
   * The problem with this noise, and with advice for when an exact fit's rank reaches {@code
   * highRank}.
   */
  Problem applyTo(
      ProblemData exact,
      double traceBound,
      @Nullable Supplier<double[]> multipliers,
      int highRank) {
    String advice = "exact fitting drives it up when data is noisy or scarce; " + ADVICE;
    return exact.with(
        misfit,
        new Hints(traceBound, multipliers, isNone() ? highRank : Integer.MAX_VALUE, advice));
  }

  boolean isNone() {
    return misfit.isNone();
  }
}
