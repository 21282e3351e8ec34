package dev.thincone;

import dev.thincone.core.Cone;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.problem.Hints;
import dev.thincone.core.internal.problem.NoiseModel;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.PhaseData;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.phase.Intensities;
import dev.thincone.internal.phase.PhaseRows;
import dev.thincone.internal.phase.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Recovers a complex signal x from the squared magnitudes of its measurements aᴴx, by PhaseLift:
 *
 * <pre>min { tr X : aᴴXa = b for each measurement, X ⪰ 0 Hermitian }.</pre>
 *
 * <p>With enough measurements the solution is xxᴴ. Row k of the problem is measurement k. For noisy
 * measurements use {@link PhaseFit}.
 */
public final class PhaseRetrieval extends Application<PhaseRetrieval.Answer> {
  /** The paper's bound on the trace, against an estimate of ‖x‖². */
  private static final double TRACE_MARGIN = 3;

  /** From this rank on, the solution is no signal. */
  private static final int HIGH_RANK = 8;

  private static final String ADVICE =
      "fit noisy data with --loss poisson if it is photon counts, and else with --loss least-squares (PhaseFit in the API)";

  private final Intensities data;

  private PhaseRetrieval(Intensities data, Noise noise) {
    super(formulate(data, noise));
    this.data = data;
  }

  /**
   * The problem of fitting these measurements exactly.
   *
   * @throws IllegalArgumentException if an intensity is negative
   */
  public static PhaseRetrieval of(PhaseData data) {
    return of(data, Noise.none());
  }

  /**
   * The problem of fitting noisy measurements within a misfit. The least trace then shrinks the
   * signal, so {@link PhaseFit} is more accurate, and far faster.
   */
  public static PhaseRetrieval of(PhaseData data, Noise noise) {
    return new PhaseRetrieval((Intensities) data, noise);
  }

  /** The recovered signal. */
  public final class Answer implements Result {
    private final Solution solution;
    private final double[] signal;

    private Answer(Solution solution) {
      this.solution = solution;
      signal = Signals.leadingVector(Signals.columns(solution.point().blocks().get(0)));
    }

    @Override
    public Solution solution() {
      return solution;
    }

    /**
     * The x for which xxᴴ is nearest to X, each real part followed by its imaginary part. No
     * measurement shows its overall phase, which is chosen to make its sum real and positive.
     */
    public double[] signal() {
      return signal.clone();
    }

    /**
     * The relative error ‖cx − t‖ / ‖t‖ against a true signal t, for the best c of modulus one.
     *
     * @throws IllegalArgumentException if the length differs
     */
    public double errorAgainst(double[] truth) {
      return Signals.error(signal, truth);
    }

    @Override
    public void write(Path file) throws IOException {
      PhaseRetrieval.this.write(
          file, solution, () -> Signals.archive(data, solution.point(), signal));
    }

    /**
     * Writes the signal's magnitudes as a grey PNG or JPEG image; a vector is one row of pixels.
     * The brightest becomes white, unless it lies between ½ and 1, where 1 is white.
     */
    public void writeImage(Path file) throws IOException {
      Signals.writeImage(file, signal, data.shape());
    }
  }

  @Override
  public Answer interpret(Solution solution, Settings settings) {
    return new Answer(solution);
  }

  @Override
  Point read(NpzReader archive) throws IOException {
    return Point.of(
        List.of(archive.complexMatrix("U", data.length())),
        archive.reals("y", data.measurementShape()).values());
  }

  private static Problem formulate(Intensities data, Noise noise) {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int block = builder.addBlock(Cone.HERMITIAN, data.length());
    for (int i = 0; i < data.length(); i++) {
      builder.addObjectiveEntry(block, i, i, 1);
    }
    for (double intensity : data.b()) {
      if (intensity < 0 && noise.isNone()) {
        throw new IllegalArgumentException(
            "the intensity " + intensity + " is negative, so no signal fits exactly; " + ADVICE);
      }
      builder.addRow(Relation.EQUAL, intensity);
    }
    var rows = new PhaseRows(data.measurements(), data.length(), data.b());
    double traceBound = TRACE_MARGIN * rows.signalEnergy() + Double.MIN_NORMAL;
    ProblemData exact = ProblemData.of(builder.build()).withImplicit(rows);
    if (!noise.isNone()) {
      return noise.applyTo(exact, traceBound, rows::guessMultipliers, HIGH_RANK);
    }
    String advice = "exact fitting drives it up when data is noisy or scarce; " + ADVICE;
    return exact.with(
        NoiseModel.NONE, new Hints(traceBound, rows::guessMultipliers, HIGH_RANK, advice));
  }
}
