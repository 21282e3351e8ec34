package dev.thincone.internal.phase;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What a user should be told about noisy intensities, and about a fit to them. */
public final class FitAdvice {
  /** Generic measurements determine every signal of length n once there are 4n − 4 of them. */
  private static final int MEASUREMENTS_PER_ENTRY = 4;

  /**
   * Counts that the model explains have a deviance per degree of freedom below this, on average.
   */
  private static final double USUAL_DEVIANCE = 1.3;

  /** The standard deviations of χ² above that average from which a fit is called poor. */
  private static final double DEVIATIONS = 6;

  /**
   * With fewer photons than this for each entry of the signal, the noise on the best fit is about
   * as large as the signal: its squared relative error is at least the inverse of this ratio.
   */
  private static final double LEAST_PHOTONS_PER_ENTRY = 4;

  /** From 2²³ on, every number in single precision is whole. */
  private static final double ALWAYS_WHOLE = 0x1p23;

  private FitAdvice() {}

  /** What to say before PhaseLift is solved on these intensities, exactly or with a misfit. */
  public static Optional<String> onPhaseLift(double[] b, boolean exact) {
    if (!exact) {
      return Optional.of(
          "allowing a misfit shrinks the signal; --loss "
              + (areCounts(b) ? "poisson" : "least-squares")
              + " does not, and is far faster");
    }
    return areCounts(b)
        ? Optional.of(
            "the intensities are whole numbers; if they are photon counts, no signal fits them exactly, so use --loss poisson")
        : Optional.empty();
  }

  /** Whether the intensities are whole numbers, none negative, and not merely by their size. */
  private static boolean areCounts(double[] b) {
    return Arrays.stream(b).allMatch(value -> value >= 0 && value == Math.rint(value))
        && Arrays.stream(b).anyMatch(value -> value > 0 && value < ALWAYS_WHOLE);
  }

  /** The notices that the data calls for. */
  public static List<String> onData(FitProblem problem) {
    List<String> notices = new ArrayList<>();
    if (problem.used() < MEASUREMENTS_PER_ENTRY * (problem.length() - 1L)) {
      notices.add(
          "there are fewer than four measurements for each entry of the signal, so very different signals may fit them");
    }
    long unseen =
        Arrays.stream(problem.map().squaredColumnNorms(problem.loss().weights()))
            .filter(square -> square == 0)
            .count();
    if (unseen > 0) {
      notices.add(
          "no measurement sees " + unseen + " of the signal's entries, which are left at zero");
    }
    double[] b = usedIntensities(problem);
    if (!areCounts(b)) {
      return notices;
    }
    if (!(problem.loss() instanceof PoissonLoss)) {
      if (isUnweighted(problem)) {
        notices.add(
            "the intensities are whole numbers; if they are photon counts, --loss poisson is more accurate");
      }
    } else if (Arrays.stream(b).sum() < LEAST_PHOTONS_PER_ENTRY * problem.length()) {
      notices.add(
          "there are fewer than four photons for each entry of the signal, so even the best fit is mostly noise");
    }
    return notices;
  }

  /** A warning if counts scatter about the fit far more than Poisson noise would. */
  public static Optional<String> onFit(FitProblem problem, double loss) {
    double degrees = (double) problem.degreesOfFreedom();
    boolean poor =
        problem.loss() instanceof PoissonLoss
            && degrees > 0
            && 2 * loss / degrees > USUAL_DEVIANCE + DEVIATIONS * Math.sqrt(2 / degrees)
            && isUnweighted(problem)
            && areCounts(usedIntensities(problem));
    return poor
        ? Optional.of(
            "the deviance is too high for Poisson noise: the masks or the detector's gain may be wrong, or the fit is a local minimum, which another --seed may escape")
        : Optional.empty();
  }

  private static boolean isUnweighted(FitProblem problem) {
    return Arrays.stream(problem.loss().weights()).allMatch(weight -> weight == 0 || weight == 1);
  }

  private static double[] usedIntensities(FitProblem problem) {
    Loss loss = problem.loss();
    return IntStream.range(0, problem.count())
        .filter(k -> loss.weights()[k] > 0)
        .mapToDouble(k -> loss.b()[k])
        .toArray();
  }
}
